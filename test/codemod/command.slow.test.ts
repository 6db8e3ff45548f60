import fs from 'node:fs';
import path from 'node:path';

import type { Report } from '../../codemods/report.js';
import { run } from '../../codemods/run.js';
import { attempt, OFFLINE, ROOT, succeed } from '../support/programs.js';
import { copyTool } from '../support/tool.js';
import { scratchDirectory } from './scratch.js';

const IMPORT = "import { tableFromIPC } from 'apache-arrow';\n";
const BEFORE = `${IMPORT}export const load = (bytes) => tableFromIPC(bytes);\n`;
const AFTER =
    "import { tableFromIPC, withNumberTimestamps } from 'apache-arrow';\n" +
    'export const load = (bytes) => withNumberTimestamps(tableFromIPC(bytes));\n';

let tool: string;

beforeAll(() => {
    tool = scratchDirectory();
    copyTool(tool);
});

function project(files: Record<string, string | Buffer>) {
    const cwd = scratchDirectory(files);
    const codemod = (...args: string[]) =>
        attempt(process.execPath, [path.join(tool, 'dist/scripts/cli.js'), 'codemod', ...args], {
            cwd,
            env: { ...process.env, ...OFFLINE },
        });
    const git = (...args: string[]) =>
        succeed(
            'git',
            ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false', ...args],
            { cwd },
        );
    return {
        cwd,
        codemod,
        report: (...args: string[]) => JSON.parse(codemod('--json', ...args).stdout),
        // The same without a process, for what does not depend on the command line.
        migrate: (...paths: string[]) => run(paths, { cwd }),
        bytes: (file: string) => fs.readFileSync(path.join(cwd, file)),
        text: (file: string) => fs.readFileSync(path.join(cwd, file), 'utf8'),
        commit: () =>
            [
                ['init', '-q'],
                ['add', '.'],
                ['commit', '-qm', 'Start'],
            ].forEach((args) => git(...args)),
    };
}

describe('flags', () => {
    test('--dry --print shows a diff and writes nothing', () => {
        const { codemod, text } = project({ 'a.js': BEFORE });
        const { status, stdout } = codemod('--dry', '--print', '.');
        expect(status).toBe(0);
        expect(stdout).toContain('--- a/a.js\n+++ b/a.js\n');
        expect(stdout).toContain(`+${AFTER.split('\n')[1]}`);
        expect(text('a.js')).toBe(BEFORE);
    });

    test('--check fails while edits are pending, and passes after them', () => {
        const { codemod, text } = project({ 'a.js': BEFORE });
        expect(codemod('--check', '.').status).toBe(1);
        expect(text('a.js')).toBe(BEFORE);
        expect(codemod('.')).toMatchObject({
            status: 0,
            stdout: expect.stringContaining('a.js:2: pinned: it is exported'),
        });
        expect(text('a.js')).toBe(AFTER);
        expect(codemod('--check', '.').status).toBe(0);
    });

    test('--no-pin leaves a marker, which fails --check until it is silenced', () => {
        const { codemod, report, text, cwd } = project({ 'a.js': BEFORE });
        expect(codemod('--no-pin', '.').status).toBe(0);
        expect(text('a.js').split('\n')[1]).toMatch(/^\/\/ lossless-arrow-check: /);
        expect(report('--no-pin', '.').files).toMatchObject([
            { status: 'unchanged', findings: [{ action: 'marked', line: 3 }] },
        ]);
        expect(codemod('--check', '--no-pin', '.').status).toBe(1);
        fs.writeFileSync(
            path.join(cwd, 'a.js'),
            text('a.js').replace(/lossless-arrow-check.*/, 'lossless-arrow-ignore'),
        );
        expect(codemod('--check', '.').status).toBe(0);
    });

    test('a marker counts until it is deleted, even if its cause is gone', () => {
        const { codemod } = project({ 'a.js': '// lossless-arrow-check: look\nrun();\n' });
        expect(codemod('--check', '.')).toMatchObject({
            status: 1,
            stdout: expect.stringContaining('a.js:2: marked: look'),
        });
    });

    test('--json gives lines in the new text and the old', () => {
        const source = `${IMPORT}const table = tableFromIPC(bytes);\nfor (const row of table) console.log(new Date(row.at));\n`;
        expect(project({ 'src/a.js': source }).report('src')).toMatchObject({
            version: 1,
            files: [
                { path: 'src/a.js', status: 'changed', findings: [{ action: 'converted', line: 4, originalLine: 3 }] },
            ],
            totals: { files: 1, changed: 1, converted: 1, pinned: 0, marked: 0, failed: 0 },
        });
    });

    test('a path that does not exist, or an unknown flag, stops the run with 2', () => {
        const { codemod, text } = project({ 'a.js': BEFORE });
        expect(codemod('.', 'missing')).toMatchObject({
            status: 2,
            stderr: expect.stringContaining('missing does not exist'),
        });
        expect(codemod('--chek', '.').status).toBe(2);
        expect(text('a.js')).toBe(BEFORE);
    });
});

