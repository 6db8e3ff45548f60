import fs from 'node:fs';

import { decode, EncodingError, type Encoding } from './encoding';

export const MAX_FILE_BYTES = 2 * 1024 * 1024;

export interface Source {
    readonly path: string;
    readonly text: string;
    readonly encoding: Encoding;
}

/** Why a file was left as it is. Only `too-large` is no failure. */
export interface Problem {
    readonly kind: 'too-large' | 'unreadable' | 'encoding' | 'syntax' | 'uncommitted' | 'unwritable' | 'internal';
    readonly message: string;
    readonly line?: number;
}

export function readSource(path: string): Source | Problem {
    try {
        if (fs.statSync(path).size > MAX_FILE_BYTES) {
            return {
                kind: 'too-large',
                message: `it is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB; migrate its sources and build it again`,
            };
        }
        return { path, ...decode(fs.readFileSync(path)) };
    } catch (error) {
        return { kind: error instanceof EncodingError ? 'encoding' : 'unreadable', message: (error as Error).message };
    }
}

/** As much of a file that is too large as may be read, which is where its imports are. */
export function startOf(path: string): Source {
    const bytes = Buffer.alloc(MAX_FILE_BYTES);
    const descriptor = fs.openSync(path, 'r');
    try {
        return { path, text: bytes.toString('latin1', 0, fs.readSync(descriptor, bytes)), encoding: 'legacy' };
    } finally {
        fs.closeSync(descriptor);
    }
}
