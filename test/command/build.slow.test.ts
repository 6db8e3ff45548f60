import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';

import semver from 'semver';
import { extract } from 'tar';

import { readCustomPatch } from '../../scripts/build/custom-patches.js';
import { planTargets } from '../../scripts/build/plan.js';
import { Project } from '../../scripts/project.js';
import { readSeries } from '../../scripts/series/series.js';
import { succeed } from '../support/programs.js';
import { commit, expectRefusal, git, Sandbox, writeTree } from './sandbox.js';
import { constants, NAMES, type Tree } from './upstream.js';

const FILES = ['apache-arrow-21.2.0+lossless.1.tgz', 'apache-arrow-22.0.0-lossless.1.tgz'];

/** Unpacks a tarball of out/ as the package `name`, and reports what a program sees of it. */
function inspect(box: Sandbox, file: string, name = 'apache-arrow') {
    const app = fs.mkdtempSync(path.join(box.home, 'app-'));
    const cwd = path.join(app, 'node_modules', name);
    fs.mkdirSync(cwd, { recursive: true });
    extract({ file: box.path(`out/${file}`), cwd, strip: 1, sync: true });
    const program = `
        const { mode, line5, line7, line20 } = await import('${name}');
        const { preset } = await import('${name}/extensions/preset').catch(() => ({}));
        console.log(JSON.stringify({ mode, line5, line7, line20, preset }));`;
    return {
        manifest: JSON.parse(fs.readFileSync(path.join(cwd, 'package.json'), 'utf8')),
        values: JSON.parse(succeed(process.execPath, ['--input-type=module', '-e', program], { cwd: app })),
    };
}

function expectNoTrace(box: Sandbox) {
    expect(fs.existsSync(box.path('out'))).toBe(false);
    expect(fs.readdirSync(box.temporary)).toEqual([]);
}

test('with no flags it builds both tarballs from the patch files, and says how to install them', async () => {
    const box = await Sandbox.applied();
    writeTree(box.checkout, { 'src/values.ts': 'not even TypeScript' });
    const { status, stdout, stderr } = await box.run('build');

    expect(status).toBe(0);
    expect(box.list('out')).toEqual(FILES);
    expect(stderr).toContain('22.0.0-lossless.1: compiling');
    FILES.forEach((file) => expect(stdout).toContain(`npm install '${box.path(`out/${file}`)}'`));
    expect(stdout).toContain('"overrides": { "apache-arrow": "$apache-arrow" }');
    expect(stdout).toContain('npx lossless-arrow install 21 --dir');
    expect(inspect(box, FILES[0])).toMatchObject({
        values: { mode: 'number', line5: 500, line7: 70 },
        manifest: { lossless: { patches: NAMES.slice(0, 3) } },
    });
    expect(inspect(box, FILES[1])).toMatchObject({
        values: { mode: 'bigint' },
        manifest: { lossless: { patches: NAMES } },
    });
    expect(fs.readdirSync(box.temporary)).toEqual([]);
});

test('the place, the time zone, the umask and the git configuration change no byte', async () => {
    const [plain, odd] = [await Sandbox.create(), await Sandbox.create()];
    odd.makeGitHostile();
    writeTree(odd.home, { 'umask.cjs': 'try { process.umask(0o077); } catch { }', 'tsconfig.json': '{ broken' });
    Object.assign(odd.env, {
        TZ: 'Asia/Tokyo',
        NODE_OPTIONS: `--require ${JSON.stringify(path.join(odd.home, 'umask.cjs'))}`,
    });
    await Promise.all([plain, odd].map((box) => box.succeed('build', '--major', '21')));
    expect(plain.list('out')).toEqual([FILES[0]]);
    expect(odd.snapshot('out')).toEqual(plain.snapshot('out'));
});

