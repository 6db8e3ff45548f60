import fs from 'node:fs';
import path from 'node:path';

import { run } from '../../codemods/run.js';
import { attempt, succeed } from '../support/programs.js';
import { MAJORS, projectDir, type Flavor } from '../support/projects.js';
import { scratchDirectory } from './scratch.js';

// The first line of each program says what the codemod should do to it.
const PROGRAMS = path.join(__dirname, '__fixtures__', 'programs');
const SHARED = path.join(__dirname, '__fixtures__', 'shared');

let events: string;

function useArrow(directory: string, flavor: Flavor) {
    const link = path.join(directory, 'node_modules');
    fs.rmSync(link, { force: true });
    fs.symlinkSync(path.join(projectDir(flavor), 'node_modules'), link, 'junction');
}

beforeAll(() => {
    const directory = scratchDirectory();
    events = path.join(directory, 'events.arrow');
    fs.cpSync(SHARED, directory, { recursive: true });
    useArrow(directory, 'stock');
    succeed(process.execPath, ['write-events.mjs', events], { cwd: directory });
});

test.each(fs.readdirSync(PROGRAMS))('%s prints on both tarballs what it did on stock', async (name) => {
    const cwd = scratchDirectory();
    fs.cpSync(path.join(PROGRAMS, name), cwd, { recursive: true });
    if (name.startsWith('duckdb')) {
        fs.copyFileSync(path.join(SHARED, 'connect.cjs'), path.join(cwd, 'connect.cjs'));
    }
    const main = fs.readdirSync(cwd).find((file) => file.startsWith('main.'))!;
    const [, expected] = /^\/\/ expect: (.*)/.exec(fs.readFileSync(path.join(cwd, main), 'utf8'))!;
    const outcomeOn = (flavor: Flavor) => {
        useArrow(cwd, flavor);
        const { status, stdout } = attempt(process.execPath, [main, events], { cwd });
        return { status, stdout };
    };

    const stock = outcomeOn('stock');
    expect(stock).toEqual({ status: 0, stdout: expect.stringMatching(/\S/) });
    if (expected !== 'untouched') {
        expect(outcomeOn('22')).not.toEqual(stock);
    }

    const { totals } = await run(['.'], { cwd });
    const done = (['converted', 'pinned', 'marked', 'failed'] as const).filter((action) => totals[action] > 0);
    expect(done.join(', ') || 'untouched').toBe(expected);
    MAJORS.forEach((major) => expect(outcomeOn(major)).toEqual(stock));
    expect((await run(['.'], { cwd, dry: true })).files).toEqual([]);
});

test('a typed project that compiles on stock compiles on both tarballs afterwards', async () => {
    const cwd = scratchDirectory();
    fs.cpSync(path.join(__dirname, '__fixtures__', 'typed'), cwd, { recursive: true });
    const files = fs.readdirSync(cwd);
    const errorsOn = (flavor: Flavor) => {
        useArrow(cwd, flavor);
        const flags = ['--noEmit', '--strict', '--skipLibCheck', '--target', 'es2022', '--module', 'node16'];
        return attempt(process.execPath, [require.resolve('typescript/bin/tsc'), ...flags, ...files], { cwd }).stdout;
    };
    expect(errorsOn('stock')).toBe('');
    expect(errorsOn('22')).toContain('bigint');

    expect((await run(['.'], { cwd })).totals).toMatchObject({ changed: files.length, marked: 0, failed: 0 });
    MAJORS.forEach((major) => expect(errorsOn(major)).toBe(''));
    expect((await run(['.'], { cwd, dry: true })).files).toEqual([]);
});
