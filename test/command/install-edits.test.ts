import fs from 'node:fs';
import path from 'node:path';

import fc from 'fast-check';
import { parse } from 'yaml';

import { Document } from '../../scripts/install/document.js';
import { MANAGERS } from '../../scripts/install/managers.js';
import { editSettings } from '../../scripts/install/settings.js';
import { unlockForNpm, unlockForYarn } from '../../scripts/install/unlock.js';
import { findWorkspace } from '../../scripts/install/workspace.js';
import { scratchDirectory, writeTree } from './sandbox.js';

const [TARBALL_21, TARBALL_22] = ['21.2.0+lossless.2', '22.0.0-lossless.2'].map((version) => `vendor/apache-arrow-${version}.tgz`);

/** A project, and a function that edits its files as install would and returns them. */
function project(tree: Record<string, string>, manager = MANAGERS.npm('11.0.0'), cwd = '.') {
    const root = scratchDirectory();
    writeTree(root, tree);
    let recorded = [];
    return (tarball?: string) => {
        const { texts, changes } = editSettings(findWorkspace(path.join(root, cwd)), manager, recorded, tarball, '^21.2.0');
        recorded = JSON.parse(JSON.stringify(changes));
        texts.forEach((text, file) => text ? writeTree(root, { [file]: text }) : fs.rmSync(path.join(root, file), { force: true }));
        return Object.fromEntries([...texts].filter(([, text]) => text));
    };
}

test('a manifest of any indentation and line ends is written as JSON.stringify would, and comes back byte for byte', () => {
    const names = fc.subarray(['@a/b', 'apache-arrow', 'left-pad', 'zod']);
    const section = fc.option(names.map((chosen) => Object.fromEntries(chosen.map((name) => [name, '^1.0.0']))), { nil: undefined });
    const manifests = fc.record({ name: fc.constant('app'), dependencies: section, overrides: section, last: section });
    const styles = fc.tuple(fc.constantFrom('  ', '    ', '\t'), fc.constantFrom('\n', '\r\n'), fc.constantFrom('', '\uFEFF'), fc.boolean());
    fc.assert(fc.property(manifests, styles, (manifest, [indent, eol, mark, endsLine]) => {
        const format = (value) => mark + JSON.stringify(value, null, indent).replaceAll('\n', eol) + (endsLine ? eol : '');
        const install = project({ 'package.json': format(manifest) });
        install(TARBALL_21);
        const edited = install(TARBALL_22)['package.json'];
        const parsed = JSON.parse(edited.slice(mark.length));

        expect(edited).toBe(format(parsed));
        expect(parsed).toEqual({
            ...JSON.parse(JSON.stringify(manifest)),
            dependencies: { ...manifest.dependencies, 'apache-arrow': `file:${TARBALL_22}` },
            overrides: { ...manifest.overrides, 'apache-arrow': '$apache-arrow' },
        });
        expect(Object.keys(parsed.dependencies)).toEqual(Object.keys(parsed.dependencies).sort());
        expect(install(TARBALL_22)['package.json']).toBe(edited);
        expect(install()['package.json']).toBe(format(manifest));
    }), { seed: 14, numRuns: 40 });
});