test.each([
    [['--only', 'beta'], FILES[0], ['beta/apart'], { line5: 5, line7: 70 }],
    [['--only', 'second'], FILES[0], ['alpha/first', 'alpha/second'], { line5: 500, line7: 7 }],
    [['--only', 'alpha/flip.patch'], FILES[1], ['alpha/first', 'alpha/second', 'alpha/flip'], {
        mode: 'bigint',
        line7: 7,
    }],
    [['--only', 'beta', '--major', '22'], FILES[1], NAMES, { mode: 'bigint', line7: 70 }],
])('%j brings in what is required, and no more', async (args, file, patches, values) => {
    const box = await Sandbox.create();
    await box.succeed('build', ...args);
    expect(box.list('out').map((name) => name.replace(/\.custom-\w+/, ''))).toEqual([file]);
    expect(inspect(box, box.list('out')[0])).toMatchObject({ values, manifest: { lossless: { patches } } });
});

test('builds with different contents have different versions and file names', async () => {
    const box = await Sandbox.create();
    writeTree(box.directory, { 'one.patch': newFile('src/a.ts', 'export { };'), 'two.patch': newFile('src/b.ts', 'export { };') });
    const project = new Project(box.directory);
    const plan = (only?: string[], ...files: string[]) => planTargets(
        project, readSeries(project.patchesDirectory), { only, major: '21' }, files.map((file) => readCustomPatch(box.path(file))),
    )[0];
    const targets = [plan(), plan(['first']), plan(['beta']), plan(undefined, 'one.patch'), plan(undefined, 'two.patch')];

    expect(new Set(targets.map(({ version }) => version)).size).toBe(targets.length);
    expect(new Set(targets.map(({ fileName }) => fileName)).size).toBe(targets.length);
    expect(targets.filter(({ version }) => !semver.satisfies(version, '^21.2.0'))).toEqual([]);
    expect(plan(['alpha', 'beta']).fileName).toBe(FILES[0]);
});

test('--patch takes UTF-16 of either byte order, and paths without a prefix', async () => {
    const box = await Sandbox.applied();
    const diffOf = (tree: Tree, ...flags: string[]) => {
        writeTree(box.checkout, tree);
        git(box.checkout, 'add', '--all');
        const diff = `${git(box.checkout, 'diff', '--cached', ...flags)}\n`;
        git(box.checkout, 'commit', '--message', 'Mine');
        return diff;
    };
    const asPowerShell = (text: string) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le');
    writeTree(box.directory, {
        '1.patch': asPowerShell(diffOf({ 'src/mode.ts': 'export const mode = \'日本\';\n' })),
        '2.patch': diffOf({ 'src/values.ts': constants({ 5: 1, 7: 70 }), 'src/new.ts': 'export { };\n' }, '--no-prefix'),
        '3.patch': asPowerShell(diffOf({ 'src/values.ts': constants({ 5: 1, 7: 70, 20: 2 }) }, '--no-prefix')).swap16(),
    });
    await box.succeed('build', '--major', '22', '--patch', '1.patch', '2.patch', '3.patch');
    expect(inspect(box, box.list('out')[0]).values).toMatchObject({ mode: '日本', line5: 1, line20: 2 });
});

test('21 leaves out a patch that requires the breaking one', async () => {
    const box = await Sandbox.create();
    const message = 'feat: Follow\n\nIt needs the flip.\n\nRequires: alpha/flip\nPatch: gamma/after';
    await box.addPatch(message, { 'src/after.ts': 'export { };\n' });
    await box.succeed('build', '--major', '21');
    expect(inspect(box, FILES[0]).manifest.lossless.patches).toEqual(NAMES.slice(0, 3));
});

test('--patch, --name and --version make a package of the user\'s own, whose deep imports work', async () => {
    const box = await Sandbox.applied();
    commit(box.checkout, 'Mine', { 'src/values.ts': constants({ 5: 500, 7: 70, 20: 1 }) });
    const mail = `${git(box.checkout, 'format-patch', '-1', '--stdout')}\n`;
    writeTree(box.checkout, { 'src/values.ts': constants({ 5: 500, 7: 70, 20: 2 }) });
    writeTree(box.directory, {
        'my first.patch': mail,
        'zwéi.diff': `${git(box.checkout, 'diff')}\n`.replaceAll('\n', '\r\n'),
    });
    const stdout = await box.succeed(
        'build',
        '--patch',
        'my first.patch',
        '--patch',
        'zwéi.diff',
        '--name',
        '@acme/arrow',
        '--version',
        '22.1.0',
    );

    expect(box.list('out')).toEqual(['acme-arrow-22.1.0.tgz']);
    expect(stdout).toContain(`"apache-arrow": "file:${box.path('out/acme-arrow-22.1.0.tgz')}"`);
    expect(inspect(box, 'acme-arrow-22.1.0.tgz', '@acme/arrow')).toMatchObject({
        values: { mode: 'bigint', line20: 2, preset: 70 },
        manifest: {
            name: '@acme/arrow',
            version: '22.1.0',
            lossless: { patches: [...NAMES, 'my first.patch', 'zwéi.diff'] },
        },
    });
});

