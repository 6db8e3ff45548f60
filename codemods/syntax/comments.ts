import type * as t from '@babel/types';

import { parentOf, siblingsOf } from './nodes';

export const MARKER = 'lossless-arrow-check';
export const SILENCER = 'lossless-arrow-ignore';

const IS_MARKER = new RegExp(String.raw`^[\s*]*${MARKER}\b:?\s*`);
const IS_SILENCER = new RegExp(String.raw`^[\s*]*${SILENCER}\b`);

export function lineStart(text: string, offset: number): number {
    let start = offset;
    while (start > 0 && !'\n\r\uFEFF'.includes(text[start - 1])) {
        start--;
    }
    return start;
}

export function startsLine(text: string, offset: number): boolean {
    let start = offset;
    while (text[start - 1] === ' ' || text[start - 1] === '\t') {
        start--;
    }
    return start === 0 || '\n\r\uFEFF'.includes(text[start - 1]);
}

/** The comments of a file, and which of them speak about which code. */
export class Comments {
    private readonly byEnd: Map<number, t.Comment>;
    private readonly anchors = new Map<t.Node, t.Node>();
    private readonly silencers: readonly t.Comment[];

    constructor(
        private readonly text: string,
        private readonly all: readonly t.Comment[],
    ) {
        this.byEnd = new Map(all.map((comment) => [comment.end!, comment]));
        this.silencers = all.filter(({ value }) => IS_SILENCER.test(value));
    }

    /** The nearest node around this one that a comment can precede: one that starts a line of code, or a statement. */
    anchorOf(inner: t.Node): t.Node {
        const passed: t.Node[] = [];
        let node = inner;
        while (!this.anchors.has(node) && !this.isAnchor(node)) {
            passed.push(node);
            node = parentOf(node)!;
        }
        const anchor = this.anchors.get(node) ?? node;
        passed.forEach((one) => this.anchors.set(one, anchor));
        return anchor;
    }

    private isAnchor(node: t.Node): boolean {
        const parent = parentOf(node);
        if (!parent) {
            return true;
        }
        const inMarkup = parent.type === 'JSXElement' || parent.type === 'JSXFragment';
        return (
            (!inMarkup && startsLine(this.text, node.start!)) ||
            (!!siblingsOf(node) && (parent.type === 'Program' || parent.start! < lineStart(this.text, node.start!)))
        );
    }

    /** The comments directly before an offset, nearest first, without those that trail the code above. */
    before(offset: number): t.Comment[] {
        const comments: t.Comment[] = [];
        for (let next = this.justBefore(offset); next; next = this.justBefore(next.start!)) {
            comments.push(next);
        }
        return comments;
    }

    private justBefore(offset: number): t.Comment | undefined {
        let end = offset;
        while (end > 0 && this.text.charCodeAt(end - 1) <= 32) {
            end--;
        }
        const comment = this.byEnd.get(end);
        const breaks = comment && (this.text.slice(end, offset).match(/\r\n?|\n/g)?.length ?? 0);
        return breaks === 0 || (breaks === 1 && startsLine(this.text, comment!.start!)) ? comment : undefined;
    }

    isSilenced(node: t.Node): boolean {
        if (this.silencers.length === 0) {
            return false;
        }
        const above = this.before(this.anchorOf(node).start!);
        return this.silencers.some(
            (comment) =>
                above.includes(comment) || lineStart(this.text, comment.start!) === lineStart(this.text, node.start!),
        );
    }

    markerOn(node: t.Node): t.Comment | undefined {
        return this.before(this.anchorOf(node).start!).find(({ value }) => IS_MARKER.test(value));
    }

    /** The markers that the file already has, each with its text and the offset of the code below it. */
    markers(): { comment: t.Comment; message: string; offset: number }[] {
        return this.all
            .filter(({ value }) => IS_MARKER.test(value))
            .flatMap((comment) => {
                const skip = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
                skip.lastIndex = comment.end!;
                const offset = comment.end! + skip.exec(this.text)![0].length;
                const silenced = this.before(offset).some((other) => this.silencers.includes(other));
                return silenced ? [] : [{ comment, message: comment.value.replace(IS_MARKER, '').trim(), offset }];
            });
    }
}