describe('which files', () => {
    const FILES = {
        '.gitignore': 'dist/\n*.min.js\n',
        'a.js': BEFORE,
        'b.ts': BEFORE,
        'c.min.js': BEFORE,
        'notes.txt': BEFORE,
        'dist/a.js': BEFORE,
        'node_modules/x/a.js': BEFORE,
        'vendor/deep/a.js': BEFORE,
    };
    const paths = (report: { files: { path: string }[] }) => report.files.map((file) => file.path);

    test.each([true, false])('node_modules and ignored files are skipped unless named (in git: %s)', (inGit) => {
        const { commit, report } = project(FILES);
        if (inGit) {
            commit();
        }
        expect(paths(report('--dry', '.'))).toEqual(['a.js', 'b.ts', 'vendor/deep/a.js']);
        expect(report('dist', 'c.min.js', 'node_modules/x').totals).toMatchObject({ changed: 3, failed: 0 });
    });

    test('--extensions and --ignore-pattern narrow the walk', () => {
        const { report } = project(FILES);
        expect(paths(report('--dry', '--extensions', 'ts', '.'))).toEqual(['b.ts']);
        expect(paths(report('--dry', '--ignore-pattern', '**/deep/**', '--ignore-pattern', '*.ts', '.'))).toEqual([
            'a.js',
        ]);
    });

    test('a file past the size limit is skipped with a message', () => {
        const { codemod } = project({ 'big.js': BEFORE + ' '.repeat(2 ** 21) });
        expect(codemod('.')).toMatchObject({
            status: 0,
            stdout: expect.stringContaining('big.js: skipped: it is larger than 2 MiB'),
        });
    });

    test('uncommitted and untracked files are refused without --force', () => {
        const { codemod, commit, cwd, text } = project({ 'clean.js': BEFORE, 'dirty.js': '' });
        commit();
        ['dirty.js', 'new file.js'].forEach((file) => fs.writeFileSync(path.join(cwd, file), BEFORE));
        expect(codemod('.')).toMatchObject({
            status: 2,
            stdout: expect.stringContaining('dirty.js: left as it is: it has uncommitted changes'),
        });
        expect(['clean.js', 'dirty.js', 'new file.js'].map(text)).toEqual([AFTER, BEFORE, BEFORE]);
        expect(codemod('--force', '.').status).toBe(0);
        expect(['dirty.js', 'new file.js'].map(text)).toEqual([AFTER, AFTER]);
    });
});

