import { UserError } from '../errors.js';
import type { Git } from '../system/git.js';

export type Merge = { tree: string } | { conflicts: string[] };

/** Merges the change of `commit`, or its inverse, into `onto`. The work tree is left with the result, or the conflict. */
export async function mergeChange(
    git: Git, commit: string, onto: string, how: 'cherry-pick' | 'revert' = 'cherry-pick',
): Promise<Merge> {
    await git.text(['checkout', '--quiet', '--force', '--detach', onto]);
    const { ok, stderr } = await git.attempt([how, '--no-commit', commit]);
    if (ok) {
        return { tree: await git.text(['write-tree']) };
    }
    const conflicts = [...(await unmergedFiles(git)).keys()];
    if (conflicts.length === 0) {
        throw new UserError(`git ${how} failed in ${git.directory}: ${stderr.trim()}`);
    }
    return { conflicts };
}

/** The files in conflict, each with the sides that have it: 1 is the ancestor, 2 the target and 3 the patch. */
export async function unmergedFiles(git: Git): Promise<Map<string, number[]>> {
    const files = new Map<string, number[]>();
    for (const entry of await git.list(['ls-files', '-z', '--unmerged'])) {
        const tab = entry.indexOf('\t');
        const file = entry.slice(tab + 1);
        files.set(file, [...files.get(file) ?? [], Number(entry[tab - 1])]);
    }
    return files;
}

/**
 * Whether merging `commit` into `onto` gave `tree` nothing that matters. Its tests do not count, since an npm release
 * has none to compare them with, unless they are all there is to it.
 */
export async function addsNothing(git: Git, commit: string, onto: string, tree: string): Promise<boolean> {
    const changed = async (from: string, to: string): Promise<string[]> => git.list(['diff-tree', '--name-only', from, to]);
    const added = await changed(onto, tree);
    return added.length === 0 || (!added.includes('src') && (await changed(`${commit}^`, commit)).includes('src'));
}

/**
 * The commits of a series that `release` holds already. A merged patch still conflicts if a later merged patch changed
 * the same lines, so this peels them off the release, last first.
 */
export async function findMerged(git: Git, commits: readonly string[], release: string): Promise<Set<string>> {
    const merged = new Set<string>();
    let head = release;
    for (const commit of [...commits].reverse()) {
        const forward = await mergeChange(git, commit, head);
        if ('tree' in forward && await addsNothing(git, commit, head, forward.tree)) {
            merged.add(commit);
            const withTests = await git.commitTree(forward.tree, head, 'With the patch');
            const backward = await mergeChange(git, commit, withTests, 'revert');
            head = 'tree' in backward ? await git.commitTree(backward.tree, head, 'Without the patch') : head;
        }
    }
    return merged;
}
