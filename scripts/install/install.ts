import fs from 'node:fs';
import path from 'node:path';

import { indented, UserError } from '../errors.js';
import type { Project } from '../project.js';
import { interruptible, onEarlyExit } from '../system/cleanup.js';
import { isInside, readOptionalFile } from '../system/files.js';
import { runVisibly } from '../system/process.js';
import type { Dependent } from './dependents.js';
import { managerEnvironment } from './managers.js';
import type { Plan } from './plan.js';
import { type Snapshot, takeSnapshot, writeSnapshot } from './snapshot.js';
import { obtainTarball } from './tarballs.js';
import { describeLoads, findDependents, strays } from './verify.js';
import { ARROW, MANIFEST } from './workspace.js';

type Progress = (step: string) => void;

const RESTORED = 'The manifests, the lockfile and vendor/ are as they were.';

/** Whether there is nothing left to do, given the dependents as they are installed. */
export function isComplete(plan: Plan, dependents: readonly Dependent[]): boolean {
    return plan.files.size === 0 && (!plan.target || plan.tarballIsThere) && problemsOf(plan, dependents).length === 0;
}

/** Carries out a plan, and returns the dependents as they are afterwards. If anything fails, it puts the files back. */
export async function install(
    project: Project, plan: Plan, before: readonly Dependent[], onProgress: Progress,
): Promise<Dependent[]> {
    const { workspace, manager, target, tarball } = plan;
    const wanted = new Map([...plan.files].map(([file, contents]) => [path.join(workspace.root, file), contents]));
    if (target && tarball && !plan.tarballIsThere) {
        const withdraw = onEarlyExit(() => onProgress('Interrupted. The project is as it was.'));
        wanted.set(path.join(workspace.root, tarball), await obtainTarball(project, target, onProgress).finally(withdraw));
    }
    const original = takeSnapshot([
        ...wanted.keys(),
        // pnpm can keep a lockfile in each package.
        ...workspace.packages.flatMap((directory) => [MANIFEST, ...manager.lockfiles].map((file) => path.join(directory, file))),
        ...manager.otherFiles.map((file) => path.join(workspace.root, file)),
    ]);
    return interruptible(async (signal) => {
        // The old tarball stays until the package manager is done with it.
        const last = new Map([...wanted].filter(([file, contents]) => !contents && file.endsWith('.tgz')));
        let installed = false;
        try {
            writeSnapshot(new Map([...wanted].filter(([file]) => !last.has(file))));
            unlock(plan, before);
            installed = await runManager(plan, manager.switch ?? manager.install, signal, onProgress);
            if (!installed) {
                throw new UserError(signal.aborted ? 'Interrupted.' : `${manager.program} failed, for the reason that it gives above.`);
            }
            const after = await verify(plan);
            writeSnapshot(last);
            return after;
        } catch (error) {
            writeSnapshot(original);
            const packagesAreBack = (!installed && await loadsAsBefore(plan, before)) || await reinstall(plan, original, signal, onProgress);
            const state = packagesAreBack ? RESTORED : `${RESTORED} The installed packages are not: run ${manager.program} install.`;
            throw error instanceof UserError ? new UserError(`${error.message}\n${state}`) : error;
        }
    });
}

/** Makes the package manager forget the copies of Arrow that must go. Without a lockfile, it goes by what is installed. */
function unlock(plan: Plan, installed: readonly Dependent[]): void {
    const { manager, target, workspace: { root } } = plan;
    const lockfile = lockfileOf(plan);
    if (manager.unlock && lockfile) {
        const file = path.join(root, lockfile);
        writeSnapshot(new Map([[file, Buffer.from(manager.unlock(fs.readFileSync(file, 'utf8'), target ? 'all' : 'ours'))]]));
    } else if (manager.unlock) {
        strays(installed, target)
            .flatMap(({ kind, loads }) => loads && kind !== 'beyond' ? [loads.directory] : [])
            .filter((folder) => isInside(root, folder) && folder.endsWith(path.join(path.sep, 'node_modules', ARROW)))
            .forEach((folder) => fs.rmSync(folder, { recursive: true, force: true }));
    }
}

function lockfileOf({ workspace, manager }: Plan): string | undefined {
    return manager.lockfiles.find((file) => fs.existsSync(path.join(workspace.root, file)));
}

async function verify(plan: Plan): Promise<Dependent[]> {
    const dependents = await findDependents(plan.workspace);
    const problems = problemsOf(plan, dependents);
    if (problems.length > 0) {
        throw new UserError(`${plan.manager.program} did not put every package on ${plan.tarball ?? 'stock'}:`
            + `${indented(problems)}\nLook for an override of your own that names apache-arrow, or a setting that skips `
            + 'the install.');
    }
    return dependents;
}

function runManager({ manager, workspace }: Plan, args: string[], signal: AbortSignal, onProgress: Progress): Promise<boolean> {
    onProgress(`Running ${manager.program} ${args.join(' ')}`);
    return runVisibly(manager.program, args, { cwd: workspace.root, env: managerEnvironment(), signal });
}

function problemsOf(plan: Plan, dependents: readonly Dependent[]): string[] {
    const { workspace, target, tarball } = plan;
    const lockfile = lockfileOf(plan);
    const isStale = lockfile && tarball && !readOptionalFile(path.join(workspace.root, lockfile))?.includes(tarball);
    return [
        ...describeLoads(strays(dependents, target).filter(({ kind }) => kind !== 'beyond'), workspace.root),
        ...isStale ? [`${lockfile} does not name ${tarball}`] : [],
    ];
}

function loadsAsBefore({ workspace }: Plan, before: readonly Dependent[]): Promise<boolean> {
    const versions = (dependents: readonly Dependent[]): string => dependents
        .map(({ label, loads }) => `${label} ${loads?.version}`).sort().join();
    return findDependents(workspace).then((now) => versions(now) === versions(before), () => false);
}

/** Installs what the `original` files ask for, and tells whether that worked. */
async function reinstall(plan: Plan, original: Snapshot, signal: AbortSignal, onProgress: Progress): Promise<boolean> {
    if (signal.aborted) {
        return false;
    }
    onProgress('Putting back the packages that were installed');
    return runManager(plan, plan.manager.install, signal, onProgress).finally(() => writeSnapshot(original));
}
