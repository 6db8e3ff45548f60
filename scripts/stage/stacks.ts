import { indented, UserError } from '../errors.js';
import { commitMessage } from '../series/commits.js';
import { addsNothing, findMerged } from '../series/merge.js';
import type { Patch } from '../series/patch.js';
import { withRequirements } from '../series/selection.js';
import type { Workbench } from '../series/workbench.js';
import type { Git } from '../system/git.js';
import { type EditedTree, withUpstreamEdits } from './upstream-edits.js';

export interface Step extends EditedTree {
    patch: Patch;
    /** Its commit on the workbench. */
    commit: string;
}

/** Stacks patches on a commit of the user's clone. The merging is done on the workbench, and the clone is only read. */
export class Stacker {
    /** Stacks share their lower steps. Null stands for a patch that is there already. */
    private readonly steps = new Map<string, Step | null>();
    private merged: Set<string> | undefined;

    private constructor(private readonly bench: Workbench, private readonly start: string) { }

    public static async on(bench: Workbench, clone: Git, base: string): Promise<Stacker> {
        const tree = await clone.text(['rev-parse', `${base}^{tree}`]);
        await clone.copyObjects([tree], bench.git);
        return new Stacker(bench, await bench.git.commitTree(tree, bench.base, 'The base'));
    }

    /** What `top` requires and the base lacks, and then `top`. Nothing, if the base has `top` already. */
    public async stack(top: Patch): Promise<Step[] | undefined> {
        const stack: Step[] = [];
        for (const patch of withRequirements(this.bench.patches, [top])) {
            const head = stack.at(-1)?.commit ?? this.start;
            const key = `${patch.name} ${head}`;
            if (!this.steps.has(key)) {
                this.steps.set(key, await this.step(patch, head, top));
            }
            const step = this.steps.get(key);
            if (step) {
                stack.push(step);
            }
        }
        return stack.at(-1)?.patch === top ? stack : undefined;
    }

    private async step(patch: Patch, head: string, top: Patch): Promise<Step | null> {
        const { bench } = this;
        const result = await bench.pick(patch, head);
        if ('tree' in result) {
            if (await addsNothing(bench.git, bench.commitOf(patch), head, result.tree)) {
                return null;
            }
            const edited = await withUpstreamEdits(bench.git, result.tree, patch);
            return { ...edited, patch, commit: await bench.git.commitTree(edited.tree, head, commitMessage(patch)) };
        }
        this.merged ??= await findMerged(bench.git, bench.commits, this.start);
        if (this.merged.has(bench.commitOf(patch))) {
            return null;
        }
        // If the stack conflicts on the pinned source too, the base is not to blame, and this says what is.
        await bench.combine(withRequirements(bench.patches, [top]));
        throw new UserError(`${patch.name} conflicts with the base, so nothing was staged. Choose another --base, or `
            + `other patches with --only. The conflict is in:${indented(result.conflicts)}`);
    }
}
