import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';

import { findPackage, Project, readJson } from '../../scripts/project.js';
import { jsonFile, replaceFiles } from '../../scripts/system/files.js';
import { cached } from './cache.js';
import { npm, OFFLINE, ROOT, succeed } from './programs.js';
import { copyTool, repositoryFiles } from './tool.js';

export type Major = '21' | '22';
export type Flavor = 'stock' | Major;

export const MAJORS: Major[] = ['21', '22'];

/** The path of the module that starts DuckDB-WASM, for a program to `require`. */
export const DUCKDB = path.join(__dirname, 'duckdb.cjs');

const BUILD = `
    const { Project } = require('./dist/scripts/project.js');
    require('./dist/scripts/build/build.js')
        .buildTarballs(Project.running(), { major: process.argv[1], out: process.argv[2] })
        .catch((error) => { console.error(error.message); process.exitCode = 1; });`;

const tarballs = new Map<Major, string>();
const projects = new Map<Flavor, string>();
let patches: Map<string, Buffer> | undefined;

function installedVersion(name: string): string {
    return readJson<{ version: string }>(path.join(findPackage(name, ROOT), 'package.json')).version;
}

/** The path of a tarball built from patches/. It is built on first use, and again only when an input has changed. */
export function tarball(major: Major): string {
    if (!tarballs.has(major)) {
        const series = patches ??= repositoryFiles('patches');
        const tool = ['scripts/build', 'scripts/series', 'scripts/system'].flatMap((
            folder,
        ) => [...repositoryFiles(folder)]);
        const { pin, manifest } = new Project(ROOT);
        const versions = ['typescript', 'esbuild', 'tar', 'flatbuffers'].map(installedVersion);
        const inputs = [...series, ...tool, JSON.stringify([pin, manifest.config, versions, process.version])].flat();
        const directory = cached(`tarball-${major}`, inputs, (out) => {
            const copy = path.join(out, 'tool');
            copyTool(copy, ['scripts']);
            replaceFiles(copy, series);
            succeed(process.execPath, ['-e', BUILD, major, out], { cwd: copy });
            fs.rmSync(copy, { recursive: true });
        });
        tarballs.set(major, path.join(directory, fs.readdirSync(directory)[0]));
    }
    return tarballs.get(major) as string;
}

/**
 * A project in which npm has installed that apache-arrow, and DuckDB-WASM with an override that forces it onto it.
 * It is shared between tests, so give any file that you put there a name of its own.
 */
export function projectDir(flavor: Flavor): string {
    if (!projects.has(flavor)) {
        const archive = flavor === 'stock' ? Buffer.alloc(0) : fs.readFileSync(tarball(flavor));
        const manifest = jsonFile({
            name: 'app',
            private: true,
            dependencies: {
                '@duckdb/duckdb-wasm': installedVersion('@duckdb/duckdb-wasm'),
                'apache-arrow': flavor === 'stock' ? new Project(ROOT).pin.version : 'file:apache-arrow.tgz',
            },
            overrides: { 'apache-arrow': '$apache-arrow' },
        });
        projects.set(
            flavor,
            cached(`project-${flavor}`, [manifest, archive], (directory) => {
                replaceFiles(directory, new Map([['package.json', manifest], ['apache-arrow.tgz', archive]]));
                npm(directory, 'install');
            }),
        );
    }
    return projects.get(flavor) as string;
}

export interface RunOptions {
    /** How Node reads the source. The default is an ES module. */
    type?: 'module' | 'commonjs';
    /** What the program finds in `process.argv.slice(2)`. */
    args?: string[];
    nodeArgs?: string[];
    env?: NodeJS.ProcessEnv;
    input?: string | Buffer;
}

/** Runs JavaScript source as a program of that project and returns its output. A failure throws, with its stderr. */
export function runNode(flavor: Flavor, source: string, options: RunOptions = {}): string {
    const { type = 'module', args = [], nodeArgs = [], env, input } = options;
    const cwd = projectDir(flavor);
    const file = path.join(cwd, `program-${randomUUID()}.${type === 'module' ? 'mjs' : 'cjs'}`);
    fs.writeFileSync(file, source);
    try {
        return succeed(process.execPath, [...nodeArgs, file, ...args], { cwd, env: { ...OFFLINE, ...env }, input });
    } finally {
        fs.rmSync(file);
    }
}

/**
 * Runs `body` as the body of an async function in that project, and returns what it returns. In scope are `arrow`
 * (the ES module), `require` and `input`. Values cross by structured clone, so BigInts and typed arrays survive.
 */
export function evaluate<T = unknown>(flavor: Flavor, body: string, input?: unknown, options: RunOptions = {}): T {
    const output = runNode(
        flavor,
        `
        import { createRequire as __createRequire } from 'node:module';
        import * as arrow from 'apache-arrow';
        const require = __createRequire(import.meta.url);
        const input = require('node:v8').deserialize(Buffer.concat(await process.stdin.toArray()));
        const __result = await (async () => {\n${body}\n})();
        process.stdout.write('\\n' + require('node:v8').serialize(__result).toString('base64'), () => process.exit());
    `,
        { ...options, type: 'module', input: v8.serialize(input) },
    );
    return adopt(v8.deserialize(Buffer.from(output.slice(output.lastIndexOf('\n') + 1), 'base64'))) as T;
}

/** Rebuilds a value from the globals of the test, since jest tells a Map or typed array of another realm from its own. */
export function adopt(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) {
        return value;
    }
    if (Array.isArray(value)) {
        return Array.from(value, adopt);
    }
    const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
    if (kind === 'Object') {
        return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, adopt(item)]));
    }
    if (kind === 'Map' || kind === 'Set') {
        return Reflect.construct(Reflect.get(globalThis, kind), [Array.from(value as Iterable<unknown>, adopt)]);
    }
    return /^Date$|.Array$/.test(kind) ? Reflect.construct(Reflect.get(globalThis, kind), [value]) : value;
}
