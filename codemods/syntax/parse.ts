import path from 'node:path';

import { parse, type ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';

import { codeOf, componentBlocks, markupOf, type ScriptBlock } from './script-blocks';

export interface Syntax {
    readonly program: t.Program;
    readonly comments: readonly t.Comment[];
    readonly blocks: readonly ScriptBlock[];
    /** The template of a component; undefined for a script. */
    readonly markup?: string;
    readonly typescript: boolean;
}

export class ParseError extends Error {
    constructor(
        message: string,
        readonly line: number,
    ) {
        super(message);
    }
}

const COMMON: ParserPlugin[] = ['decoratorAutoAccessors', 'deprecatedImportAssert', 'exportDefaultFrom'];

/** Errors about names, which depend on how a file is loaded or compiled and leave the tree whole. */
const TOLERATED = new Set(['VarRedeclaration', 'DuplicateExport', 'UnsupportedParameterDecorator']);

function dialects(file: string, languages: readonly string[]): ParserPlugin[][] {
    if (!languages.some((language) => language.includes('ts'))) {
        return [
            ['jsx', 'decorators'],
            ['jsx', 'flow', 'decorators-legacy'],
        ];
    }
    const typescript: ParserPlugin = ['typescript', { dts: /\.d\.[cm]?ts$/.test(file) }];
    const base: ParserPlugin[] = languages.includes('tsx') ? [typescript, 'jsx'] : [typescript];
    return [
        [...base, 'decorators-legacy'],
        [...base, 'decorators'],
    ];
}

function parseAs(code: string, plugins: ParserPlugin[], sourceType: 'module' | 'script'): t.File {
    const file = parse(code, {
        sourceType,
        plugins: [...plugins, ...COMMON],
        attachComment: false,
        errorRecovery: true,
        allowAwaitOutsideFunction: sourceType === 'module',
        allowReturnOutsideFunction: true,
        allowUndeclaredExports: true,
    });
    const error = file.errors?.find(({ reasonCode }) => !TOLERATED.has(reasonCode));
    if (error) {
        throw error;
    }
    return file;
}

/** Parses a script or a component, by the file's extension. Offsets in the tree are offsets in `text`. */
export function parseFile(file: string, text: string): Syntax {
    const extension = path.extname(file).slice(1).toLowerCase();
    const component = extension === 'vue' || extension === 'svelte';
    const blocks = component
        ? componentBlocks(text)
        : [{ start: 0, end: text.length, language: extension, shared: true }];
    const languages = blocks.map(({ language }) => language);
    // A shebang must come first, so after a byte-order mark it is read as a comment.
    const code = component ? codeOf(text, blocks) : text.replace(/^\uFEFF#!/, '\uFEFF//');
    const failures: ParseError[] = [];
    for (const sourceType of ['module', 'script'] as const) {
        for (const plugins of dialects(file, languages)) {
            try {
                const { program, comments } = parseAs(code, plugins, sourceType);
                const markup = component ? markupOf(text, blocks) : undefined;
                const typescript = languages.some((language) => language.includes('ts'));
                return { program, comments: comments ?? [], blocks, markup, typescript };
            } catch (error) {
                const { message, loc } = error as Error & { loc?: { line: number } };
                failures.push(new ParseError(message.replace(/\.? \(\d+:\d+\)$/, ''), loc?.line ?? 1));
            }
        }
    }
    // The dialect that got furthest is most likely the file's own.
    throw failures.reduce((best, failure) => (failure.line > best.line ? failure : best));
}
