import fs from 'node:fs';
import path from 'node:path';

import semver from 'semver';

import { UserError } from '../errors.js';
import { readOptionalFile } from '../system/files.js';
import { run } from '../system/process.js';
import { type Manager, managerEnvironment, MANAGERS } from './managers.js';
import { PNPM_WORKSPACE, readManifest, upFrom } from './workspace.js';

const LOCKFILES = {
    'npm-shrinkwrap.json': 'npm',
    'package-lock.json': 'npm',
    'pnpm-lock.yaml': 'pnpm',
    'yarn.lock': 'yarn',
    'bun.lock': 'bun',
    'bun.lockb': 'bun',
};
const OTHER_SIGNS = {
    [PNPM_WORKSPACE]: 'pnpm',
    '.yarnrc.yml': 'yarn',
    '.yarnrc': 'yarn',
    'node_modules/.modules.yaml': 'pnpm',
    'node_modules/.yarn-integrity': 'yarn',
};

/** The package manager of the project at `root`, in the version that runs there. */
export async function detectManager(root: string): Promise<Manager> {
    const program = chooseProgram(root);
    if (program !== 'npm' && program !== 'pnpm' && program !== 'yarn') {
        throw new UserError(`This project uses ${program}, and install knows npm, pnpm and Yarn. Run build, and set the `
            + 'dependency and the override yourself, as in docs/install.md.');
    }
    const { ok, stdout, stderr } = await run(program, ['--version'], { cwd: root, env: managerEnvironment() });
    const version = ok && semver.coerce(stdout.toString().trim().split('\n').at(-1))?.version;
    if (!version) {
        throw new UserError(`${program} --version failed: ${stderr.trim() || stdout.toString().trim()}`);
    }
    if (program === 'yarn') {
        requireMatchingYarn(root, version);
    }
    const manager = MANAGERS[program](version);
    // pnpm would install a workspace above, though that does not list this package. From 11, ours gets such a file itself.
    const nearest = upFrom(root).find((directory) => fs.existsSync(path.join(directory, PNPM_WORKSPACE)));
    const standsApart = program === 'pnpm' && semver.major(version) < 11 && nearest !== undefined && nearest !== root;
    return standsApart ? { ...manager, install: [...manager.install, '--ignore-workspace'] } : manager;
}

function chooseProgram(root: string): string {
    const present = (files: Record<string, string>): [string, string][] => Object.entries(files)
        .filter(([file]) => fs.existsSync(path.join(root, file)));
    const lockfiles = present(LOCKFILES);
    if (new Set(lockfiles.map(([, program]) => program)).size > 1) {
        throw new UserError(`${root} has more than one lockfile: ${lockfiles.map(([file]) => file).join(' and ')}. `
            + 'Delete the one that you do not use, and run install again.');
    }
    const [lockfile, locked] = lockfiles[0] ?? [];
    const { packageManager, devEngines } = readManifest(root);
    const declared = /^\w+/.exec(String(packageManager ?? ''))?.[0];
    if (declared && locked && declared !== locked) {
        throw new UserError(`"packageManager" in package.json names ${declared}, but the lockfile is ${lockfile}. `
            + 'Correct the one or delete the other, and run install again.');
    }
    const caller = /^(pnpm|yarn)\//.exec(process.env.npm_config_user_agent ?? '')?.[1];
    return locked ?? declared ?? [devEngines?.packageManager].flat()[0]?.name ?? present(OTHER_SIGNS)[0]?.[1] ?? caller ?? 'npm';
}

/** Yarn 1 and its successors each rewrite the other's lockfile whole. */
function requireMatchingYarn(root: string, version: string): void {
    const lockfile = readOptionalFile(path.join(root, 'yarn.lock'))?.toString() ?? '';
    const isClassic = semver.major(version) === 1;
    if ((isClassic ? /^__metadata:/m : /^# yarn lockfile v1/m).test(lockfile)) {
        throw new UserError(`yarn.lock is from ${isClassic ? 'Yarn 2 or later' : 'Yarn 1'}, but the yarn on the PATH is `
            + `${version}, which would rewrite it. Put the project's Yarn on the PATH, and run install again.`);
    }
}
