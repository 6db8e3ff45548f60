import fs from 'node:fs';
import path from 'node:path';

import writeFileAtomic from 'write-file-atomic';

import { readOptionalFile } from '../system/files.js';

/** Contents by absolute path. A file that does not exist has none. */
export type Snapshot = ReadonlyMap<string, Buffer | undefined>;

export function takeSnapshot(files: Iterable<string>): Snapshot {
    return new Map([...files].map((file) => [file, readOptionalFile(file)]));
}

/** Makes the files as `snapshot` has them. A file keeps its mode and its links, and a folder that is left empty goes. */
export function writeSnapshot(snapshot: Snapshot): void {
    for (const [file, contents] of snapshot) {
        const directory = path.dirname(file);
        if (contents && !readOptionalFile(file)?.equals(contents)) {
            fs.mkdirSync(directory, { recursive: true });
            writeFileAtomic.sync(file, contents);
        } else if (!contents && readOptionalFile(file)) {
            fs.rmSync(file);
            if (fs.readdirSync(directory).length === 0 && !fs.lstatSync(directory).isSymbolicLink()) {
                fs.rmdirSync(directory);
            }
        }
    }
}
