import { parse } from '@babel/parser';
import type * as t from '@babel/types';

import type { Module } from '../../syntax/module';
import { descend, isFunction, keyName, parentOf, setParent } from '../../syntax/nodes';

/** A tag with a type, such as `@param {Table} table`. */
interface Tag {
    readonly tag: string;
    readonly type: string;
    readonly name?: string;
}

/** What a `@typedef` defines, or where an `@import` points. */
type Documented = { readonly node: t.Node } | { readonly specifier: string; readonly path: readonly string[] };

function tagsIn(comment: string): Tag[] {
    const text = comment.replace(/^\s*\*/gm, ' ');
    return Array.from(text.matchAll(/@(\w+)\s*\{/g), (match) => {
        const start = match.index! + match[0].length;
        let end = start;
        for (let depth = 1; end < text.length && depth > 0; end++) {
            depth += Number(text[end] === '{') - Number(text[end] === '}');
        }
        return { tag: match[1], type: text.slice(start, end - 1), name: /^\s*\[?([\w$.]+)/.exec(text.slice(end))?.[1] };
    });
}

function parseTypeScript(code: string): t.Statement | undefined {
    try {
        return parse(code, { sourceType: 'module', plugins: ['typescript'] }).program.body[0];
    } catch {
        // JSDoc is a comment, and may say anything.
        return undefined;
    }
}

/** Reads a JSDoc type as the TypeScript type that means the same. */
function parseType(type: string, module: Module): t.Node | undefined {
    const plain = type.replace(/\.</g, '<').replace(/(^|[<|,(]\s*)[?!]|^\.\.\.|[=?!]$/g, '$1');
    const alias = parseTypeScript(`type T = ${plain}`);
    if (alias?.type !== 'TSTypeAliasDeclaration') {
        return undefined;
    }
    setParent(alias, module.syntax.program);
    descend(alias, (node, parent) => parent && setParent(node, parent));
    return alias.typeAnnotation;
}

/** The members that `@property` tags, or those like `@param options.table`, list. */
function objectOf(members: readonly Tag[], prefix = ''): string {
    return `{ ${members.map(({ name, type }) => `'${name!.slice(prefix.length)}': ${type}`).join('; ')} }`;
}

const byModule = new WeakMap<Module, Map<string, Documented>>();

/** The type names that the comments of a JavaScript file declare. */
export function documentedTypes(module: Module): ReadonlyMap<string, Documented> {
    if (!byModule.has(module)) {
        const types = new Map<string, Documented>();
        byModule.set(module, types);
        for (const { value } of module.syntax.typescript ? [] : module.syntax.comments) {
            addImports(value, types);
            const tags = value.includes('@typedef') ? tagsIn(value) : [];
            const members = tags.filter(({ tag, name }) => tag.startsWith('prop') && name);
            for (const { tag, type, name } of tags) {
                const text = members.length > 0 && /^object$/i.test(type) ? objectOf(members) : type;
                const node = tag === 'typedef' && name && parseType(text, module);
                if (node) {
                    types.set(name, { node });
                }
            }
        }
    }
    return byModule.get(module)!;
}

function addImports(comment: string, types: Map<string, Documented>): void {
    for (const [, code] of comment.matchAll(/@(import\s[^'"@]*['"][^'"]*['"])/g)) {
        const statement = parseTypeScript(code.replace(/^\s*\*/gm, ''));
        for (const one of statement?.type === 'ImportDeclaration' ? statement.specifiers : []) {
            const path = one.type === 'ImportSpecifier' ? [keyName(one.imported)!] : [];
            types.set(one.local.name, { specifier: (statement as t.ImportDeclaration).source.value, path });
        }
    }
}

const HOLDS_DOCUMENTED =
    /^(?:VariableDeclarat|Export|AssignmentExpression|ExpressionStatement|ObjectProperty|ClassProperty)/;

/** The tags of the comment on a node, or on the declaration that it is the subject of. */
function tagsOn(node: t.Node, module: Module): Tag[] {
    if (module.syntax.typescript || module.syntax.comments.length === 0) {
        return [];
    }
    let outer: t.Node | undefined = node;
    for (let hops = 0; outer && hops < 4 && (hops === 0 || HOLDS_DOCUMENTED.test(outer.type)); hops++) {
        const comment = module.comments.before(outer.start!).find(({ value }) => value.startsWith('*'));
        if (comment) {
            return tagsIn(comment.value);
        }
        outer = parentOf(outer);
    }
    return [];
}

/** The `@type` of a variable or a field, the `@param` of a parameter, or the `@returns` of a function. */
export function documentedType(node: t.Node, module: Module): t.Node | undefined {
    const param = parentOf(node)?.type === 'AssignmentPattern' ? parentOf(node)! : node;
    const owner = parentOf(param);
    const index = isFunction(owner) ? (owner.params as t.Node[]).indexOf(param) : -1;
    const own = tagsOn(node, module).find(({ tag }) => (isFunction(node) ? tag.startsWith('return') : tag === 'type'));
    if (own || index < 0) {
        return own && parseType(own.type, module);
    }
    const tags = tagsOn(owner!, module).filter(({ tag, name }) => /^(?:param|arg)/.test(tag) && name);
    const whole = tags.filter(({ name }) => !name!.includes('.'));
    const tag = node.type === 'Identifier' ? whole.find(({ name }) => name === node.name) : whole[index];
    const members = tags.filter(({ name }) => name!.startsWith(`${tag?.name}.`));
    return tag && parseType(members.length > 0 ? objectOf(members, `${tag.name}.`) : tag.type, module);
}

/** The type of a cast, which is a `@type` before an expression in parentheses. */
export function documentedCast(node: t.Node, module: Module): t.Node | undefined {
    const start = node.extra?.parenStart as number | undefined;
    const [comment] = start === undefined || module.syntax.typescript ? [] : module.comments.before(start);
    const tag = comment && tagsIn(comment.value).find((candidate) => candidate.tag === 'type');
    return tag && parseType(tag.type, module);
}
