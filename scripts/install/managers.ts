import semver from 'semver';

import { npmOverrides, type Open, type Place, pnpmOverrides, yarnOverrides } from './overrides.js';
import { type Copies, unlockForNpm, unlockForYarn } from './unlock.js';
import { ARROW, MANIFEST, PNPM_WORKSPACE } from './workspace.js';

export interface Setting extends Place {
    value: string;
}

/** All that differs from one package manager to the next. */
export interface Manager {
    program: 'npm' | 'pnpm' | 'yarn';
    version: string;
    /** The dependency on a tarball, given its path from the root. */
    spec: (tarball: string) => string;
    /** What forces `spec`, which the root depends on, onto every other package. */
    override: (spec: string, open: Open) => Setting;
    /** The overrides of Arrow that the project has. One for some dependents or versions only would win over ours. */
    findOverrides: (open: Open) => Place[];
    /** The arguments that bring the lockfile and the installed packages in line with the manifests. */
    install: string[];
    /** Those that also replace the copies of Arrow that are locked, if they are others. */
    switch?: string[];
    /** It keeps a tarball by its name for the whole machine, and gives that to any project that has such a file. */
    cachesByName?: boolean;
    /** Takes copies of Arrow out of its lockfile, if it would keep them. */
    unlock?: (lockfile: string, copies: Copies) => string;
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
        override: (_, open) => ({
            file: MANIFEST,
            keys: npmOverrides(open).find(({ keys }) => keys[1] === ARROW)?.keys ?? ['overrides', ARROW],
            value: `$${ARROW}`,
        }),
        findOverrides: npmOverrides,
        install: ['install', '--no-audit', '--no-fund'],
        switch: ['update', ARROW, '--no-audit', '--no-fund'],
        unlock: unlockForNpm,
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
        findOverrides: pnpmOverrides,
        install: ['install', '--no-frozen-lockfile'],
        lockfiles: ['pnpm-lock.yaml'],
        otherFiles: [PNPM_WORKSPACE],
    }),
    yarn: (version) => ({
        program: 'yarn',
        version,
        spec: (tarball) => `file:./${tarball}`,
        override: (value) => ({ file: MANIFEST, keys: ['resolutions', ARROW], value }),
        findOverrides: yarnOverrides,
        install: ['install', semver.major(version) === 1 ? '--non-interactive' : '--no-immutable'],
        cachesByName: semver.major(version) === 1,
        unlock: semver.major(version) === 1 ? unlockForYarn : undefined,
        lockfiles: ['yarn.lock'],
        otherFiles: ['.pnp.cjs', '.pnp.js', '.pnp.loader.mjs', '.pnp.data.json', '.yarnrc.yml', '.yarn/install-state.gz'],
    }),
};

/** pnpm reads one list of overrides: up to 10.4 that of package.json, from 11 that of the YAML file, and between, either. */
function pnpmReadsYaml(version: string, open: Open): boolean {
    if (!semver.satisfies(version, '^10.5')) {
        return semver.major(version) > 10;
    }
    const inManifest = open(MANIFEST).has(['pnpm', 'overrides']) || open(MANIFEST).has(['resolutions']);
    return open(PNPM_WORKSPACE).has(['overrides']) || (!inManifest && open(PNPM_WORKSPACE).text !== '');
}

/** The environment, less what npx and npm run put there about the package that they were called in. */
export function managerEnvironment(): NodeJS.ProcessEnv {
    const outer = /^npm_(config_(local_prefix|workspaces?|call|package|global)$|package_|lifecycle_)/i;
    const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !outer.test(name)));
    // Corepack would write "packageManager" into package.json, even for --version.
    return { ...inherited, COREPACK_ENABLE_AUTO_PIN: '0' };
}
