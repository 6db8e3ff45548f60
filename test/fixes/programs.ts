import fs from 'node:fs';
import path from 'node:path';

import { OFFLINE, succeed } from '../support/programs.js';
import { Flavor, projectDir } from '../support/projects.js';

/** Runs a program of this folder, such as `reports/get-past-end.mjs`, in an installed project and returns its output. */
export function run(flavor: Flavor, program: string, ...args: string[]): string {
    const directory = fs.mkdtempSync(path.join(projectDir(flavor), 'fixes-'));
    try {
        fs.cpSync(path.join(__dirname, path.dirname(program)), directory, { recursive: true });
        return succeed(process.execPath, [path.join(directory, path.basename(program)), ...args], { cwd: directory, env: OFFLINE });
    } finally {
        fs.rmSync(directory, { recursive: true });
    }
}
