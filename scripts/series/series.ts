import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

import { UserError } from '../errors.js';
import { type Files, replaceFiles, withoutByteOrderMark } from '../system/files.js';
import {
    formatPatch, isPatchName, normalizePatchFile, parsePatch, type Patch, patchFileName, patchName,
} from './patch.js';

const ORDER_FILE = 'series';

/** The names in the order file. Blank lines and `#` comments are skipped, and no file is an empty series. */
export function readOrder(directory: string): string[] {
    const file = path.join(directory, ORDER_FILE);
    const lines = fs.existsSync(file) ? withoutByteOrderMark(fs.readFileSync(file)).toString().split('\n') : [];
    const names: string[] = [];
    for (const [index, line] of lines.entries()) {
        const entry = line.replace(/(^|\s)#[^]*/, '').trim();
        if (entry === '') {
            continue;
        }
        const name = patchName(entry);
        if (name === entry || !isPatchName(name)) {
            throw new UserError(`patches/series, line ${index + 1}: expected topic/name.patch, found "${entry}".`);
        }
        if (names.includes(name)) {
            throw new UserError(`patches/series, line ${index + 1}: ${entry} is listed twice.`);
        }
        names.push(name);
    }
    return names;
}

export function readSeries(directory: string): Patch[] {
    return readOrder(directory).map((name) => {
        const file = path.join(directory, patchFileName(name));
        if (!fs.existsSync(file)) {
            throw new UserError(`patches/series lists ${patchFileName(name)}, but there is no such file.`);
        }
        return parsePatch(name, fs.readFileSync(file));
    });
}

/** A hash of the series on disk, which tells whether it has changed. It is defined for a broken series too. */
export function seriesFingerprint(directory: string): string {
    const hash = createHash('sha256');
    for (const name of readOrder(directory)) {
        hash.update(`${name}\0`).update(readPatchFile(directory, name) ?? '').update('\0');
    }
    return hash.digest('hex');
}

export interface SeriesChanges {
    written: Files;
    removed: string[];
}

/** What must change on disk for the folder to hold `patches`. Line endings and comments do not count. */
export function seriesChanges(directory: string, patches: readonly Patch[]): SeriesChanges {
    const written: Files = new Map();
    for (const patch of patches) {
        const contents = formatPatch(patch);
        if (!readPatchFile(directory, patch.name)?.equals(contents)) {
            written.set(patchFileName(patch.name), contents);
        }
    }
    const before = readOrder(directory).map(patchFileName);
    const after = patches.map(({ name }) => patchFileName(name));
    if (before.join() !== after.join()) {
        written.set(ORDER_FILE, Buffer.from(after.map((file) => `${file}\n`).join('')));
    }
    return { written, removed: before.filter((file) => !after.includes(file)) };
}

export function changedFiles({ written, removed }: SeriesChanges): string[] {
    return [...written.keys(), ...removed];
}

export function writeSeries(directory: string, patches: readonly Patch[]): SeriesChanges {
    const changes = seriesChanges(directory, patches);
    replaceFiles(directory, changes.written);
    for (const file of changes.removed.map((name) => path.join(directory, name))) {
        fs.rmSync(file, { force: true });
        const topic = path.dirname(file);
        if (fs.existsSync(topic) && fs.readdirSync(topic).length === 0) {
            fs.rmdirSync(topic);
        }
    }
    return changes;
}

function readPatchFile(directory: string, name: string): Buffer | undefined {
    const file = path.join(directory, patchFileName(name));
    return fs.existsSync(file) ? normalizePatchFile(fs.readFileSync(file)) : undefined;
}
