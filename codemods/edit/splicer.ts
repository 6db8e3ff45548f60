import type * as t from '@babel/types';
import MagicString from 'magic-string';

import { startsLine } from '../syntax/comments';
import type { Module } from '../syntax/module';
import { parentOf, siblingsOf } from '../syntax/nodes';
import { Style } from './style';

interface Wrap {
    readonly start: number;
    readonly end: number;
    readonly before: string;
    readonly after: string;
}

function countLines(text: string): number {
    return text.match(/\r\n?|\n/g)?.length ?? 0;
}

/** Collects changes to a module's text. Nothing outside them is touched. */
export class Splicer {
    readonly style: Style;
    private readonly wraps: Wrap[] = [];
    private readonly insertions: { readonly offset: number; readonly text: string }[] = [];
    private readonly replacements = new Map<number, { start: number; end: number; text: string }>();
    private readonly removals: { readonly start: number; readonly end: number }[] = [];
    private shifts?: { readonly offset: number; readonly lines: number }[];
    private readonly taken = new Set<string>();

    constructor(readonly module: Module) {
        this.style = new Style(module);
    }

    /** A name in camel case that nothing in the file has. With `shared`, later calls may give it again. */
    freshName(words: string, shared = false): string {
        const parts = words
            .split(/[^A-Za-z\d]+/)
            .filter(Boolean)
            .map((word) => (word === word.toUpperCase() ? word.toLowerCase() : word));
        const joined = parts
            .map((word, i) => (i > 0 ? word[0].toUpperCase() : word[0].toLowerCase()) + word.slice(1))
            .join('');
        const base = /^\d/.test(joined) ? `_${joined}` : joined;
        for (let n = 1; ; n++) {
            const name = n === 1 ? base : `${base}${n}`;
            if (this.module.scopes.names.has(name) || this.taken.has(name) || this.module.markupMentions(name)) {
                continue;
            }
            if (!shared) {
                this.taken.add(name);
            }
            return name;
        }
    }

    /** Puts text around an expression or a type. */
    wrap(node: t.Node, before: string, after: string): void {
        const parent = parentOf(node);
        const key =
            parent?.type === 'ObjectProperty' && parent.shorthand && parent.value === node
                ? `${this.module.textOf(node)}: `
                : '';
        const { text } = this.module;
        if (
            node.extra?.parenthesized &&
            node.type !== 'SequenceExpression' &&
            /\w\($/.test(before) &&
            after === ')' &&
            text[node.start! - 1] === '(' &&
            text[node.end!] === ')' &&
            parent?.type !== 'NewExpression'
        ) {
            // The parentheses that are there serve as the call's.
            const space = /[\w$]/.test(text[node.start! - 2] ?? '') ? ' ' : '';
            this.wraps.push({
                start: node.start! - 1,
                end: node.end! + 1,
                before: space + before.slice(0, -1),
                after: '',
            });
            return;
        }
        const [open, close] = node.type === 'SequenceExpression' && before ? ['(', ')'] : ['', ''];
        // Minified code has `return(x)` and `of[x]`, where a name must not run into the keyword.
        const space = /[\w$]/.test(text[node.start! - 1] ?? '') && before ? ' ' : '';
        this.wraps.push({
            start: node.start!,
            end: node.end!,
            before: space + key + before + open,
            after: close + after,
        });
    }

    replace(start: number, end: number, text: string): void {
        this.replacements.set(start, { start, end, text });
    }

    /** Takes out a comment, with its line if nothing else is on it. */
    removeComment({ start, end }: t.Comment): void {
        const { text } = this.module;
        const lineEnd = startsLine(text, start!)
            ? /^(?:\r\n?|\n)[ \t]*/.exec(text.slice(end!, end! + 200))?.[0]
            : undefined;
        this.removals.push({ start: start!, end: end! + (lineEnd?.length ?? Number(text[end!] === ' ')) });
    }

    insert(offset: number, text: string): void {
        this.insertions.push({ offset, text });
    }

    /** Adds a statement before another, and before the comments that belong to that one. */
    insertBefore(statement: t.Node, code: string): void {
        const { text, comments } = this.module;
        const offset =
            comments.before(statement.start!).findLast(({ start }) => start! >= this.firstOffsetOf(statement))?.start ??
            statement.start!;
        const ownLine = startsLine(text, offset);
        this.insert(offset, code + (ownLine ? this.style.terminator(statement) + this.style.breakAt(offset) : '; '));
    }

    /** Adds a statement after another, and after a comment that trails that one. */
    insertAfter(statement: t.Node, code: string): void {
        const { text } = this.module;
        const siblings = siblingsOf(statement) ?? [];
        const trailing = /[ \t]*(?:\/\/[^\r\n]*|\/\*[^\r\n]*?\*\/[ \t]*)?(?=[\r\n]|$)/y;
        trailing.lastIndex = statement.end!;
        const rest = trailing.exec(text)?.[0];
        if (rest === undefined || /<\/script/i.test(rest)) {
            this.insert(statement.end!, `${text[statement.end! - 1] === ';' ? '' : ';'} ${code};`);
        } else {
            const next = siblings[siblings.indexOf(statement as t.Statement) + 1];
            this.insert(
                statement.end! + rest.length,
                this.style.breakAt(statement.start!) + code + this.style.terminator(next),
            );
        }
    }

    private firstOffsetOf(statement: t.Node): number {
        // The comments before a file's first statement are its licence and its pragmas.
        return parentOf(statement)?.type === 'Program' && siblingsOf(statement)![0] === statement
            ? statement.start!
            : 0;
    }

    /** The line that an offset of the old text is on in the new. */
    lineAfter(offset: number, line: number): number {
        this.shifts ??= [
            ...this.insertions.map((insertion) => ({ offset: insertion.offset, lines: countLines(insertion.text) })),
            ...this.removals.map(({ start, end }) => ({
                offset: end,
                lines: -countLines(this.module.text.slice(start, end)),
            })),
        ].filter(({ lines }) => lines !== 0);
        return this.shifts.reduce((sum, shift) => sum + (shift.offset <= offset ? shift.lines : 0), line);
    }

    toString(): string {
        const output = new MagicString(this.module.text);
        this.removals.forEach(({ start, end }) => output.remove(start, end));
        this.replacements.forEach(({ start, end, text }) => output.update(start, end, text));
        for (const { start, end, before, after } of this.wraps.toSorted(
            (a, b) => a.end - a.start - (b.end - b.start),
        )) {
            output.prependRight(start, before).appendLeft(end, after);
        }
        this.insertions.forEach(({ offset, text }) => output.appendLeft(offset, text));
        return output.toString();
    }
}
