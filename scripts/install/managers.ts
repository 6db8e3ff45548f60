import semver from 'semver';

import type { Document, Keys } from './document.js';
import { MANIFEST, PNPM_WORKSPACE } from './workspace.js';

export const ARROW = 'apache-arrow';

/** A value in one of the project's files, which is named by its path from the root. */
export interface Setting {
    file: string;
    keys: Keys;
    value: string;
}

/** All that differs from one package manager to the next. */
export interface Manager {
    program: 'npm' | 'pnpm' | 'yarn';
    version: string;
    /** The dependency on a tarball, given its path from the root. */
    spec: (tarball: string) => string;
    /** What forces `spec`, which the root depends on, onto every other package. */
    override: (spec: string, open: (file: string) => Document) => Setting;
    /** The arguments that bring the lockfile and the installed packages in line with the manifests. */
    install: string[];
    /** Those that also replace the copies of Arrow that are locked, if they are others. */
    switch?: string[];
    /** It keeps a tarball by its name for the whole machine, and gives that to any project that has such a file. */
    cachesByName?: boolean;
    /** Its lockfile, under each name that it may have. */
    lockfiles: string[];
    /** What else it writes that a project may commit. */
    otherFiles: string[];
}

export const MANAGERS: Record<Manager['program'], (version: string) => Manager> = {
    npm: (version) => ({
        program: 'npm',
        version,
        spec: (tarball) => `file:${tarball}`,
        override: (_, open) => {
            // An object here overrides Arrow's own dependencies, and "." in it stands for Arrow itself.
            const own = typeof open(MANIFEST).get(['overrides', ARROW]) === 'object' ? ['.'] : [];
            return { file: MANIFEST, keys: ['overrides', ARROW, ...own], value: `$${ARROW}` };
        },
        install: ['install', '--no-audit', '--no-fund'],
        switch: ['update', ARROW, '--no-audit', '--no-fund'],
        lockfiles: ['npm-shrinkwrap.json', 'package-lock.json'],
        otherFiles: [],
    }),
    pnpm: (version) => ({
        program: 'pnpm',
        version,
        spec: (tarball) => `file:${tarball}`,
        override: (value, open) => pnpmReadsYaml(version, open)
            ? { file: PNPM_WORKSPACE, keys: ['overrides', ARROW], value }
            : { file: MANIFEST, keys: ['pnpm', 'overrides', ARROW], value },
        install: ['install', '--no-frozen-lockfile'],
        lockfiles: ['pnpm-lock.yaml'],
        otherFiles: [PNPM_WORKSPACE],
    }),
    yarn: (version) => ({
        program: 'yarn',
        version,
        spec: (tarball) => `file:./${tarball}`,
        override: (value) => ({ file: MANIFEST, keys: ['resolutions', ARROW], value }),
        install: ['install', semver.major(version) === 1 ? '--non-interactive' : '--no-immutable'],
        cachesByName: semver.major(version) === 1,
        lockfiles: ['yarn.lock'],
        otherFiles: ['.pnp.cjs', '.pnp.js', '.pnp.loader.mjs', '.pnp.data.json', '.yarnrc.yml', '.yarn/install-state.gz'],
    }),
};

/** pnpm reads one list of overrides: up to 10.4 that of package.json, from 11 that of the YAML file, and between, either. */
function pnpmReadsYaml(version: string, open: (file: string) => Document): boolean {
    if (!semver.satisfies(version, '^10.5')) {
        return semver.major(version) > 10;
    }
    const inManifest = open(MANIFEST).has(['pnpm', 'overrides']) || open(MANIFEST).has(['resolutions']);
    return open(PNPM_WORKSPACE).has(['overrides']) || (!inManifest && open(PNPM_WORKSPACE).text !== '');
}

/** The environment, less what npx and npm run put there about the package that they were called in. */
export function managerEnvironment(): NodeJS.ProcessEnv {
    const outer = /^npm_(config_(local_prefix|workspaces?|call|package|global)$|package_|lifecycle_)/i;
    return Object.fromEntries(Object.entries(process.env).filter(([name]) => !outer.test(name)));
}
