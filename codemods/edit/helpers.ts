import type * as t from '@babel/types';

import { startsLine } from '../syntax/comments';
import type { Module } from '../syntax/module';
import { contains, descend, isCall, keyName, lastName, literalOf, parentOf, unwrap } from '../syntax/nodes';
import { arrowEntry, roleOf } from '../syntax/packages';
import type { ScriptBlock } from '../syntax/script-blocks';
import type { Splicer } from './splicer';

export type Helper = 'timestampToMillis' | 'cellToMillis' | 'rowToMillis' | 'withNumberTimestamps' | 'InTimestampMode';

/** A place where the file loads Arrow. */
interface Load {
    readonly specifier: string;
    /** The import, or the declarator of a `require` or an `await import`. */
    readonly node: t.Node;
    readonly typesOnly: boolean;
    /** The name of the whole module. */
    readonly namespace?: t.Identifier;
    /** What is between the braces. */
    readonly names?: readonly (t.ImportSpecifier | t.ObjectProperty)[];
}

function loadedBy(init: t.Node): string | undefined {
    const node = unwrap(init);
    if (node.type === 'AwaitExpression') {
        const { argument } = node;
        return isCall(argument) && argument.callee.type === 'Import'
            ? literalOf(argument.arguments[0])?.toString()
            : undefined;
    }
    if (!isCall(node) || node.arguments.length === 0) {
        return undefined;
    }
    if (lastName(node) === 'require') {
        return literalOf(node.arguments[0])?.toString();
    }
    return /importStar|toESM|wildcard/i.test(lastName(node) ?? '') ? loadedBy(node.arguments[0]) : undefined;
}

function findLoads(program: t.Program): Load[] {
    const loads: Load[] = [];
    descend(program, (node) => addLoad(node, loads));
    return loads;
}

function addLoad(node: t.Node, loads: Load[]): void {
    if (node.type === 'ImportDeclaration') {
        const names = node.specifiers.filter((one): one is t.ImportSpecifier => one.type === 'ImportSpecifier');
        const namespace = node.specifiers.find(({ type }) => type !== 'ImportSpecifier')?.local;
        loads.push({ specifier: node.source.value, node, typesOnly: node.importKind === 'type', namespace, names });
    } else if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
        loads.push({
            specifier: node.moduleReference.expression.value,
            node,
            typesOnly: node.importKind === 'type',
            namespace: node.id,
        });
    } else if (node.type === 'VariableDeclarator' && node.init && loadedBy(node.init)) {
        const { id } = node;
        const plain =
            id.type === 'ObjectPattern' &&
            !id.typeAnnotation &&
            id.properties.every(({ type }) => type === 'ObjectProperty');
        const names = plain ? (id.properties as t.ObjectProperty[]) : undefined;
        loads.push({
            specifier: loadedBy(node.init)!,
            node,
            typesOnly: false,
            namespace: id.type === 'Identifier' ? id : undefined,
            names,
        });
    }
}

function importedName(name: t.ImportSpecifier | t.ObjectProperty): string | undefined {
    return name.type === 'ImportSpecifier' ? keyName(name.imported) : keyName(name.key, name.computed);
}

/** Gives the names by which a file can call the helpers, and imports them the way the file imports the rest. */
export class Helpers {
    /** The packages that the helpers are taken from. */
    readonly packages = new Set<string>();
    private readonly module: Module;
    private readonly loads: Load[];
    private readonly added = new Map<Load | undefined, Set<Helper>>();
    private readonly locals = new Map<Helper, string>();

    /** `block` is where new imports go. */
    constructor(
        private readonly splicer: Splicer,
        private readonly block: ScriptBlock,
    ) {
        this.module = splicer.module;
        this.loads = this.module.roles.has('arrow')
            ? findLoads(this.module.syntax.program).filter(({ specifier }) => roleOf(specifier) === 'arrow')
            : [];
    }

    nameAt(helper: Helper, site: t.Node): string {
        const { scopes, usesGlobalArrow } = this.module;
        if (usesGlobalArrow) {
            return `Arrow.${helper}`;
        }
        const isType = helper === 'InTimestampMode';
        const usable = this.loads.filter(
            (load) =>
                arrowEntry(load.specifier) === load.specifier &&
                this.reaches(load, site) &&
                (isType ? load.node.type !== 'VariableDeclarator' : !load.typesOnly),
        );
        const visible = (id: t.Node | undefined): id is t.Identifier =>
            id?.type === 'Identifier' && scopes.lookup(id.name, site)?.id === id;
        this.packages.add(usable[0]?.specifier ?? this.entry);
        for (const name of usable.flatMap(({ names }) => names ?? [])) {
            const local = name.type === 'ImportSpecifier' ? name.local : name.value;
            if (importedName(name) === helper && visible(local)) {
                return local.name;
            }
        }
        const namespace = usable.map((load) => load.namespace).find(visible);
        const braces = usable.find(
            ({ names, node }) => names?.length && node.start! >= this.block.start && node.end! <= this.block.end,
        );
        if (namespace && !braces) {
            return `${namespace.name}.${helper}`;
        }
        this.added.set(braces, (this.added.get(braces) ?? new Set()).add(helper));
        if (!this.locals.has(helper)) {
            const taken = scopes.names.has(helper) || scopes.types.has(helper);
            this.locals.set(helper, taken ? this.splicer.freshName(`arrow ${helper}`) : helper);
        }
        return this.locals.get(helper)!;
    }