test.each([
    ['no overrides', '# Ours\npackages:\n- \'apps/*\' # all\n\n# The end\n'],
    ['no last line break', 'packages: []'],
    ['other overrides', 'overrides:\r\n    # Why\r\n    zod: 3 # pinned\r\n\r\n# Next\r\npackages: []\r\n'],
    ['an empty key', 'overrides: # none yet\npackages: []\n'],
    ['flow style', 'overrides: { zod: "3" } # short\n'],
    ['an override of Arrow', 'overrides:\n  apache-arrow: \'18\' # old\n'],
    ['a plain one', 'overrides:\n  apache-arrow: 18.1.0\n'],
])('pnpm-workspace.yaml with %s keeps its comments, and comes back byte for byte', (_, yaml) => {
    const install = project({ 'package.json': '{}', 'pnpm-workspace.yaml': yaml }, MANAGERS.pnpm('10.20.0'));
    const edited = install(TARBALL_21)['pnpm-workspace.yaml'];
    expect(parse(edited)).toEqual({ ...parse(yaml), overrides: { ...parse(yaml).overrides, 'apache-arrow': `file:${TARBALL_21}` } });
    expect(edited.match(/#.*/g)).toEqual(yaml.match(/#.*/g));
    expect(install()).toEqual({ 'package.json': '{}', 'pnpm-workspace.yaml': yaml });
});

test.each([
    ['9.15.0', '{}', 'packages: []\n', 'package.json'],
    ['10.20.0', '{}', '', 'package.json'],
    ['10.20.0', '{ "pnpm": { "overrides": { "zod": "3" } } }', 'packages: []\n', 'package.json'],
    ['11.0.0', '{}', '', 'pnpm-workspace.yaml'],
])('pnpm %s with %s and %j gets its override in %s', (version, manifest, yaml, file) => {
    const tree = { 'package.json': manifest, ...yaml && { 'pnpm-workspace.yaml': yaml } };
    const install = project(tree, MANAGERS.pnpm(version));
    const { overrides, pnpm } = parse(install(TARBALL_21)[file]);
    expect((overrides ?? pnpm.overrides)['apache-arrow']).toBe(`file:${TARBALL_21}`);
    expect(install()).toEqual(tree);
});

test('a development dependency stays one, and npm\'s overrides of Arrow\'s own dependencies stay', () => {
    const install = project({ 'package.json': '{ "devDependencies": { "apache-arrow": "17" }, "overrides": { "apache-arrow": { "tslib": "2" } } }' });
    expect(JSON.parse(install(TARBALL_21)['package.json'])).toEqual({
        devDependencies: { 'apache-arrow': `file:${TARBALL_21}` },
        overrides: { 'apache-arrow': { '.': '$apache-arrow', 'tslib': '2' } },
    });
});

test('a library that has Arrow as a peer gains a development dependency', () => {
    const install = project({ 'package.json': '{ "peerDependencies": { "apache-arrow": ">=17" } }' });
    expect(JSON.parse(install(TARBALL_21)['package.json'])).toEqual({
        peerDependencies: { 'apache-arrow': '>=17' },
        devDependencies: { 'apache-arrow': `file:${TARBALL_21}` },
        overrides: { 'apache-arrow': '$apache-arrow' },
    });
});

test.each([
    [MANAGERS.npm('11.0.0'), '$apache-arrow', (arrow: string) => ({
        overrides: { 'apache-arrow@17': arrow, '@a/grid': { 'zod': '3', 'apache-arrow': { '.': arrow, 'tslib': '2' } }, '@a/apache-arrow': '1' },
    })],
    [MANAGERS.yarn('4.0.0'), `file:./${TARBALL_22}`, (arrow: string) => ({
        resolutions: { '**/apache-arrow': arrow, '@a/grid/apache-arrow@npm:17': arrow, 'apache-arrow/tslib': '2', 'grid/@a/apache-arrow': '1' },
    })],
    [MANAGERS.pnpm('9.0.0'), `file:${TARBALL_22}`, (arrow: string) => ({
        pnpm: { overrides: { 'grid@1>apache-arrow': arrow, 'apache-arrow@>=17': arrow, 'apache-arrow@17>tslib': '2', 'a>apache-arrow': '-' } },
    })],
])('an override of Arrow for some dependents or versions gives way, until stock (%#)', (manager, ours, manifestWith) => {
    const tree = { 'package.json': JSON.stringify(manifestWith('18.1.0'), null, 2) };
    const install = project(tree, manager);
    install(TARBALL_21);
    expect(JSON.parse(install(TARBALL_22)['package.json'])).toMatchObject(manifestWith(ours));
    expect(install()).toEqual(tree);
});

test('npm\'s lockfile forgets our tarball, or every copy that npm fetched, and keeps its layout', () => {
    const format = (packages: object) => `${JSON.stringify({ packages }, null, '\t')}\n`.replaceAll('\n', '\r\n');
    const ours = {
        'node_modules/apache-arrow': { version: '21.2.0+lossless.2', resolved: `file:${TARBALL_21}` },
        'node_modules/apache-arrow/node_modules/tslib': { version: '2.0.0', integrity: 'a' },
    };
    const stock = { 'node_modules/grid/node_modules/apache-arrow': { version: '17.0.0', integrity: 'b' } };
    const others = {
        '': { dependencies: { 'apache-arrow': '^21' } },
        'apache-arrow': { version: '1.0.0' },
        'node_modules/apache-arrow-upstream': { version: '21.2.0', integrity: 'c' },
        'node_modules/plot/node_modules/apache-arrow': { version: '17.0.0', integrity: 'b', inBundle: true },
    };
    const lockfile = format({ ...others, ...ours, ...stock });
    expect([unlockForNpm(lockfile, 'ours'), unlockForNpm(lockfile, 'all')]).toEqual([format({ ...others, ...stock }), format(others)]);
});

test('that of Yarn 1 forgets the ranges that it has resolved to our tarball', () => {
    const ours = `apache-arrow@^21.2.0, "apache-arrow@file:./${TARBALL_21}":\n  version "21.2.0"\n  resolved "file:./${TARBALL_21}#0"\n\n`;
    const [before, after] = ['# yarn lockfile v1\n\napache-arrow@^17:\n  version "17.0.0"\n\n', 'zod@3:\n  version "3.0.0"\n'];
    expect(unlockForYarn(before + ours + after, 'ours')).toBe(before + after);
});

test('a tarball that was installed by hand is switched, and taken away', () => {
    const spec = 'file:../lossless-arrow/out/apache-arrow-21.2.0+lossless.1.tgz';
    const tree = { 'package.json': JSON.stringify({ dependencies: { 'apache-arrow': spec }, overrides: { 'apache-arrow': '$apache-arrow' } }) };
    const install = project(tree);
    expect(install(TARBALL_22)['package.json']).toBe(tree['package.json'].replace(spec, `file:${TARBALL_22}`));
    expect([install(), project(tree)()]).toEqual(Array(2).fill({ 'package.json': '{"dependencies":{"apache-arrow":"^21.2.0"}}' }));
});

test('in a workspace the root names the tarball, and only the package that it is run in gains a dependency', () => {
    const tree = {
        'package.json': '{ "workspaces": { "packages": ["apps/*", "!apps/apart"] } }',
        'apps/web/package.json': '{ "name": "web" }',
        'apps/library/package.json': '{ "dependencies": { "apache-arrow": "^17" } }',
    };
    const install = project({ ...tree, 'apps/web/src/index.js': '' }, MANAGERS.yarn('4.0.0'), 'apps/web/src');
    expect(install(TARBALL_21)).toMatchObject({
        'package.json': expect.stringContaining(`"resolutions": { "apache-arrow": "file:./${TARBALL_21}" }`),
        'apps/web/package.json': '{ "name": "web", "dependencies": { "apache-arrow": "^21.2.0" } }',
        'apps/library/package.json': tree['apps/library/package.json'],
    });
    expect(install()).toEqual(tree);
    expect(Object.keys(project({ ...tree, 'apps/apart/package.json': '{}' }, undefined, 'apps/apart')(TARBALL_21))).toEqual(['package.json']);
});

test.each([['{ "overrides": "none" }'], ['{ "overrides": [] }'], ['overrides: *unknown\n'], ['a: [\n']])('%j is refused', (text) => {
    expect(() => new Document('the-file', text).set(['overrides', 'apache-arrow'], '1.0.0')).toThrow(/^Cannot .* the-file/);
});