describe('bad and unusual input', () => {
    test('a file that does not parse is named with its line, and the others go on', () => {
        const broken = `${BEFORE}const = 1;\n`;
        const { codemod, text } = project({
            'a.js': BEFORE,
            'broken.js': broken,
            'plain.ts': '\nlet x: = 1',
            'deep.js': `x = ${'['.repeat(1e3)}`,
        });
        const { status, stdout } = codemod('.');
        expect(status).toBe(2);
        expect(stdout).toMatch(/broken\.js:3: left as it is: it does not parse[^]*deep\.js[^]*plain\.ts:2: /);
        expect([text('a.js'), text('broken.js')]).toEqual([AFTER, broken]);
    });

    test('a sum of more terms than the main stack holds is migrated', () => {
        const { codemod, text } = project({ 'a.js': `${BEFORE}export const sum = 1${' + 1'.repeat(30000)};\n` });
        expect(codemod('.').status).toBe(0);
        expect(text('a.js').startsWith(AFTER)).toBe(true);
    });

    test.each<[string, (text: string) => Buffer]>([
        ['UTF-16LE', (text) => Buffer.from(`\uFEFF// \u{1F3F9}\n${text}`, 'utf16le')],
        ['UTF-16BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
        ['UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le')],
        ['Windows-1252', (text) => Buffer.from(`// caf\xE9 \x80\x85\n${text}`, 'latin1')],
        ['mixed line ends and no last one', (text) => Buffer.from(`//\r\n//\r${text.trimEnd()}`)],
        ['a shebang after a byte-order mark', (text) => Buffer.from(`\uFEFF#!/usr/bin/env node\n${text}`)],
    ])('a file in %s keeps its bytes', async (_, save) => {
        const { migrate, bytes } = project({ 'a.js': save(BEFORE) });
        await migrate('.');
        expect(bytes('a.js')).toEqual(save(AFTER));
    });

    test.each([
        ['UTF-32', Buffer.from(Uint32Array.from(`\uFEFF${BEFORE}`, (char) => char.charCodeAt(0)).buffer), 'UTF-32'],
        ['Shift JIS with a backslash byte', Buffer.from(`${BEFORE}'\x95\x5C';\n`, 'latin1'), 'not UTF-8'],
    ])('a file in %s is left, with the cause', (_, contents, cause) => {
        const { codemod, bytes } = project({ 'a.js': contents });
        expect(codemod('.')).toMatchObject({ status: 2, stdout: expect.stringContaining(cause) });
        expect(bytes('a.js')).toEqual(contents);
    });

    (process.platform === 'win32' ? test.skip : test)('the mode and a link stay, and no temporary file does', () => {
        const { codemod, cwd, text } = project({ 'a.js': BEFORE });
        fs.chmodSync(path.join(cwd, 'a.js'), 0o775);
        fs.symlinkSync('a.js', path.join(cwd, 'link.js'));
        expect(codemod('link.js', 'a.js').status).toBe(0);
        expect([text('a.js'), fs.statSync(path.join(cwd, 'a.js')).mode & 0o777]).toEqual([AFTER, 0o775]);
        expect(fs.readlinkSync(path.join(cwd, 'link.js'))).toBe('a.js');
        expect(fs.readdirSync(cwd)).toEqual(['a.js', 'link.js']);
    });

    test('neither the files nor their configuration are run', () => {
        const trace = "require('fs').writeFileSync(__dirname + '/ran', '');\n";
        const { codemod, cwd } = project({ 'a.js': BEFORE, 'b.cjs': trace, 'babel.config.js': trace });
        expect(codemod('.').status).toBe(0);
        expect(fs.existsSync(path.join(cwd, 'ran'))).toBe(false);
    });
});

describe('across files', () => {
    const READER = (from: string) =>
        `import { load } from '${from}';\nconst at = load(bytes).getChild('at');\nconsole.log(new Date(at.get(0)));\n`;
    const actions = (report: Report) =>
        report.files.flatMap((file) => file.findings.map(({ action }) => `${file.path} ${action}`));

    test.each([
        ['./lib/load.js', {}],
        ['./lib', { 'src/lib/index.ts': "export * from './load';\n" }],
        [
            'data/load',
            { 'tsconfig.json': '{ /* aliases */ "compilerOptions": { "paths": { "data/*": ["./src/lib/*"] } } }' },
        ],
        ['#lib/load', { 'package.json': '{ "imports": { "#lib/*": "./src/lib/*.js" } }' }],
    ])('a wrapper imported as %s is followed', async (specifier, more) => {
        const { migrate } = project({ 'src/lib/load.ts': BEFORE, 'src/main.ts': READER(specifier), ...more });
        expect(actions(await migrate('src'))).toEqual(['src/main.ts converted']);
    });

    test.each([
        ['a file outside the run imports it', { 'package.json': '{}', 'tools/other.js': READER('../src/load.js') }],
        ['the package exports it', { 'package.json': '{ "exports": { "./load": "./dist/load.js" } }' }],
        ['a file that does not parse imports it', { 'src/broken.js': `${READER('./load.js')}(` }],
    ])('a source is pinned when %s', async (_, more) => {
        const { migrate } = project({ 'src/load.js': BEFORE, 'src/main.js': READER('./load.js'), ...more });
        expect(actions(await migrate('src'))).toEqual(['src/load.js pinned']);
    });

    test('rows in a store that an unrelated-looking file reads are kept as Numbers', async () => {
        const { migrate } = project({
            'store.js': 'export const store = {};\n',
            'fill.js': `${IMPORT}import { store } from './store.js';\nstore.rows = [...tableFromIPC(bytes)];\n`,
            'show.js': "import { store } from './store.js';\nconsole.log(new Date(store.rows[0].at));\n",
        });
        expect(actions(await migrate('.'))).toEqual(['fill.js pinned']);
    });

    test('a table from a file that is not in the run is pinned where it arrives', async () => {
        const { migrate, text } = project({
            'load.js': BEFORE,
            'main.js': "import { load } from './load.js';\nshow(load(bytes));\n",
        });
        await migrate('main.js');
        expect([text('load.js'), text('main.js')]).toEqual([
            BEFORE,
            expect.stringContaining('show(withNumberTimestamps(load(bytes)));'),
        ]);
    });

    test('rows are followed through a Redux store to a component that does not import it', async () => {
        const { migrate } = project({
            'store.js': `${IMPORT}import { createStore } from 'redux';\ncreateStore((state, { rows }) => ({ ...state, rows })).dispatch({ rows: [...tableFromIPC(bytes)] });\n`,
            'view.js':
                "import { useSelector } from 'react-redux';\nconst rows = useSelector((state) => state.rows);\nconsole.log(new Date(rows[0].at));\n",
        });
        expect(actions(await migrate('.'))).toEqual(['view.js converted']);
    });

    test('a mock is marked although it imports nothing', async () => {
        const { migrate } = project({
            '__mocks__/apache-arrow.js': 'exports.tableFromIPC = () => [];\n',
            'a.js': BEFORE,
        });
        expect(actions(await migrate('.'))).toEqual(['__mocks__/apache-arrow.js marked', 'a.js pinned']);
    });
});

