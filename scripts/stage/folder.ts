import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

import { readJson } from '../project.js';
import { type Files, jsonFile, readOptionalFile } from '../system/files.js';

const HASHES_FILE = '.written.json';

/**
 * The folder of texts. A file in it is replaced only if it is provably as stage wrote it. The proof lies in the folder,
 * so it holds for any clone, and wherever the folder is moved.
 */
export class TextFolder {
    /** The files that the user has edited, or made. */
    public readonly kept: string[] = [];
    private readonly hashes: Record<string, string>;
    private readonly written: Files = new Map();

    /** @param knownHashes Those of further texts that stage is known to have written. */
    public constructor(public readonly directory: string, private readonly knownHashes: readonly string[]) {
        const file = path.join(directory, HASHES_FILE);
        this.hashes = fs.existsSync(file) ? readJson(file) : {};
    }

    /** Plans to write `text` under `name`, and returns the path. */
    public add(name: string, text: string): string {
        const file = path.join(this.directory, name);
        const [present, contents] = [readOptionalFile(file), Buffer.from(text)];
        if (present && ![this.hashes[name], hash(contents), ...this.knownHashes].includes(hash(present))) {
            this.kept.push(file);
        } else {
            this.written.set(file, contents);
            this.hashes[name] = hash(contents);
        }
        return file;
    }

    /** What is to be written, by absolute path. */
    public get files(): Files {
        return new Map([...this.written, [path.join(this.directory, HASHES_FILE), jsonFile(this.hashes)]]);
    }
}

function hash(contents: Buffer): string {
    return createHash('sha256').update(contents).digest('hex');
}
