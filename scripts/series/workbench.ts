import fs from 'node:fs';
import path from 'node:path';

import { indented, UserError } from '../errors.js';
import type { Project } from '../project.js';
import { withTemporaryDirectory } from '../system/files.js';
import { Git } from '../system/git.js';
import { commitPinnedRelease } from './base.js';
import { commitMessage, commitPatches } from './commits.js';
import type { Patch } from './patch.js';

export type Pick = { tree: string } | { conflicts: string[] };

/** A temporary repository that holds the whole series on the pinned source, and derives other histories from it. */
export class Workbench {
    private constructor(
        public readonly git: Git,
        public readonly base: string,
        public readonly patches: readonly Patch[],
        private readonly commits: readonly string[],
    ) { }

    public static use<T>(project: Project, patches: readonly Patch[], use: (bench: Workbench) => Promise<T>): Promise<T> {
        return withTemporaryDirectory(async (directory) => {
            const git = await Git.init(path.join(directory, 'series'));
            const base = await commitPinnedRelease(git, project);
            return use(new Workbench(git, base, patches, await commitPatches(git, base, patches)));
        });
    }

    public get head(): string {
        return this.commits.at(-1) ?? this.base;
    }

    /** Merges one patch into `onto`, three ways. */
    public async pick(patch: Patch, onto: string): Promise<Pick> {
        const index = this.patches.indexOf(patch);
        if (onto === (this.commits[index - 1] ?? this.base)) {
            return { tree: await this.git.text(['rev-parse', `${this.commits[index]}^{tree}`]) };
        }
        await this.git.text(['checkout', '--quiet', '--force', '--detach', onto]);
        const { ok, stderr } = await this.git.attempt(['cherry-pick', '--no-commit', this.commits[index]]);
        if (ok) {
            return { tree: await this.git.text(['write-tree']) };
        }
        const conflicts = await this.git.list(['diff-files', '-z', '--name-only', '--diff-filter=U']);
        if (conflicts.length === 0) {
            throw new UserError(`git could not merge ${patch.name}: ${stderr.trim()}`);
        }
        await this.git.text(['reset', '--quiet', '--hard']);
        return { conflicts: [...new Set(conflicts)] };
    }

    /** The commit that has just these patches on the pinned source. */
    public async combine(patches: readonly Patch[]): Promise<string> {
        let head = this.base;
        for (const patch of patches) {
            const result = await this.pick(patch, head);
            if ('conflicts' in result) {
                throw new UserError(`${patch.name} does not apply without a patch that was left out, and that it does `
                    + `not name under Requires. It conflicts in:${indented(result.conflicts)}`);
            }
            head = await this.git.commitTree(result.tree, head, commitMessage(patch));
        }
        return head;
    }

    /** Writes the files of a commit or tree into a new directory, which lasts as long as the workbench. */
    public async extract(treeish: string): Promise<string> {
        const directory = fs.mkdtempSync(path.join(path.dirname(this.git.directory), 'files-'));
        const env = { GIT_INDEX_FILE: `${directory}.index` };
        await this.git.text(['read-tree', treeish], { env });
        await this.git.text(['checkout-index', '--all', `--prefix=${directory.replaceAll(path.sep, '/')}/`], { env });
        return directory;
    }
}
