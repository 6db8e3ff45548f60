import fs from 'node:fs';

import { UserError } from '../errors.js';
import { applyDiff } from '../series/apply-diff.js';
import { normalizePatchFile } from '../series/patch.js';
import type { Git } from '../system/git.js';

/** A patch of the user's own: the output of `git diff` or `git format-patch`, with paths that start at `src/`. */
export interface CustomPatch {
    file: string;
    diff: Buffer;
}

export function readCustomPatch(file: string): CustomPatch {
    if (fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? true) {
        throw new UserError(`--patch needs a patch file, and there is none at ${file}.`);
    }
    const diff = normalizePatchFile(fs.readFileSync(file));
    if (!/^(diff --git |@@ -)/m.test(diff.toString('latin1'))) {
        throw new UserError(`${file} is not a patch. Make one with git diff or git format-patch.`);
    }
    return { file, diff };
}

/** The tree of `commit` with the user's patches applied. */
export async function applyCustomPatches(git: Git, commit: string, patches: readonly CustomPatch[]): Promise<string> {
    let tree = commit;
    await git.text(['read-tree', commit]);
    for (const { file, diff } of patches) {
        const before = tree;
        tree = await applyDiff(git, file, diff);
        if ((await git.list(['diff-tree', '--name-only', before, tree, '--', 'src'])).length === 0) {
            throw new UserError(`${file} changes nothing under src/, so it would have no effect. Its paths must have `
                + 'the form a/src/vector.ts or src/vector.ts.');
        }
    }
    return tree;
}
