import os from 'node:os';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';

import { Parser } from 'tar';

import type { Target } from '../build/plan.js';
import { errorCode } from '../errors.js';
import type { Project } from '../project.js';
import { readOptionalFile, replaceFiles, withTemporaryDirectory } from '../system/files.js';

/** What tells one apache-arrow from another, in its package.json. Stock has no `lossless`. */
export interface Identity {
    name?: string;
    version?: string;
    lossless?: { digest?: string };
}

export function isBuildOf({ name, version, digest }: Target, identity: Identity | undefined): boolean {
    return identity?.name === name && identity.version === version && identity.lossless?.digest === digest;
}

/** The bytes of `file`, if it is a whole tarball of `target`. */
export function readBuildOf(target: Target, file: string): Buffer | undefined {
    const contents = readOptionalFile(file);
    return contents && isBuildOf(target, identityOf(contents)) ? contents : undefined;
}

/** The tarball of `target`: one that install or `npm start` has built before, or a new one. */
export async function obtainTarball(project: Project, target: Target, onProgress: (step: string) => void): Promise<Buffer> {
    const cache = cacheDirectory();
    for (const file of [cache, path.join(project.root, 'out')].map((directory) => path.join(directory, target.fileName))) {
        const contents = readBuildOf(target, file);
        if (contents) {
            onProgress(`Using ${file}, which was built before`);
            return contents;
        }
    }
    onProgress(`Building apache-arrow ${target.version}, which takes up to a minute, once`);
    const { buildTarballs } = await import('../build/build.js');
    const contents = await withTemporaryDirectory(async (out) => {
        const [{ file }] = await buildTarballs(project, { major: String(target.major), out, onProgress });
        return readOptionalFile(file) as Buffer;
    });
    try {
        replaceFiles(cache, new Map([[target.fileName, contents]]));
    } catch (error) {
        onProgress(`Cannot keep it in ${cache} (${errorCode(error) ?? String(error)}), so it will be built again next time`);
    }
    return contents;
}

function cacheDirectory(): string {
    const { LOSSLESS_ARROW_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
    const caches = XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), '.cache');
    return path.resolve(LOSSLESS_ARROW_CACHE || path.join(caches, 'lossless-arrow'));
}

function identityOf(tarball: Buffer): Identity | undefined {
    const chunks: Buffer[] = [];
    try {
        new Parser({
            filter: (file) => file === 'package/package.json',
            onReadEntry: (entry) => entry.on('data', (chunk: Buffer) => chunks.push(chunk)),
        }).end(gunzipSync(tarball));
        return JSON.parse(Buffer.concat(chunks).toString()) as Identity;
    } catch {
        // A file that is cut short or damaged fails gzip's checksum, and is as good as none.
        return undefined;
    }
}
