import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';

import { planTargets } from '../../scripts/build/plan.js';
import { packTarball } from '../../scripts/build/tarball.js';
import { Project } from '../../scripts/project.js';
import { readSeries } from '../../scripts/series/series.js';
import { jsonFile, readFiles } from '../../scripts/system/files.js';
import { expectRefusal, git, Sandbox, writeTree } from './sandbox.js';

// The real package managers are in managers.slow.test.ts. Here npm is a script, which can fail at a chosen moment.

const MANIFEST = '{\r\n\t"dependencies": {\r\n\t\t"grid": "1"\r\n\t}\r\n}\r\n';
const TARBALL = 'vendor/apache-arrow-21.2.0+lossless.1.tgz';
const UNPACK = `rm -rf node_modules/apache-arrow; mkdir node_modules/apache-arrow
    tar -xzf "$(grep -o 'vendor/[^"]*' package.json | tee package-lock.json)" --strip-components=1 -C node_modules/apache-arrow`;

let box: Sandbox;
let app: string;

beforeEach(async () => {
    box = await Sandbox.create();
    app = path.join(box.home, 'my äpp');
    writeTree(app, {
        'package.json': MANIFEST,
        'package-lock.json': '{}',
        'node_modules/grid/package.json': '{ "name": "grid", "version": "1.0.0", "dependencies": { "apache-arrow": "^17.0.0" } }',
        'node_modules/apache-arrow/package.json': '{ "version": "17.0.0" }',
    });
    box.env.PATH = `${path.join(box.home, 'bin')}${path.delimiter}${process.env.PATH}`;
    await putInCache();
    npmDoes(UNPACK);
});

async function putInCache() {
    const project = new Project(box.directory);
    for (const { name, version, digest, fileName } of planTargets(project, readSeries(project.patchesDirectory), {})) {
        const tarball = await packTarball(new Map([['package.json', jsonFile({ name, version, lossless: { digest } })]]));
        writeTree(box.home, { [`.cache/lossless-arrow/${fileName}`]: tarball });
    }
}

function npmDoes(script: string, program = 'npm', version = '11.0.0') {
    writeTree(box.home, { [`bin/${program}`]: `#!/bin/sh\n[ "$1" = --version ] && echo ${version} && exit\n${script}\n` });
    fs.chmodSync(path.join(box.home, 'bin', program), 0o755);
}

const install = (...args: string[]) => box.runIn(app, 'install', ...args);
const state = () => [fs.readdirSync(app), Object.fromEntries([...readFiles(app)].map(([file, bytes]) => [file, bytes.toString('latin1')]))];
const vendor = () => fs.readdirSync(path.join(app, 'vendor'));

test('--dry prints the changes and the packages that 22 may mislead, and makes none', async () => {
    const before = state();
    const { status, stdout } = await install('22', '--dry');
    expect(stdout).toContain('grid 1.0.0 asks for ^17.0.0');
    expect(stdout).toContain('+\t\t"apache-arrow": "file:vendor/apache-arrow-22.0.0-lossless.1.tgz",');
    expect(stdout).toContain('Would write vendor/apache-arrow-22.0.0-lossless.1.tgz');
    expect([status, state()]).toEqual([0, before]);
});

test('a second run changes nothing, and a switch removes only its own tarball', async () => {
    writeTree(app, { 'vendor/mine.tgz': '' });
    expect(await install()).toMatchObject({ status: 0, stderr: expect.stringContaining('which was built before') });
    const before = state();
    npmDoes('exit 1');
    expect(await install('21')).toMatchObject({ status: 0, stdout: expect.stringContaining('Nothing was changed') });
    expect(state()).toEqual(before);

    npmDoes(UNPACK);
    expect((await install('22')).status).toBe(0);
    expect(vendor()).toEqual(['apache-arrow-22.0.0-lossless.1.tgz', 'lossless-arrow.json', 'mine.tgz']);
});

test('other contents under the same version get another file name', async () => {
    await install();
    box.edit('patches/beta/apart.patch', (text) => text.replace('line7 = 70', 'line7 = 71'));
    await putInCache();
    expect((await install()).status).toBe(0);
    expect(vendor()).toEqual([expect.stringMatching(/^apache-arrow-21\.2\.0\+lossless\.1\.\w{10}\.tgz$/), 'lossless-arrow.json']);
});

