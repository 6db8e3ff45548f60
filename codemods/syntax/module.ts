import type * as t from '@babel/types';

import { Comments } from './comments';
import { roleOf, specifiersIn, type PackageRole } from './packages';
import type { Syntax } from './parse';
import { Scopes } from './scope';

/** What is known of a file from the files around it. */
export interface Surroundings {
    /** False for a file that is read only to understand the others. */
    readonly writable: boolean;
    /** Code that the run does not see may use any of its exports. */
    readonly isPublic: boolean;
    /** Its package does not offer it to others, and no file outside the run imports it. */
    readonly isInternal: boolean;
    /** Every file that may read the application's one store, as Redux has it, is in the run. */
    readonly storeInSight: boolean;
    /** Its own package depends on Arrow or on a package that brings it, or has a file that imports one. */
    readonly packageUsesArrow: boolean;
    readonly packageUsesDuckDB: boolean;
    /** The `type` of its package.json. */
    readonly packageType?: string;
}

const TEST_FILE = /[\\/](?:__tests__|tests?|spec)[\\/](?:[^\\/]+[\\/]){0,2}[^\\/]+$|\.(?:test|spec)\.\w+$/;

export function isTestFile(path: string): boolean {
    return TEST_FILE.test(path);
}

/** One parsed file. */
export class Module {
    readonly scopes: Scopes;
    readonly comments: Comments;
    /** The project's own files that it imports, by specifier. */
    readonly imports = new Map<string, Module>();
    readonly specifiers: readonly string[];
    readonly roles: ReadonlySet<PackageRole>;
    readonly isEsModule: boolean;
    readonly isCommonJs: boolean;
    private readonly words = new Map<string, boolean>();
    private lineStarts?: number[];

    constructor(
        readonly path: string,
        readonly text: string,
        readonly syntax: Syntax,
        public around: Surroundings,
    ) {
        this.scopes = new Scopes(syntax.program);
        this.comments = new Comments(text, syntax.comments);
        this.specifiers = specifiersIn(text);
        this.roles = new Set(this.specifiers.map(roleOf));
        this.isEsModule = syntax.program.body.some(({ type }) => /^(?:Import|Export)/.test(type));
        this.isCommonJs = !this.isEsModule && /\brequire\s*\(|\bmodule\.exports\b|\bexports\.\w/.test(text);
    }

    /** Whether the text has the word, if only in a comment. */
    mentions(word: string): boolean {
        if (!this.words.has(word)) {
            this.words.set(word, this.text.includes(word));
        }
        return this.words.get(word)!;
    }

    get importsArrow(): boolean {
        return this.roles.has('arrow') || this.roles.has('duckdb');
    }

    /** Whether its top-level names are globals, which any other script can read. */
    get isClassicScript(): boolean {
        return this.path.endsWith('.js') && !this.isEsModule && !this.isCommonJs && !this.importsArrow;
    }

    /** Whether this file can get at Arrow's exports. A classic script has no way but the global. */
    get canImport(): boolean {
        return (
            this.usesGlobalArrow ||
            (this.around.packageUsesArrow && (!this.isClassicScript || this.around.packageType === 'module'))
        );
    }

    get usesGlobalArrow(): boolean {
        return (
            !this.importsArrow &&
            this.mentions('Arrow.') &&
            !this.scopes.lookup('Arrow', this.syntax.program) &&
            (this.scopes.names.has('Arrow') ||
                ['window', 'globalThis', 'self'].some((name) => this.mentions(`${name}.Arrow`)))
        );
    }

    lineAt(offset: number): number {
        const starts = (this.lineStarts ??= Array.from(
            this.text.matchAll(/\r\n?|\n/g),
            (match) => match.index! + match[0].length,
        ));
        let [low, high] = [0, starts.length];
        while (low < high) {
            const middle = (low + high) >> 1;
            if (starts[middle] <= offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low + 1;
    }

    textOf(node: t.Node): string {
        return this.text.slice(node.start!, node.end!);
    }

    /** Whether the template of a component may read this top-level name. */
    markupMentions(name: string): boolean {
        const { markup } = this.syntax;
        return (
            !!markup && new RegExp(String.raw`(?<![\w$]|[^.]\.)\$?${name.replaceAll('$', '\\$')}(?![\w$])`).test(markup)
        );
    }
}

/** A node, and the file that it is in. */
export interface Place {
    readonly module: Module;
    readonly node: t.Node;
}
