import fs from 'node:fs';
import path from 'node:path';

import { UserError } from '../errors.js';
import { readJson } from '../project.js';
import { isInside, jsonFile } from '../system/files.js';
import type { Setting } from './managers.js';

export const VENDOR = 'vendor';
export const RECORD_FILE = `${VENDOR}/lossless-arrow.json`;

/** A setting that install made, with what it takes to undo it. */
export interface Change extends Setting {
    /** The value that it replaced. */
    was?: string;
    /** How many of its keys existed before. The rest go, if they are left empty. */
    existed: number;
}

/** What install has added to a project. It is committed, so that any clone can switch or go back. */
export interface InstallRecord {
    /** The names of the files that it put into vendor/. */
    files: string[];
    changes: Change[];
}

export function readRecord(root: string): InstallRecord {
    const file = path.join(root, RECORD_FILE);
    if (!fs.existsSync(file)) {
        return { files: [], changes: [] };
    }
    const { files, changes } = { ...readJson<Partial<InstallRecord>>(file) };
    const isName = (name: unknown): boolean => typeof name === 'string' && !/[\\/]/.test(name);
    const isChange = (change: Change | null): boolean => typeof change?.file === 'string' && Array.isArray(change.keys)
        && isInside(root, path.resolve(root, change.file));
    if (!Array.isArray(files) || !files.every(isName) || !Array.isArray(changes) || !changes.every(isChange)) {
        throw new UserError(`${file} is not what install wrote. Restore it from version control, or delete it.`);
    }
    return { files, changes };
}

export function formatRecord(record: InstallRecord): Buffer {
    return jsonFile({ about: 'What `lossless-arrow install` added, for `install stock` to take away.', ...record });
}