const newFile = (file: string, line: string) => `--- /dev/null\n+++ b/${file}\n@@ -0,0 +1 @@\n+${line}\n`;
const inMode = (line: string) =>
    `--- a/src/mode.ts\n+++ b/src/mode.ts\n@@ -1 +1,2 @@\n+${line}\n export const mode = 'number';\n`;

test.each([
    ['does not apply', '--- a/src/mode.ts\n+++ b/src/mode.ts\n@@ -1 +1 @@\n-other\n+line\n', [
        'mine.patch',
        'src/mode.ts: hunk 1',
    ]],
    ['names a missing file', '--- a/src/none.ts\n+++ b/src/none.ts\n@@ -1 +1 @@\n-a\n+b\n', [
        'mine.patch',
        'src/none.ts: there is no such file',
    ]],
    ['is no patch', 'Dear diary\n', ['mine.patch is not a patch']],
    ['misses src/', newFile('lib/a.ts', 'export { };'), ['changes nothing under src/']],
    ['does not compile', newFile('src/a.ts', 'export const a: string = 1;'), ['src/a.ts:1:14: TS2322']],
    ['throws on loading', inMode('JSON.parse(\'{\');'), ['throws as it loads', 'SyntaxError']],
    ['loads only where imports are hoisted', inMode('void line1; import { line1 } from \'./values.js\';'), [
        'throws as it loads',
        'CommonJS',
    ]],
])('a patch that %s is refused, and leaves nothing behind', async (_, patch, parts) => {
    const box = await Sandbox.create();
    writeTree(box.directory, { 'mine.patch': patch });
    expectRefusal(await box.run('build', '--major', '21', '--patch', 'mine.patch'), ...parts);
    expectNoTrace(box);
});

test('when one tarball fails, the other is not written either', async () => {
    const box = await Sandbox.create();
    box.edit('patches/alpha/flip.patch', (text) => text.replace('\'bigint\'', 'missing'));
    writeTree(box.directory, { [`out/${FILES[0]}`]: 'the last good build' });
    expectRefusal(await box.run('build'), '22.0.0-lossless.1 does not compile');
    expect(box.snapshot('out')).toEqual({ [FILES[0]]: 'the last good build' });
});

test.each([
    [['--major', '23'], ['21 or 22']],
    [['--only', 'gamma'], ['alpha, beta', ...NAMES]],
    [['--only', 'flip', '--major', '21'], ['--major 22']],
    [['--name', '../Arrow'], ['no valid package name']],
    [['--version', 'v1.0.0'], ['no valid version']],
    [['--patch', 'none.patch'], ['none.patch']],
    [['--out', 'package.json/below'], ['is not a directory']],
])('%j is refused before any work is done', async (args, parts) => {
    const box = await Sandbox.create();
    const outcome = await box.run('build', ...args);
    expectRefusal(outcome, ...parts);
    expect(outcome.stderr).toMatch(/^error: /);
    expectNoTrace(box);
});

test.each([['SIGINT', 'applying', 130], ['SIGTERM', 'compiling', 143]] as const)(
    '%s while %s leaves nothing behind',
    async (signal, step, code) => {
        const box = await Sandbox.create();
        const child = box.start(['build']);
        child.stderr!.on('data', (chunk) => String(chunk).includes(step) && !child.killed && child.kill(signal));
        expect(await once(child, 'close')).toEqual([code, null]);
        expectNoTrace(box);
    },
);
