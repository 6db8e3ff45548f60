import fs from 'node:fs';
import path from 'node:path';

import { planInstall } from '../../scripts/install/plan.js';
import { outcome } from '../../scripts/install/report.js';
import { strays } from '../../scripts/install/verify.js';
import { Project } from '../../scripts/project.js';
import { ROOT } from '../support/programs.js';
import { scratchDirectory, writeTree } from './sandbox.js';

const programs = scratchDirectory();
const PATH = process.env.PATH;

beforeAll(() => {
    // As under Corepack, asking for the version edits package.json unless that is turned off.
    const script = '#!/bin/sh\n[ "$COREPACK_ENABLE_AUTO_PIN" = 0 ] || echo pinned > package.json\necho 10.0.0\n';
    ['npm', 'pnpm'].forEach((name) => fs.writeFileSync(path.join(programs, name), script, { mode: 0o755 }));
    process.env.PATH = `${programs}${path.delimiter}${PATH}`;
});
afterAll(() => void (process.env.PATH = PATH));

function plan(tree: Record<string, string | Buffer>, choice = '21', folder = '.') {
    const root = scratchDirectory();
    writeTree(root, tree);
    return planInstall(new Project(ROOT), path.join(root, folder), choice);
}

test('a manifest that is not UTF-8 keeps its bytes', async () => {
    const { files } = await plan({ 'package.json': Buffer.from('{ "author": "José" }', 'latin1') });
    expect(files.get('package.json')!.toString('latin1')).toMatch(/^\{ "author": "José", "dependencies"/);
});

test.each([['', true], ['build/\n', false]])('stock removes its vendor/.gitignore, unless that was edited (%j)', async (added, removed) => {
    const { files } = await plan({
        'package.json': '{}',
        'vendor/.gitignore': `!apache-arrow-*.tgz\n${added}`,
        'vendor/lossless-arrow.json': '{ "files": [".gitignore"], "changes": [] }',
    }, 'stock');
    expect(files.has('vendor/.gitignore')).toBe(removed);
});

test('pnpm is kept from a workspace that does not list the package', async () => {
    const tree = {
        'pnpm-workspace.yaml': 'packages: [apps/*]\n',
        'package.json': '{}',
        'apps/web/package.json': '{}',
        'example/package.json': '{ "devEngines": { "packageManager": { "name": "pnpm" } } }',
    };
    expect((await plan(tree, '21', 'example')).manager.install).toContain('--ignore-workspace');
    expect((await plan(tree, '21', 'apps/web')).manager.install).not.toContain('--ignore-workspace');
});

test.each([
    ['git+file:///home/me/lossless-arrow', true],
    ['file:../lossless-arrow', true],
    ['file:vendor/lossless-arrow-0.1.0.tgz', false],
    ['git+https://example.invalid/lossless-arrow', false],
])('with lossless-arrow from %s, a warning that clones cannot install is %s', async (spec, warned) => {
    const planned = await plan({ 'package.json': JSON.stringify({ devDependencies: { 'lossless-arrow': spec } }) });
    expect(outcome(planned, []).join('\n').includes('which other machines lack')).toBe(warned);
});

test('it names an override that gives way, and accepts several copies of the tarball', async () => {
    const planned = await plan({ 'package.json': '{ "overrides": { "grid": { "apache-arrow": "18.1.0" } } }' });
    const { name, version, digest } = planned.target!;
    const dependents = ['a', 'b'].map((label) => ({
        label, range: '*', kind: 'own' as const, optional: false, loads: { name, version, lossless: { digest }, directory: label },
    }));
    expect(strays(dependents, planned.target)).toEqual([]);
    expect(outcome(planned, dependents).join('\n')).toMatch(/2 copies of it[^]*overrides\.grid\.apache-arrow in package\.json, which was 18\.1\.0/);
});
