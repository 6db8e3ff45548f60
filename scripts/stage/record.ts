import fs from 'node:fs';
import path from 'node:path';

import { readJson } from '../project.js';
import { jsonFile } from '../system/files.js';

interface Entries {
    branches: Record<string, string>;
    /** The commits that each branch had before it was remade. */
    earlier?: Record<string, string[]>;
    /** The hashes of texts by path, as release 1 kept them. */
    texts?: Record<string, string>;
}

/**
 * The branches that earlier runs of stage made in a clone, which are all that a later run may replace. It is a file in
 * the git directory, since the commits themselves must bear no mark of ours.
 */
export class StageRecord {
    public readonly file: string;
    private readonly entries: Entries;

    public constructor(directory: string) {
        this.file = path.join(directory, 'staged.json');
        this.entries = fs.existsSync(this.file) ? readJson<Entries>(this.file) : { branches: {} };
    }

    public madeBranch(branch: string, commit: string): boolean {
        return this.entries.branches[branch] === commit;
    }

    public earlierCommits(branch: string): string[] {
        return this.entries.earlier?.[branch] ?? [];
    }

    public get textHashes(): string[] {
        return Object.values(this.entries.texts ?? {});
    }

    public addBranch(branch: string, commit: string): void {
        const before = this.entries.branches[branch];
        if (before && before !== commit) {
            this.entries.earlier = { ...this.entries.earlier, [branch]: [...this.earlierCommits(branch), before] };
        }
        this.entries.branches[branch] = commit;
    }

    public get contents(): Buffer {
        return jsonFile(this.entries);
    }
}
