import { indented, UserError } from '../errors.js';
import { commitMessage } from '../series/commits.js';
import { addsNothing, findMerged } from '../series/merge.js';
import type { Patch } from '../series/patch.js';
import { withRequirements } from '../series/selection.js';
import type { Workbench } from '../series/workbench.js';
import type { Git } from '../system/git.js';

export interface Step {
    patch: Patch;
    tree: string;
}

/**
 * For each patch, the steps from `base`, a commit of `clone`: what the patch requires, and then the patch. A patch that
 * the base has already is no step, and gets no entry. The merging is done on the workbench, and the clone is only read.
 */
export async function buildStacks(
    bench: Workbench, clone: Git, base: string, patches: readonly Patch[],
): Promise<Map<Patch, Step[]>> {
    const baseTree = await clone.text(['rev-parse', `${base}^{tree}`]);
    await clone.copyObjects([baseTree], bench.git);
    const start = await bench.git.commitTree(baseTree, bench.base, 'The base');
    let merged: Set<string> | undefined;

    const stacks = new Map<Patch, Step[]>();
    for (const top of patches) {
        const steps: Step[] = [];
        let head = start;
        for (const patch of withRequirements(bench.patches, [top])) {
            const commit = bench.commitOf(patch);
            const result = await bench.pick(patch, head);
            if ('conflicts' in result) {
                merged ??= await findMerged(bench.git, bench.commits, start);
                if (!merged.has(commit)) {
                    throw new UserError(`${patch.name} conflicts with the base, so nothing was staged. Choose another `
                        + `--base, or other patches with --only. The conflict is in:${indented(result.conflicts)}`);
                }
            } else if (!await addsNothing(bench.git, commit, head, result.tree)) {
                steps.push({ patch, tree: result.tree });
                head = await bench.git.commitTree(result.tree, head, commitMessage(patch));
            }
        }
        if (steps.at(-1)?.patch === top) {
            stacks.set(top, steps);
        }
    }
    return stacks;
}
