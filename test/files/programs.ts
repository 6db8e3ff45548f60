import fs from 'node:fs';
import path from 'node:path';

import { OFFLINE, ROOT, succeed } from '../support/programs.js';
import { type Flavor, projectDir } from '../support/projects.js';

export const PRODUCERS = path.join(ROOT, 'test', 'fixtures', 'producers');

/** The programs of these folders import one another. */
const FOLDERS = ['files', 'fixes', 'pyarrow'];

/** Runs a program, such as `files/programs/cuts.mjs`, in an installed project with a small heap, and parses its output. */
export function report(flavor: Flavor, program: string, ...args: string[]) {
    const directory = fs.mkdtempSync(path.join(projectDir(flavor), 'files-'));
    try {
        for (const folder of FOLDERS) {
            fs.cpSync(path.join(ROOT, 'test', folder, 'programs'), path.join(directory, folder, 'programs'), { recursive: true });
        }
        // The programs take these from this project, since an application has neither.
        const env = { ...OFFLINE, STOCK_ARROW: require.resolve('apache-arrow-upstream'), LZ4JS: require.resolve('lz4js') };
        return JSON.parse(succeed(process.execPath, ['--max-old-space-size=256', path.join(directory, program), ...args], { cwd: directory, env }));
    } finally {
        fs.rmSync(directory, { recursive: true });
    }
}
