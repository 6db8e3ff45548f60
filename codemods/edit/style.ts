import type * as t from '@babel/types';

import { lineStart } from '../syntax/comments';
import type { Module } from '../syntax/module';

/** How a file is written, so that what is added to it looks the same. */
export class Style {
    readonly semicolon: string;
    private readonly mark: string;
    private readonly bareParameters: boolean;

    constructor(private readonly module: Module) {
        const { text, syntax } = module;
        const specifier = /\b(?:from\s*|require\s*\(\s*|import\s*\(?\s*)(['"])/.exec(text);
        this.mark = specifier?.[1] ?? /[(=,]\s*(['"])/.exec(text)?.[1] ?? "'";
        const sample = syntax.program.body.find(({ type }) =>
            /^(?:Import|Variable)Declaration$|^ExpressionStatement$/.test(type),
        );
        this.semicolon = (sample ? text[sample.end! - 1] === ';' : /;\s*(?:\}|$)/m.test(text)) ? ';' : '';
        this.bareParameters = /[(,]\s*\w+\s*=>/.test(text) && !/\(\w+\)\s*=>/.test(text);
    }

    quote(value: string): string {
        // Escapes keep the text within what any encoding of the file can hold.
        const inner = JSON.stringify(value)
            .slice(1, -1)
            .replace(/[^ -~]/g, (char) =>
                this.module.text.includes(char) ? char : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
            );
        return this.mark === '"' ? `"${inner}"` : `'${inner.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
    }

    parameter(name: string): string {
        return this.bareParameters ? name : `(${name})`;
    }

    /** The line end in use around an offset. */
    newline(offset: number): string {
        const next = /\r\n?|\n/g;
        next.lastIndex = offset;
        return (next.exec(this.module.text) ?? /(\r\n?|\n)(?=[^\r\n]*$)/.exec(this.module.text))?.[0] ?? '\n';
    }

    indentation(offset: number): string {
        const blank = /[ \t]*/y;
        blank.lastIndex = lineStart(this.module.text, offset);
        return blank.exec(this.module.text)![0];
    }

    /** A line break, and the indentation of the line that the offset is on. */
    breakAt(offset: number): string {
        return this.newline(offset) + this.indentation(offset);
    }

    /** What ends a statement that is put before `next`. */
    terminator(next: t.Node | undefined): string {
        return next && '([`+-/<'.includes(this.module.text[next.start!]) ? ';' : this.semicolon;
    }
}