describe('the summary', () => {
    const DUCKDB =
        "import { AsyncDuckDB } from '@duckdb/duckdb-wasm';\nexport const all = new AsyncDuckDB().connect().then((c) => c.query(sql));\n";
    const overrides = { 'apache-arrow': '$apache-arrow' };

    test.each([
        [{ dependencies: { '@duckdb/duckdb-wasm': '*' } }, ['add-dependency', 'override']],
        [{ dependencies: { 'apache-arrow': '*' }, overrides }, []],
        [{ dependencies: { 'apache-arrow': '^17.0.0' }, overrides }, ['old-arrow']],
        [{ dependencies: { 'apache-arrow': 'file:vendor/apache-arrow.tgz' }, overrides }, []],
    ])('for %j advises %j', async (manifest, kinds) => {
        const { advice } = await project({ 'a.js': DUCKDB, 'package.json': JSON.stringify(manifest) }).migrate('.');
        expect(advice.map(({ kind }) => kind)).toEqual(kinds);
    });

    test('names the pages that import Arrow, which are not read', async () => {
        const files = {
            'a.astro': `---\n${IMPORT}---\n`,
            'b.html': `<script type="module">${IMPORT}</script>`,
            'c.mdx': '# Arrow',
        };
        const { advice } = await project(files).migrate('.');
        expect(advice.map(({ kind, path: file }) => `${kind} ${file}`)).toEqual(['unread a.astro', 'unread b.html']);
    });

    test('groups the pins by the line that holds them', () => {
        const source = `${IMPORT}const show = (table) => draw(table);\nsave(tableFromIPC(a));\n${'show(tableFromIPC(b));\n'.repeat(3)}`;
        expect(project({ 'a.js': source }).codemod('.').stdout).toMatch(
            /by cause:\n {2}3 pins: a\.js:2: .*\n {2}1 pin: a\.js:3: /,
        );
    });
});

test.each(['built', 'source'])('jscodeshift -t runs the %s transform, and leaves other encodings alone', (form) => {
    const legacy = Buffer.from(`// caf\xE9\n${BEFORE}`, 'latin1');
    const { cwd, text, bytes } = project({ 'a.js': BEFORE, 'b.ts': BEFORE, 'legacy.js': legacy });
    const transform =
        form === 'built'
            ? path.join(tool, 'dist/codemods/bigint-timestamps.js')
            : path.join(ROOT, 'codemods/bigint-timestamps.ts');
    const args = [
        require.resolve('jscodeshift/bin/jscodeshift.js'),
        '-t',
        transform,
        ...(form === 'built' ? ['--no-babel'] : []),
        '--extensions=js,ts',
        '.',
    ];
    expect(succeed(process.execPath, args, { cwd })).toContain('not UTF-8');
    expect([text('a.js'), text('b.ts'), bytes('legacy.js')]).toEqual([AFTER, AFTER, legacy]);
});