test('so does every tarball under Yarn 1, whose cache goes by names', async () => {
    fs.renameSync(path.join(app, 'package-lock.json'), path.join(app, 'yarn.lock'));
    npmDoes('', 'yarn', '1.22.22');
    expect((await install('--dry')).stdout).toMatch(/Would write vendor\/apache-arrow-21\.2\.0\+lossless\.1\.\w{10}\.tgz/);
});

test('a tarball that git would ignore is let in, or warned of', async () => {
    git(app, 'init', '--quiet');
    writeTree(app, { '.gitignore': '*.tgz\n' });
    expect((await install()).stdout).not.toContain('warning');
    expect(git(app, 'status', '--porcelain', '--untracked-files=all')).toContain(TARBALL);
    writeTree(app, { '.gitignore': 'vendor\n' });
    expect((await install()).stdout).toContain(`warning: git ignores ${TARBALL}`);
});

describe('the project stays as it was', () => {
    test.each([
        ['npm fails half way', 'echo half > package-lock.json; echo ETARGET >&2; exit 1', ['ETARGET', 'npm failed']],
        ['npm exits with 0 and does nothing', 'true', ['grid 1.0.0 loads 17.0.0', 'package-lock.json does not name']],
    ])('when %s', async (_, script, parts) => {
        npmDoes(script);
        const before = state();
        expectRefusal(await install(), ...parts, 'are as they were');
        expect(state()).toEqual(before);
    });

    test('when a dependent keeps a copy of its own, and the packages are then put back', async () => {
        writeTree(app, { 'node_modules/grid/node_modules/apache-arrow/package.json': '{ "version": "16.0.0" }' });
        npmDoes(`if [ "$1" = update ]; then ${UNPACK}; else printf '{ "version": "17.0.0" }' > node_modules/apache-arrow/package.json; fi`);
        writeTree(app, { 'package.json': MANIFEST.replace('"grid"', '"apache-arrow": "17", $&') });
        const before = state();
        expectRefusal(await install(), 'grid 1.0.0 loads 16.0.0', 'an override of your own');
        expect(state()).toEqual(before);
    });

    test('when a switch is interrupted, though npm writes as it ends', async () => {
        await install();
        const before = state();
        npmDoes('trap \'sleep 0.2; echo late > package-lock.json; exit 1\' INT; echo busy >&2; while true; do sleep 0.1; done');
        const child = box.start(['install', '22'], app);
        let stderr = '';
        child.stderr!.on('data', (chunk) => (stderr += chunk).includes('busy') && !child.killed && child.kill('SIGINT'));
        expect(await once(child, 'close')).toEqual([130, null]);
        expect(stderr).toContain('Interrupted.\nThe manifests, the lockfile and vendor/ are as they were.');
        expect(state()).toEqual(before);
    });

    test.each([
        ['two lockfiles', { 'yarn.lock': '' }, [], 'package-lock.json and yarn.lock'],
        ['another packageManager', { 'package.json': '{ "packageManager": "pnpm@10.0.0" }' }, [], 'names pnpm'],
        ['a broken manifest', { 'package.json': '{ "a": 1, }' }, [], 'not valid JSON'],
        ['a record that names another file', { 'vendor/lossless-arrow.json': '{ "files": ["../a"], "changes": [] }' }, ['stock'], 'not what install wrote'],
        ['an unknown choice', {}, ['23'], 'Choose 21, 22 or stock'],
    ])('with %s', async (_, tree, args, message) => {
        writeTree(app, tree);
        const before = state();
        expectRefusal(await install(...args), message);
        expect(state()).toEqual(before);
    });

    test('without a package.json, in lossless-arrow itself, and with the wrong Yarn', async () => {
        expectRefusal(await box.runIn(box.temporary, 'install'), 'no package.json');
        expect(fs.readdirSync(box.temporary)).toEqual([]);
        expectRefusal(await box.run('install'), 'lossless-arrow itself');

        fs.rmSync(path.join(app, 'package-lock.json'));
        writeTree(app, { 'yarn.lock': '__metadata:\n  version: 8\n' });
        npmDoes('', 'yarn', '1.22.22');
        expectRefusal(await box.run('install', '--dir', app), 'the yarn on the PATH is 1.22.22');
    });
});
