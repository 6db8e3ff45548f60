import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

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
