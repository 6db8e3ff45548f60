import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { replaceFiles } from '../../scripts/system/files.js';
import { succeed } from '../support/programs.js';
import { MAJORS, tarball } from '../support/projects.js';
import { copyTool, repositoryFiles } from '../support/tool.js';

const digest = (file: string) => createHash('sha256').update(fs.readFileSync(file)).digest('hex');

test('a second build, from another place and of both majors at once, gives the same bytes', () => {
    const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'lossless-arrow-again-'));
    try {
        const patches = repositoryFiles('patches');
        const first = MAJORS.map(tarball);
        copyTool(cwd);
        replaceFiles(cwd, patches);
        succeed(process.execPath, ['dist/scripts/cli.js', 'build'], { cwd });
        expect(first.map((file) => digest(path.join(cwd, 'out', path.basename(file))))).toEqual(first.map(digest));
    } finally {
        fs.rmSync(cwd, { recursive: true });
    }
});
