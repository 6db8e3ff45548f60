import { indented, UserError } from '../errors.js';
import type { Project } from '../project.js';
import { readPatches } from '../series/commits.js';
import { changedFiles, readSeries, seriesChanges } from '../series/series.js';
import { Workbench } from '../series/workbench.js';
import { uninterrupted } from '../system/cleanup.js';
import { BRANCH, Checkout } from './checkout.js';
import { describeDivergence, stepsToCarryOver } from './diverged.js';

export interface Applied {
    patchCount: number;
    /** Where `force` put the work that was in the way. */
    saved: string[];
    /** The commands that bring it back. */
    recovery: string[];
}

/** Makes the checkout hold the series. If a patch fails, or work would be lost, the checkout stays as it is. */
export async function applySeries(project: Project, { force = false }: { force?: boolean } = {}): Promise<Applied> {
    const patches = readSeries(project.patchesDirectory);
    const checkout = new Checkout(project);
    return Workbench.use(project, patches, async (bench) => {
        const setAside = checkout.exists ? await protectWork(project, checkout, force) : { saved: [], recovery: [] };
        await uninterrupted(async () => {
            if (!checkout.exists) {
                await checkout.create();
            }
            await bench.git.copyObjects([bench.head], checkout.git);
            await checkout.git.text(['update-ref', `refs/tags/${project.pin.tag}`, bench.base]);
            await checkout.moveTo(bench.head);
            checkout.recordSync(bench.head);
        });
        return { patchCount: patches.length, ...setAside };
    });
}

async function protectWork(project: Project, checkout: Checkout, force: boolean): Promise<Omit<Applied, 'patchCount'>> {
    checkout.requireIdle();
    const files = await checkout.uncommittedFiles();
    const heads = await unexportedHeads(project, checkout);
    if (!force && files.length > 0) {
        const keep = checkout.isCurrent ? 'Commit and export them' : 'Commit them and run apply again';
        throw new UserError(`upstream/checkout has edits that were not exported. ${keep}, or set them aside with `
            + `apply --force:${indented(files)}`);
    }
    if (!force && heads.length > 0) {
        throw new UserError(checkout.isCurrent
            ? 'upstream/checkout has commits that were not exported. Run export, or set them aside with apply --force.'
            : await describeDivergence(checkout, heads[0]));
    }
    const recovery = [
        ...heads.length > 0 ? await stepsToCarryOver(checkout, heads[0]) : [],
        ...files.length > 0 ? ['git -C upstream/checkout stash pop'] : [],
    ];
    const saved: string[] = [];
    if (files.length > 0) {
        await checkout.git.text(['stash', 'push', '--include-untracked', '--message', 'Set aside by apply --force'], {
            env: { GIT_LITERAL_PATHSPECS: '0' },
        });
        saved.push('git stash');
    }
    for (const head of heads) {
        const branch = `saved/${head.slice(0, 7)}`;
        await checkout.git.text(['update-ref', `refs/heads/${branch}`, head]);
        saved.push(`the branch ${branch}`);
    }
    return { saved, recovery };
}

/** Of the two commits that apply leaves behind, HEAD and the tip of the branch, those that patches/ never held. */
async function unexportedHeads(project: Project, checkout: Checkout): Promise<string[]> {
    const unexported: string[] = [];
    for (const head of new Set([await checkout.git.resolve('HEAD'), await checkout.git.resolve(`refs/heads/${BRANCH}`)])) {
        if (head && head !== checkout.lastSync?.head && !await matchesSeries(project, checkout, head)) {
            unexported.push(head);
        }
    }
    return unexported;
}

async function matchesSeries(project: Project, checkout: Checkout, head: string): Promise<boolean> {
    try {
        const base = await checkout.baseOf(head);
        const patches = await readPatches(checkout.git, base, head);
        return await checkout.git.resolve(`${base}:src`) === project.pin.sourceTree
            && changedFiles(seriesChanges(project.patchesDirectory, patches)).length === 0;
    } catch (error) {
        // Commits that cannot be exported have not been.
        if (error instanceof UserError) {
            return false;
        }
        throw error;
    }
}
