import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { errorCode, UserError } from '../errors.js';
import { onEarlyExit } from './cleanup.js';

/** File contents by relative path, with forward slashes. */
export type Files = Map<string, Buffer>;

/** Gives `use` an empty directory that is removed afterwards, on an error or a signal too. */
export async function withTemporaryDirectory<T>(use: (directory: string) => Promise<T>): Promise<T> {
    const directory = fs.realpathSync(fs.mkdtempSync(path.resolve(os.tmpdir(), 'lossless-arrow-')));
    const remove = (): void => fs.rmSync(directory, { recursive: true, force: true, maxRetries: 5 });
    const withdraw = onEarlyExit(remove);
    try {
        return await use(directory);
    } finally {
        remove();
        withdraw();
    }
}

/** The relative paths of the files below `directory`, sorted, with forward slashes. */
export function listFiles(directory: string): string[] {
    if (!fs.existsSync(directory)) {
        return [];
    }
    return fs.readdirSync(directory, { withFileTypes: true })
        .flatMap((entry) => entry.isDirectory()
            ? listFiles(path.join(directory, entry.name)).map((file) => `${entry.name}/${file}`)
            : [entry.name])
        .sort();
}

/** The contents of `file`, if there is such a file. */
export function readOptionalFile(file: string): Buffer | undefined {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file) : undefined;
}

/** An encoding in which `contents` can be read as text and written back with no byte changed. */
export function encodingOf(contents: Buffer | undefined): 'utf8' | 'latin1' {
    return !contents || isUtf8(contents) ? 'utf8' : 'latin1';
}

/** Text that starts with a byte-order mark, in UTF-8 or either UTF-16, as plain UTF-8. Other bytes stay as they are. */
export function withoutByteOrderMark(contents: Buffer): Buffer {
    const start = contents.toString('hex', 0, 3);
    if (start.startsWith('fffe') || start.startsWith('feff')) {
        const units = Buffer.from(contents.subarray(2, contents.length & ~1));
        return Buffer.from((start.startsWith('feff') ? units.swap16() : units).toString('utf16le'));
    }
    return start === 'efbbbf' ? contents.subarray(3) : contents;
}

export function readFiles(directory: string): Files {
    return new Map(listFiles(directory).map((file) => [file, fs.readFileSync(path.join(directory, file))]));
}

/** Writes every file beside its target and then renames them, so that a failed write leaves the old files whole. */
export function replaceFiles(directory: string, files: Files): void {
    const moves = [...files].map(([file, contents]) => {
        const target = path.resolve(directory, file);
        return { contents, target, draft: path.join(path.dirname(target), `.${path.basename(target)}.${process.pid}`) };
    });
    const drafts: string[] = [];
    try {
        for (const { contents, target, draft } of moves) {
            if (fs.statSync(target, { throwIfNoEntry: false })?.isDirectory()) {
                throw new UserError(`Cannot write ${target}: a directory has that name.`);
            }
            fs.mkdirSync(path.dirname(target), { recursive: true });
            drafts.push(draft);
            fs.writeFileSync(draft, contents);
        }
        moves.forEach(({ draft, target }) => fs.renameSync(draft, target));
    } finally {
        drafts.filter((draft) => fs.existsSync(draft)).forEach((draft) => fs.rmSync(draft));
    }
}

/** Fails now, and without making anything, if files could not be written into `directory` later. */
export function requireWritableDirectory(directory: string): void {
    let existing = path.resolve(directory);
    while (!fs.existsSync(existing) && existing !== path.dirname(existing)) {
        existing = path.dirname(existing);
    }
    if (!fs.statSync(existing).isDirectory()) {
        throw new UserError(`Cannot write to ${directory}: ${existing} is not a directory.`);
    }
    try {
        fs.accessSync(existing, fs.constants.W_OK);
    } catch (error) {
        throw new UserError(`Cannot write to ${directory} (${errorCode(error)}). Choose another place with --out.`);
    }
}

/** Whether `file` is `directory`, or lies below it. */
export function isInside(directory: string, file: string): boolean {
    const relative = path.relative(directory, file);
    return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

export function jsonFile(value: unknown): Buffer {
    return Buffer.from(`${JSON.stringify(value, null, 2)}\n`);
}
