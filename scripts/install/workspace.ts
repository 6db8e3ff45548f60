import fs from 'node:fs';
import path from 'node:path';

import { globSync } from 'tinyglobby';

import { UserError } from '../errors.js';
import { readJson } from '../project.js';
import type { Dependencies } from '../series/dependencies.js';
import { readOptionalFile } from '../system/files.js';
import { Document } from './document.js';

export const ARROW = 'apache-arrow';
export const MANIFEST = 'package.json';
export const PNPM_WORKSPACE = 'pnpm-workspace.yaml';

/** The fields of a package.json that matter here. */
export interface Manifest {
    name?: string;
    version?: string;
    packageManager?: string;
    devEngines?: { packageManager?: { name?: string } | { name?: string }[] };
    workspaces?: string[] | { packages?: string[] };
    dependencies?: Dependencies;
    devDependencies?: Dependencies;
    optionalDependencies?: Dependencies;
    peerDependencies?: Dependencies;
    bundleDependencies?: string[] | boolean;
    bundledDependencies?: string[] | boolean;
}

/** The packages that one lockfile serves. A single package is a workspace of one. */
export interface Workspace {
    root: string;
    /** The package that the command was run in. */
    current: string;
    /** Every package's directory, the root first. */
    packages: string[];
}

export function readManifest(directory: string): Manifest {
    const file = path.join(directory, MANIFEST);
    const manifest = readJson<Manifest | null>(file);
    if (typeof manifest !== 'object' || manifest === null || Array.isArray(manifest)) {
        throw new UserError(`${file} does not hold a JSON object.`);
    }
    return manifest;
}

/** The nearest package at or above `location`, and the workspace that lists it. */
export function findWorkspace(location: string): Workspace {
    if (!fs.statSync(location, { throwIfNoEntry: false })?.isDirectory()) {
        throw new UserError(`There is no directory ${location}.`);
    }
    const start = fs.realpathSync(location);
    const current = upFrom(start).find((directory) => fs.existsSync(path.join(directory, MANIFEST)));
    if (!current) {
        throw new UserError(`There is no package.json in ${start} or above it. Run install in your application.`);
    }
    for (const root of upFrom(current)) {
        const members = membersOf(root);
        if (members && (root === current || members.includes(current))) {
            return { root, current, packages: [...new Set([root, ...members])] };
        }
    }
    return { root: current, current, packages: [current] };
}

export function upFrom(directory: string): string[] {
    const parent = path.dirname(directory);
    return parent === directory ? [directory] : [directory, ...upFrom(parent)];
}

/** The packages that `directory` lists, if it is the root of a workspace. */
function membersOf(directory: string): string[] | undefined {
    const patterns = patternsOf(directory);
    return patterns && globSync(
        patterns.map((pattern) => `${pattern.replace(/\/+$/, '')}/${MANIFEST}`),
        { cwd: directory, ignore: ['**/node_modules/**'], expandDirectories: false },
    ).sort().map((file) => fs.realpathSync(path.dirname(path.join(directory, file))));
}

function patternsOf(directory: string): string[] | undefined {
    const file = path.join(directory, PNPM_WORKSPACE);
    const yaml = readOptionalFile(file);
    if (yaml) {
        return [new Document(file, yaml.toString()).get(['packages']) ?? []].flat().map(String);
    }
    const { workspaces } = fs.existsSync(path.join(directory, MANIFEST)) ? readManifest(directory) : {} as Manifest;
    return Array.isArray(workspaces) ? workspaces : workspaces?.packages;
}
