import fs from 'node:fs';
import path from 'node:path';

import { Project } from '../../scripts/project.js';
import { listFiles } from '../../scripts/system/files.js';
import { attempt, npm, ROOT, succeed } from '../support/programs.js';
import { commit, expectRefusal, git, scratchDirectory, writeTree } from './sandbox.js';

const SOURCES = [
    'package.json',
    'package-lock.json',
    '.npmrc',
    'tsconfig.json',
    'NOTICE',
    'scripts',
    'codemods',
    'patches',
    'upstream/pin.json',
];
const READER = `import { tableFromIPC } from 'apache-arrow';

export const firstDate = (bytes) => new Date(tableFromIPC(bytes).getChild('at').get(0));
`;

const home = scratchDirectory();
const app = path.join(home, 'äpp');
const elsewhere = path.join(home, 'else where');
const modules = path.join(app, 'node_modules');
const command = path.join(modules, '.bin', 'lossless-arrow');

const modulesState = () =>
    ['', ...fs.readdirSync(modules, { recursive: true, encoding: 'utf8' })]
        .map((entry) => `${entry} ${fs.lstatSync(path.join(modules, entry)).mtimeMs}`);
let installedState: string[];

beforeAll(() => {
    // The copy has no node_modules, so packing it has to install and compile, as in a fresh clone.
    const fresh = path.join(home, 'fresh');
    SOURCES.forEach((source) => fs.cpSync(path.join(ROOT, source), path.join(fresh, source), { recursive: true }));
    npm(fresh, 'pack', '--pack-destination', home);
    const packed = fs.readdirSync(home).find((file) => file.endsWith('.tgz'));
    // Upstream does not compile with this TypeScript, which npm puts at the top of node_modules.
    writeTree(app, {
        'package.json': JSON.stringify({
            dependencies: { 'lossless-arrow': `file:../${packed}`, 'typescript': '5.9.3' },
        }),
    });
    npm(app, 'install');
    fs.mkdirSync(elsewhere);
    installedState = modulesState();
}, 600_000);

afterEach(() => expect(modulesState()).toEqual(installedState));

test('build writes into the current directory', () => {
    const stdout = succeed(command, ['build', '--major', '22'], { cwd: elsewhere });
    const [file, ...others] = listFiles(path.join(elsewhere, 'out'));
    expect([file, others]).toEqual([expect.stringMatching(/^apache-arrow-22.*\.tgz$/), []]);
    expect(stdout).toContain(`npm install ./out/${file}\n`);
});

test('codemod edits a file, and the transform does the same under jscodeshift', () => {
    writeTree(elsewhere, { 'one/read.js': READER, 'two/read.js': READER });
    succeed(command, ['codemod', 'one'], { cwd: elsewhere });
    const transform = path.join(modules, 'lossless-arrow', 'dist', 'codemods', 'bigint-timestamps.js');
    succeed(path.join(modules, '.bin', 'jscodeshift'), ['--no-babel', '-t', transform, 'two'], { cwd: elsewhere });

    const [one, two] = ['one', 'two'].map((folder) => fs.readFileSync(path.join(elsewhere, folder, 'read.js'), 'utf8'));
    expect(one).toMatch(/toDate|timestampToMillis|withNumberTimestamps/);
    expect(two).toBe(one);
});

test('stage makes its branches in a clone of the pinned source', () => {
    const clone = path.join(home, 'arrow-js');
    fs.cpSync(path.join(new Project(ROOT).upstreamDirectory, 'src'), path.join(clone, 'src'), { recursive: true });
    git(clone, 'init', '--quiet');
    git(clone, 'config', 'user.name', 'User');
    git(clone, 'config', 'user.email', 'user@example.invalid');
    commit(clone, 'Release', {});
    succeed(command, ['stage', clone, '--only', 'timestamps/bigint-default'], { cwd: elsewhere });
    expect(git(clone, 'log', '-1', '--format=%s', 'lossless/timestamps/bigint-default')).toMatch(/^feat!: /);
    expect(listFiles(path.join(elsewhere, 'out', 'pull-requests'))).toContain('timestamps--bigint-default.md');
});

test.each([['apply'], ['export'], ['upgrade', '--abort']])('%s says that it needs a clone', (...args) => {
    expectRefusal(attempt(command, args, { cwd: elsewhere }), 'needs a clone of lossless-arrow');
});
