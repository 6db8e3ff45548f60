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
    readonly projectUsesArrow: boolean;
    readonly projectUsesDuckDB: boolean;
    /** The `type` of its package.json. */
    readonly packageType?: string;
}

/** One parsed file. */
export class Module {
    readonly scopes: Scopes;
    readonly comments: Comments;
    /** The project's own files that it imports, by specifier. */
    readonly imports = new Map<string, Module>();
    readonly specifiers: readonly string[];
    readonly roles: ReadonlySet<PackageRole>;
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
    }

    get importsArrow(): boolean {
        return this.roles.has('arrow') || this.roles.has('duckdb');
    }

    get isEsModule(): boolean {
        return this.syntax.program.body.some(({ type }) => /^(?:Import|Export)/.test(type));
    }

    get isCommonJs(): boolean {
        return !this.isEsModule && /\brequire\s*\(|\bmodule\.exports\b|\bexports\.\w/.test(this.text);
    }

    /** Whether it is known how this file could get at Arrow's exports. A classic script has no way but the global. */
    get canImport(): boolean {
        return (
            !this.path.endsWith('.js') ||
            this.around.packageType === 'module' ||
            this.isEsModule ||
            this.isCommonJs ||
            this.importsArrow ||
            this.usesGlobalArrow
        );
    }

    get usesGlobalArrow(): boolean {
        return (
            !this.importsArrow &&
            /\bArrow\.\w/.test(this.text) &&
            !this.scopes.lookup('Arrow', this.syntax.program) &&
            (this.scopes.names.has('Arrow') || /\b(?:window|globalThis|self)\.Arrow\b/.test(this.text))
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