    /** Writes the imports. */
    finish(): void {
        const fresh = this.added.get(undefined);
        for (const [load, helpers] of this.added) {
            // A second declaration of a name in one scope would be an error.
            const topLevel =
                load && (load.node.type !== 'VariableDeclarator' || parentOf(parentOf(load.node)!)?.type === 'Program');
            const needed = [...helpers]
                .filter((helper) => !(topLevel && fresh?.has(helper)))
                .sort((a, b) => a.localeCompare(b));
            if (load) {
                this.merge(load, needed);
            } else {
                this.declare(needed);
            }
        }
    }

    private get entry(): string {
        return this.loads.length > 0 ? arrowEntry(this.loads[0].specifier) : 'apache-arrow';
    }

    /** Whether what a `require` declares is in scope, and set, by the time the site runs. */
    private reaches({ node }: Load, site: t.Node): boolean {
        if (node.type !== 'VariableDeclarator') {
            return true;
        }
        const scope = parentOf(parentOf(node)!)!;
        return contains(scope, site) && node.end! <= site.start!;
    }

    private specifier(helper: Helper, esm: boolean, typesOnly: boolean): string {
        const local = this.locals.get(helper)!;
        const name = local === helper ? helper : `${helper}${esm ? ' as' : ':'} ${local}`;
        return helper === 'InTimestampMode' && !typesOnly ? `type ${name}` : name;
    }

    private merge({ names, node, typesOnly }: Load, helpers: readonly Helper[]): void {
        const { text } = this.module;
        const existing = names!;
        const last = existing.at(-1)!;
        const ownLines = existing.every(({ start }) => startsLine(text, start!));
        const gap = ownLines
            ? this.splicer.style.breakAt(last.start!)
            : existing.length > 1 && text[last.start! - 1] === ','
              ? ''
              : ' ';
        const spelled = existing.map((name) => importedName(name) ?? '');
        const orders = [
            (a: string, b: string): number => a.localeCompare(b),
            (a: string, b: string): number => (a < b ? -1 : 1),
        ];
        const order = orders.find((compare) =>
            spelled.every((name, i) => i === 0 || compare(spelled[i - 1], name) <= 0),
        );
        for (const helper of helpers) {
            const code = this.specifier(helper, node.type === 'ImportDeclaration', typesOnly);
            const next =
                order && helper !== 'InTimestampMode'
                    ? existing.find((_, i) => order(helper, spelled[i]) < 0)
                    : undefined;
            const commented = /^\s*,?[ \t]*\/[/*]/.test(text.slice(last.end!, last.end! + 80));
            const before = next ?? (commented ? last : undefined);
            if (before) {
                this.splicer.insert(before.start!, `${code},${gap}`);
            } else {
                this.splicer.insert(last.end!, `,${gap}${code}`);
            }
        }
    }

    private declare(helpers: readonly Helper[]): void {
        const { module, splicer, block } = this;
        const { style } = splicer;
        const body = module.syntax.program.body.filter(({ start }) => start! >= block.start && start! < block.end);
        const requires =
            /\.cjs$/.test(module.path) ||
            (!module.isEsModule &&
                !module.syntax.typescript &&
                module.syntax.markup === undefined &&
                !/\.mjs$/.test(module.path) &&
                (module.isCommonJs || module.around.packageType !== 'module')) ||
            (module.isCommonJs && !helpers.includes('InTimestampMode'));
        const typesOnly = helpers.every((helper) => helper === 'InTimestampMode');
        const pad =
            /\b(?:import|const|var)\s*\{\w/.test(module.text) && !/\b(?:import|const|var) \{ /.test(module.text)
                ? ''
                : ' ';
        const names = `{${pad}${helpers.map((helper) => this.specifier(helper, !requires, typesOnly)).join(', ')}${pad}}`;
        const source = style.quote(this.entry);
        const code = requires
            ? `const ${names} = require(${source})`
            : `import ${typesOnly ? 'type ' : ''}${names} from ${source}`;
        const loadsSomething = (statement: t.Statement): boolean =>
            /Import/.test(statement.type) ||
            (statement.type === 'VariableDeclaration' &&
                statement.declarations.every(({ init }) => init && loadedBy(init)));
        const end = body.findIndex((statement) => !loadsSomething(statement));
        const leading = body.slice(0, end < 0 ? undefined : end);
        const isPackage = (statement: t.Statement): boolean => !/['"](?:[.~#]|@\/)/.test(module.textOf(statement));
        const after =
            leading.findLast((statement) => this.loads.some(({ node }) => contains(statement, node))) ??
            leading.findLast(isPackage);
        if (after) {
            splicer.insertAfter(after, code);
        } else {
            this.declareFirst(body[0], code, leading.length === 0);
        }
    }

    /** Goes below the shebang, the licence and the directives, but above a comment that documents the statement. */
    private declareFirst(statement: t.Statement, code: string, blankLine: boolean): void {
        const { text, comments } = this.module;
        const { style } = this.splicer;
        const attached = comments.before(statement.start!);
        const header = attached.findIndex(({ value }) =>
            /@(?:license|licence|flow|jsx\w*|ts-(?:no)?check|file\w*|\w+-environment)\b|copyright|licen[sc]e|^!|^\/ <|eslint-(?:disable|env)\s/i.test(
                value,
            ),
        );
        const offset = attached.slice(0, header < 0 ? undefined : header).at(-1)?.start ?? statement.start!;
        const gap = (blankLine ? style.newline(offset) : '') + style.breakAt(offset);
        this.splicer.insert(offset, code + (startsLine(text, offset) ? style.terminator(statement) + gap : '; '));
    }
}
