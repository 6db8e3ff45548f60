import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

import { readJson } from '../project.js';
import { jsonFile, readOptionalFile } from '../system/files.js';

interface Entries {
    branches: Record<string, string>;
    texts: Record<string, string>;
}

/**
 * What earlier runs of stage made in a clone, which is all that a later run may replace. It is a file in the git
 * directory, since the commits themselves must bear no mark of ours.
 */
export class StageRecord {
    public readonly file: string;
    private readonly entries: Entries;

    public constructor(directory: string) {
        this.file = path.join(directory, 'staged.json');
        this.entries = fs.existsSync(this.file) ? readJson<Entries>(this.file) : { branches: {}, texts: {} };
    }

    public madeBranch(branch: string, commit: string): boolean {
        return this.entries.branches[branch] === commit;
    }

    public textWasEdited(file: string): boolean {
        const contents = readOptionalFile(file);
        return contents !== undefined && file in this.entries.texts && this.entries.texts[file] !== hash(contents);
    }

    public addBranch(branch: string, commit: string): void {
        this.entries.branches[branch] = commit;
    }

    public addText(file: string, contents: Buffer): void {
        this.entries.texts[file] = hash(contents);
    }

    public get contents(): Buffer {
        return jsonFile(this.entries);
    }
}

function hash(contents: Buffer): string {
    return createHash('sha256').update(contents).digest('hex');
}
