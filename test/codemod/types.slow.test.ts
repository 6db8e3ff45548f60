import fs from 'node:fs';
import path from 'node:path';

import { run } from '../../codemods/run.js';
import { attempt } from '../support/programs.js';
import { MAJORS, type Flavor } from '../support/projects.js';
import { FIXTURES, scratchDirectory, useArrow } from './scratch.js';

test('a typed project that compiles on stock compiles on both tarballs afterwards', async () => {
    const cwd = scratchDirectory();
    fs.cpSync(path.join(FIXTURES, 'typed'), cwd, { recursive: true });
    const edited = fs.readdirSync(cwd);
    fs.copyFileSync(path.join(FIXTURES, 'programs/types-assert-lost/main.ts'), path.join(cwd, 'asserted.ts'));
    const files = fs.readdirSync(cwd);
    const errorsOn = (flavor: Flavor) => {
        useArrow(cwd, flavor);
        const flags = ['--noEmit', '--strict', '--skipLibCheck', '--target', 'es2022', '--module', 'node16'];
        return attempt(process.execPath, [require.resolve('typescript/bin/tsc'), ...flags, ...files], { cwd }).stdout;
    };
    expect(errorsOn('stock')).toBe('');
    expect(errorsOn('22')).toContain('bigint');

    expect((await run(['.'], { cwd })).totals).toMatchObject({ changed: edited.length, marked: 0, failed: 0 });
    MAJORS.forEach((major) => expect(errorsOn(major)).toBe(''));
    expect((await run(['.'], { cwd, dry: true })).files).toEqual([]);
});
