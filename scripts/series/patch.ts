import { UserError } from '../errors.js';
import { withoutByteOrderMark } from '../system/files.js';
import { AUTHOR } from '../system/git.js';
import { formatHeader, type Header, parseHeader, trailerValues } from './header.js';

export interface Patch {
    /** `topic/name`: the path below patches/, less `.patch`. */
    name: string;
    header: Header;
    /** Bytes, since the files in it need not be UTF-8. */
    diff: Buffer;
}

const SEGMENT = String.raw`[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*(?:\.[\p{L}\p{M}\p{N}_-]+)*`;
const NAME = new RegExp(`^${SEGMENT}/${SEGMENT}$`, 'u');
// The subject may be folded over several lines, and other mail headers may follow it.
const SUBJECT_AND_BODY = /^Subject:(.*(?:\n[ \t].*)*)(?:\n[\w-]+: .*)*?\n(?:\n|(?![^]))([^]*)/m;
const DIFF_START = /^diff --git /m;

/** Whether `name` is `topic/name`, and safe both as a path and in the name of a branch. */
export function isPatchName(name: string): boolean {
    return NAME.test(name) && !/\.lock(\/|$)/.test(name);
}

export function patchFileName(name: string): string {
    return `${name}.patch`;
}

export function patchName(fileName: string): string {
    return fileName.replace(/\.patch$/, '');
}

/** The names under Requires, less those of patches that have since been folded into this one. */
export function requirements(patch: Patch): string[] {
    return namesUnder(patch, 'Requires').filter((name) => !formerNames(patch).includes(name));
}

/** The names of the patches that were folded into this one, or renamed to it. */
export function formerNames(patch: Patch): string[] {
    return namesUnder(patch, 'Formerly');
}

/** The patch that has the name, or once had it. */
export function findPatch(patches: readonly Patch[], name: string): Patch | undefined {
    return patches.find((patch) => patch.name === name) ?? patches.find((patch) => formerNames(patch).includes(name));
}

function namesUnder({ header }: Patch, key: 'Requires' | 'Formerly'): string[] {
    return trailerValues(header, key).flatMap((value) => value.split(/[\s,]+/)).filter(Boolean).map(patchName);
}

export function isBreaking(patch: Patch): boolean {
    return trailerValues(patch.header, 'Major').length > 0;
}

/** The files that a patch adds, changes or deletes. */
export function touchedFiles({ diff }: Patch): string[] {
    return [...diff.toString().matchAll(/^diff --git "?a\/.+ "?b\/(.+?)"?$/gm)].map((match) => match[1]);
}

/** The test files of a patch: those that upstream's jest would run. */
export function testFiles(patch: Patch): string[] {
    return touchedFiles(patch).filter((file) => /^test\/.*-tests\.ts$/.test(file));
}

/** Undoes what an editor, PowerShell or a checkout on Windows does to a patch file: its encoding, and its line breaks. */
export function normalizePatchFile(contents: Buffer): Buffer {
    const text = withoutByteOrderMark(contents).toString('latin1').replace(/[^\n]$/, '$&\n');
    // Git never ends a hunk header with CR, whereas a CR in other lines may belong to the patched file.
    return Buffer.from(/^@@ [^\n]*\r\n/m.test(text) ? text.replaceAll('\r\n', '\n') : text, 'latin1');
}

/** Reads our own format, and what `git format-patch` writes. */
export function parsePatch(name: string, contents: Buffer): Patch {
    const normalized = normalizePatchFile(contents);
    const start = normalized.toString('latin1').search(DIFF_START);
    if (start < 0) {
        throw new UserError(`patches/${patchFileName(name)} is not a patch: it has no "diff --git" line.`);
    }
    const mail = normalized.subarray(0, start).toString().replaceAll('\r\n', '\n').split(/^---$/m)[0];
    const [, subject = '', rest = mail] = SUBJECT_AND_BODY.exec(mail) ?? [];
    const title = subject.replace(/\n\s+/g, ' ').trim().replace(/^\[PATCH[^\]]*\]\s*/, '');
    const { body, trailers } = parseHeader(`title\n\n${rest}`);
    return { name, header: { title, body, trailers }, diff: normalized.subarray(start) };
}

/** A mail that `git am` and `git apply` read. It has no date and no hash, so it changes only when the patch does. */
export function formatPatch({ name, header, diff }: Patch): Buffer {
    const marker = /^(---$|diff --git )/m.exec(header.body);
    if (marker) {
        throw new UserError(`The message of ${name} has a line that starts with "${marker[0].trim()}", which git takes `
            + 'for the end of a message. Indent that line.');
    }
    const mail = `From: ${AUTHOR.name} <${AUTHOR.email}>\nSubject: ${formatHeader(header)}`;
    return Buffer.concat([Buffer.from(`${mail}\n---\n`), diff]);
}
