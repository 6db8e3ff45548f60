import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { projectDir, type Flavor } from '../support/projects.js';

export const FIXTURES = path.join(__dirname, '__fixtures__');

const made: string[] = [];

afterAll(() => made.forEach((directory) => fs.rmSync(directory, { recursive: true, force: true })));

/** A directory with these files in it, which is removed when the test file is done. */
export function scratchDirectory(files: Record<string, string | Buffer> = {}): string {
    const directory = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'codemod-')));
    made.push(directory);
    for (const [name, contents] of Object.entries(files)) {
        fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
        fs.writeFileSync(path.join(directory, name), contents);
    }
    return directory;
}

/** A directory with the shared fixtures, whose `apps/` finds the fixture packages and, after `useArrow`, an Arrow. */
export function workspace(): string {
    const root = scratchDirectory();
    fs.cpSync(path.join(FIXTURES, 'shared'), root, { recursive: true });
    fs.cpSync(path.join(FIXTURES, 'packages'), path.join(root, 'apps', 'node_modules'), { recursive: true });
    return root;
}

export function useArrow(directory: string, flavor: Flavor): void {
    const link = path.join(directory, 'node_modules');
    fs.rmSync(link, { force: true });
    fs.symlinkSync(path.join(projectDir(flavor), 'node_modules'), link, 'junction');
}
