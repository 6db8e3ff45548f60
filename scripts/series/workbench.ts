import fs from 'node:fs';
import path from 'node:path';

import { indented, UserError } from '../errors.js';
import type { Project } from '../project.js';
import { withTemporaryDirectory } from '../system/files.js';
import { Git } from '../system/git.js';
import { commitPinnedRelease } from './base.js';
import { commitMessage, commitPatches } from './commits.js';
import { type Merge, mergeChange } from './merge.js';
import type { Patch } from './patch.js';

/** A temporary repository that holds the whole series on the pinned source, and derives other histories from it. */
export class Workbench {
    private readonly merges = new Map<string, Merge>();

    private constructor(
        public readonly git: Git,
        public readonly base: string,
        public readonly patches: readonly Patch[],
        public readonly commits: readonly string[],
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

    public commitOf(patch: Patch): string {
        return this.commits[this.patches.indexOf(patch)];
    }

    /** Merges one patch into `onto`, three ways. */
    public async pick(patch: Patch, onto: string): Promise<Merge> {
        const key = `${patch.name} ${onto}`;
        const inPlace = onto === (this.commits[this.patches.indexOf(patch) - 1] ?? this.base);
        const merge = this.merges.get(key) ?? (inPlace
            ? { tree: await this.git.text(['rev-parse', `${this.commitOf(patch)}^{tree}`]) }
            : await mergeChange(this.git, this.commitOf(patch), onto));
        this.merges.set(key, merge);
        return merge;
    }

    /** The commit that has just these patches on the pinned source. */
    public async combine(patches: readonly Patch[]): Promise<string> {
        let head = this.base;
        for (const patch of patches) {
            const result = await this.pick(patch, head);
            if ('conflicts' in result) {
                const beside = patches.slice(0, patches.indexOf(patch)).map(({ name }) => name).join(', ');
                throw new UserError(`${patch.name} does not apply with ${beside ? `only ${beside}` : 'nothing'} before it, `
                    + `so a Requires: trailer is missing. It conflicts in:${indented(result.conflicts)}`);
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
