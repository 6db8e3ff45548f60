import path from 'node:path';

import { isInside } from '../system/files.js';

/** A count with its noun: `1 patch`, `2 patches`. */
export function counted(count: number, noun: string): string {
    return `${count} ${noun}${count === 1 ? '' : noun.endsWith('ch') ? 'es' : 's'}`;
}

/** A path as the user would write it: relative when it is below the current directory. */
export function displayPath(file: string): string {
    return isInside(process.cwd(), file) ? path.relative(process.cwd(), file) || '.' : file;
}

/** Quotes an argument of a line that the user will paste into a shell. */
export function shellWord(word: string): string {
    if (process.platform === 'win32') {
        return /^[\w@+=:./\\-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
    }
    return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll('\'', String.raw`'\''`)}'`;
}

/** Shows `text` on a line of the terminal that the next call overwrites. Without text, it clears that line. */
export function showStatus(text = ''): void {
    if (process.stderr.isTTY) {
        process.stderr.cursorTo(0);
        process.stderr.write(text);
        process.stderr.clearLine(1);
    }
}

/** The end of a command's `--help`. */
export function examples(...lines: string[]): string {
    return `\nExample${lines.length > 1 ? 's' : ''}:${lines.map((line) => `\n  $ lossless-arrow ${line}`).join('')}`;
}
