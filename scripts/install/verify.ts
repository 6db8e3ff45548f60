import path from 'node:path';

import semver from 'semver';

import type { Target } from '../build/plan.js';
import { runJob } from '../system/worker.js';
import type { Dependent } from './dependents.js';
import { isBuildOf } from './tarballs.js';
import type { Workspace } from './workspace.js';

export function findDependents(workspace: Workspace): Promise<Dependent[]> {
    return runJob(path.join(__dirname, 'dependents.js'), workspace);
}

/** Those that do not load `target`, or without a target, that still load a tarball of ours. */
export function strays(dependents: readonly Dependent[], target: Target | undefined): Dependent[] {
    if (!target) {
        return dependents.filter(({ loads }) => loads?.lossless);
    }
    // A project that turns hoisting off gets several copies of the one tarball, and that does no harm.
    return dependents.filter(({ loads, optional }) => loads ? !isBuildOf(target, loads) : !optional);
}

/** The installed packages whose range reaches below `major`, and which were therefore written for an earlier one. */
export function writtenBefore(dependents: readonly Dependent[], major: number): Dependent[] {
    const lowest = (range: string): number => (semver.validRange(range) && semver.minVersion(range) || { major: 0 }).major;
    return dependents.filter(({ kind, range }) => kind === 'installed' && lowest(range) < major);
}

/** A line for each, such as `arquero 5.4.1 loads 15.0.2`. */
export function describeLoads(dependents: readonly Dependent[], root: string): string[] {
    return [...new Set(dependents.map(({ label, loads }) => loads
        ? `${label} loads ${loads.version}, from ${path.relative(root, loads.directory)}`
        : `${label} finds no apache-arrow`))];
}
