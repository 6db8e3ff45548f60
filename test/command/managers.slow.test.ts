import fs from 'node:fs';
import path from 'node:path';

import { Project, readJson } from '../../scripts/project.js';
import { jsonFile } from '../../scripts/system/files.js';
import { cached } from '../support/cache.js';
import { attempt, npm, ROOT, succeed } from '../support/programs.js';
import { MAJORS, tarball } from '../support/projects.js';
import { commit, git, scratchDirectory, writeTree } from './sandbox.js';

const PACKAGES = { pnpm: 'npm:pnpm@10.34.10', yarn1: 'npm:yarn@1.22.22', yarn4: 'npm:@yarnpkg/cli-dist@4.18.1' };
const MANAGERS = {
    npm: { program: 'npm', frozen: ['ci'] },
    pnpm: { program: 'pnpm', script: 'bin/pnpm.cjs', frozen: ['install', '--frozen-lockfile'] },
    yarn1: { program: 'yarn', script: 'bin/yarn.js', frozen: ['install', '--frozen-lockfile'] },
    yarn4: { program: 'yarn', script: 'bin/yarn.js', frozen: ['install', '--immutable'] },
};

// What each copy is, told by what it does.
const PROBE = `
    const ofDuckDB = require('node:module').createRequire(require.resolve('@duckdb/duckdb-wasm/blocking'))('apache-arrow');
    const kind = (arrow) => !arrow.withNumberTimestamps ? 'stock' : new arrow.TimestampSecond().useBigInt ? '22' : '21';
    const own = require('apache-arrow');
    console.log(JSON.stringify({ app: kind(own), duckdb: kind(ofDuckDB), shared: own === ofDuckDB }));`;

const home = scratchDirectory();
const registry = succeed('npm', ['config', 'get', 'registry']).trim();
const cache = path.join(home, 'cache');

beforeAll(() => MAJORS.forEach((major) => fs.cpSync(tarball(major), path.join(cache, path.basename(tarball(major))))));

/** An environment in which that package manager is on the PATH, and behaves as it does in CI. */
function environmentOf(name: string) {
    const installed = cached('package-managers', [JSON.stringify(PACKAGES)], (directory) => {
        writeTree(directory, { 'package.json': jsonFile({ dependencies: PACKAGES }) });
        npm(directory, 'install', '--ignore-scripts', '--no-bin-links');
    });
    const { program, script } = MANAGERS[name];
    const bin = fs.mkdtempSync(path.join(home, 'bin-'));
    if (script) {
        const file = path.join(installed, 'node_modules', name, script);
        fs.writeFileSync(path.join(bin, program), `#!/bin/sh\nexec "${process.execPath}" "${file}" "$@"\n`, { mode: 0o755 });
    }
    return {
        PATH: `${bin}${path.delimiter}${process.env.PATH}`,
        CI: 'true',
        LOSSLESS_ARROW_CACHE: cache,
        npm_config_prefer_offline: 'true',
        npm_config_audit: 'false',
        npm_config_update_notifier: 'false',
        ...name === 'yarn1' && {
            YARN_REGISTRY: registry,
            YARN_CACHE_FOLDER: path.join(home, 'yarn cache'),
            YARN_DISABLE_SELF_UPDATE_CHECK: 'true',
        },
        ...name === 'yarn4' && { YARN_NPM_REGISTRY_SERVER: registry, YARN_ENABLE_TELEMETRY: '0' },
    };
}

function application(name: string, inWorkspace: boolean) {
    const duckdb = readJson<any>(path.join(ROOT, 'package.json')).devDependencies['@duckdb/duckdb-wasm'];
    const dependencies = { '@duckdb/duckdb-wasm': duckdb, 'apache-arrow': new Project(ROOT).pin.version };
    const folder = inWorkspace ? 'apps/web' : '.';
    const root = name === 'pnpm'
        ? { 'package.json': jsonFile({ private: true }), 'pnpm-workspace.yaml': '# Ours\npackages:\n  - apps/*\n' }
        : { 'package.json': jsonFile({ name: 'root', private: true, workspaces: ['apps/*'] }) };
    const tree = {
        ...inWorkspace && root,
        [path.posix.join(folder, 'package.json')]: jsonFile({ name: 'web', version: '1.0.0', private: true, dependencies }),
        [path.posix.join(folder, 'probe.cjs')]: PROBE,
        '.gitignore': 'node_modules\n*.tgz\n.yarn\n.pnp.*\n',
    };
    return { folder, tree };
}

test.each([
    ['npm', 'one package'], ['npm', 'a workspace'], ['pnpm', 'a workspace'], ['yarn1', 'one package'], ['yarn4', 'a workspace'],
])('%s takes %s with DuckDB-WASM from stock to 21, to 22 and back, and every clone can follow', (name, shape) => {
    const { program, frozen } = MANAGERS[name];
    const { folder, tree } = application(name, shape === 'a workspace');
    const env = environmentOf(name);
    const [app, clone] = ['my app', 'a clone'].map((label) => path.join(home, `${name} ${shape}`, label));
    const probe = (root: string) => JSON.parse(
        succeed(name === 'yarn4' ? 'yarn' : 'node', [...name === 'yarn4' ? ['node'] : [], 'probe.cjs'], { cwd: path.join(root, folder), env }),
    );
    const install = (choice: string) => attempt(process.execPath, [path.join(ROOT, 'dist/scripts/cli.js'), 'install', choice], {
        cwd: path.join(app, folder), env,
    });
    writeTree(app, tree);
    succeed(program, ['install'], { cwd: app, env: { ...env, CI: undefined, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' } });
    git(app, 'init', '--quiet');
    commit(app, 'Start', {});

    for (const choice of ['21', '22', 'stock']) {
        const expected = { app: choice, duckdb: choice, shared: choice !== 'stock' };
        const outcome = install(choice);
        expect(outcome).toMatchObject({ status: 0, stderr: expect.not.stringContaining('Building apache-arrow') });
        expect(/@duckdb\/duckdb-wasm \S+ asks for \^17/.test(outcome.stdout)).toBe(choice === '22');
        expect(probe(app)).toEqual(expected);
        commit(app, choice, {});
        expect(install(choice).stdout).toContain('Nothing was changed');
        expect(git(app, 'status', '--porcelain')).toBe('');

        git(home, 'clone', '--quiet', app, clone);
        succeed(program, frozen, { cwd: clone, env });
        expect(probe(clone)).toEqual(expected);
        fs.rmSync(clone, { recursive: true });
    }
    expect(git(app, 'diff', '--name-only', 'HEAD~3').split('\n').filter((file) => !/lock|^$/.test(file))).toEqual([]);
    expect(fs.existsSync(path.join(app, 'vendor'))).toBe(false);
    fs.rmSync(app, { recursive: true });
}, 900_000);
