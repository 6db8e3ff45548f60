import type * as t from '@babel/types';

import { groupBy } from '../../group-by';
import type { Module } from '../../syntax/module';
import { annotationOf, isFunction, keyName, literalOf, parentOf } from '../../syntax/nodes';
import { resolveTypeName, type TypeName } from './names';

/** A type that a package exports. What it means is for the package's model to say. */
export interface LibraryType {
    readonly kind: 'library';
    readonly name: string;
    readonly specifier: string;
    readonly args: readonly t.Node[];
    readonly module: Module;
}

/** What a declared type says about a value. Parts are found on demand, since types can be recursive. */
export type Declared =
    | LibraryType
    | { readonly kind: 'number' | 'primitive' | 'any' | 'opaque' }
    | { readonly kind: 'class'; readonly node: t.Node; readonly module: Module }
    /** A union or an intersection. None of its parts is another. */
    | { readonly kind: 'union'; readonly parts: readonly Declared[] }
    | { readonly kind: 'list'; readonly item: () => Declared; readonly keyed: boolean }
    | { readonly kind: 'function'; readonly result: () => Declared; readonly params: () => Declared[] }
    | { readonly kind: 'object'; readonly members: ReadonlyMap<string | undefined, () => Declared> };

const ANY: Declared = { kind: 'any' };
const PRIMITIVE: Declared = { kind: 'primitive' };
const OPAQUE: Declared = { kind: 'opaque' };

const TRANSPARENT = /^(?:Promise|PromiseLike|Awaited|Readonly|NonNullable|Partial|Required|Pick|Omit)$/;
const LISTS = /^(?:(?:Readonly)?(?:Array|Set)|ArrayLike|(?:Async)?(?:Iterable|Iterator|IterableIterator|Generator))$/;

/** A type that is defined through more aliases than this tells nothing. */
const MAX_NESTING = 100;
const MAX_INSTANCES = 32;

/** What the parameters of a generic type stand for, and the types that have been worked out with them. */
interface Bindings {
    readonly types: ReadonlyMap<string, Declared>;
    readonly cache: WeakMap<t.Node, Declared>;
}

const UNBOUND: Bindings = { types: new Map(), cache: new WeakMap() };
const instances = new WeakMap<t.Node, Bindings[]>();
let nesting = 0;

export function declaredType(node: t.Node | null | undefined, module: Module, bindings = UNBOUND): Declared {
    const { cache } = bindings;
    if (!node) {
        return ANY;
    }
    if (!cache.has(node) && nesting < MAX_NESTING) {
        cache.set(node, OPAQUE);
        nesting++;
        try {
            cache.set(node, evaluate(node, module, bindings));
        } finally {
            nesting--;
        }
    }
    return cache.get(node) ?? OPAQUE;
}

function evaluate(node: t.Node, module: Module, bindings: Bindings): Declared {
    const of = (part: t.Node | null | undefined) => (): Declared => declaredType(part, module, bindings);
    switch (node.type) {
        case 'TSAnyKeyword':
        case 'TSUnknownKeyword':
            return ANY;
        case 'TSNumberKeyword':
            return { kind: 'number' };
        case 'TSStringKeyword':
        case 'TSBooleanKeyword':
        case 'TSLiteralType':
            return PRIMITIVE;
        case 'TSParenthesizedType':
        case 'TSTypeOperator':
        case 'TSOptionalType':
            return of(node.typeAnnotation)();
        case 'TSArrayType':
            return { kind: 'list', item: of(node.elementType), keyed: false };
        case 'TSFunctionType':
        case 'TSMethodSignature':
        case 'TSDeclareMethod': {
            const [params, returns] =
                node.type === 'TSDeclareMethod'
                    ? [node.params, node.returnType]
                    : [node.parameters, node.typeAnnotation];
            return {
                kind: 'function',
                result: of(annotationOf(returns)),
                params: () => params.map((param) => of(annotationOf(param))()),
            };
        }
        case 'TSTypeLiteral':
            return objectType(node.members, [], of);
        case 'TSInterfaceDeclaration':
            return objectType(
                node.body.body,
                (node.extends ?? []).map((base) => of(base)()),
                of,
            );
        case 'TSTypeAliasDeclaration':
            return of(node.typeAnnotation)();
        case 'ClassDeclaration':
            return { kind: 'class', node, module };
        case 'TSUnionType':
        case 'TSIntersectionType':
            return combined(node.types.filter(({ type }) => !/Null|Undefined/.test(type)).map((part) => of(part)()));
        case 'TSIndexedAccessType':
            return indexed(of(node.objectType)(), node.indexType);
        case 'TSTypeReference':
        case 'TSExpressionWithTypeArguments':
        case 'TSImportType':
            return boundType(node, bindings) ?? reference(node, resolveTypeName(node, module), module, bindings);
        case 'TSTupleType': {
            const elements = node.elementTypes.map((one) =>
                one.type === 'TSNamedTupleMember' ? one.elementType : one,
            );
            return { kind: 'object', members: new Map(elements.map((element, i) => [`${i}`, of(element)])) };
        }
        default:
            return OPAQUE;
    }
}

function combined(types: readonly Declared[]): Declared {
    const parts = [...new Set(types.flatMap((type) => (type.kind === 'union' ? type.parts : [type])))];
    const objects = parts.flatMap((part) => (part.kind === 'object' ? [...part.members] : []));
    const members = new Map<string | undefined, () => Declared>();
    for (const [name, all] of groupBy(objects, ([key]) => key)) {
        let type: Declared | undefined;
        members.set(name, () => (type ??= combined(all.map(([, member]) => member()))));
    }
    const rest = parts.filter(({ kind }) => kind !== 'object');
    const merged: Declared[] = members.size > 0 ? [...rest, { kind: 'object', members }] : rest;
    return parts.length === 1 ? parts[0] : merged.length === 1 ? merged[0] : { kind: 'union', parts: merged };
}

/** `Type['name']` and `Type[number]` */
function indexed(type: Declared, index: t.Node): Declared {
    if (type.kind === 'list') {
        return type.item();
    }
    const name = index.type === 'TSLiteralType' ? literalOf(index.literal)?.toString() : undefined;
    return (type.kind === 'object' && type.members.get(name)?.()) || OPAQUE;
}

function objectType(
    elements: readonly t.TSTypeElement[],
    bases: readonly Declared[],
    of: (part: t.Node | undefined) => () => Declared,
): Declared {
    const members = new Map(bases.flatMap((base) => (base.kind === 'object' ? [...base.members] : [])));
    for (const element of elements) {
        const type = element.type === 'TSMethodSignature' ? element : annotationOf(element.typeAnnotation);
        members.set('key' in element ? keyName(element.key, element.computed) : undefined, of(type));
    }
    return { kind: 'object', members };
}

export function typeArguments(node: t.Node): readonly t.Node[] {
    const { typeParameters } = node as t.TSTypeReference;
    return typeParameters?.params ?? [];
}

function boundType(node: t.Node, { types }: Bindings): Declared | undefined {
    const named = node.type === 'TSTypeReference' && node.typeName.type === 'Identifier';
    return named ? types.get((node.typeName as t.Identifier).name) : undefined;
}

/** The bindings of a generic declaration. Only a library's types are worth binding. */
function bindingsOf(declaration: t.Node, args: readonly Declared[]): Bindings {
    const { typeParameters } = declaration as t.TSInterfaceDeclaration;
    const isLibrary = (type: Declared | undefined): boolean =>
        type?.kind === 'library' || (type?.kind === 'list' && type.item().kind === 'library');
    const bound = typeParameters?.params.flatMap(({ name }, i) =>
        isLibrary(args[i]) ? [[name, args[i]] as const] : [],
    );
    if (!bound?.length) {
        return UNBOUND;
    }
    const known = instances.get(declaration) ?? [];
    const same = known.find(
        ({ types }) => types.size === bound.length && bound.every(([name, type]) => types.get(name) === type),
    );
    if (same || known.length >= MAX_INSTANCES) {
        return same ?? UNBOUND;
    }
    const bindings = { types: new Map(bound), cache: new WeakMap() };
    instances.set(declaration, [...known, bindings]);
    return bindings;
}

function reference(node: t.Node, target: TypeName, module: Module, bindings: Bindings): Declared {
    const args = typeArguments(node);
    const arg = (index: number) => (): Declared => declaredType(args[index], module, bindings);
    if ('node' in target) {
        const generic = /^TS(?:Interface|TypeAlias)Declaration$/.test(target.node.type);
        return declaredType(
            target.node,
            target.module,
            generic
                ? bindingsOf(
                      target.node,
                      args.map((_, i) => arg(i)()),
                  )
                : UNBOUND,
        );
    }
    const { name, specifier } = target;
    if (specifier !== undefined) {
        return specifier.startsWith('.') ? ANY : { kind: 'library', name, specifier, args, module };
    }
    if (TRANSPARENT.test(name)) {
        return arg(0)();
    }
    if (LISTS.test(name)) {
        return { kind: 'list', item: arg(0), keyed: false };
    }
    if (/^(?:Readonly|Weak)?Map$/.test(name)) {
        return { kind: 'list', item: arg(1), keyed: true };
    }
    if (name === 'Record') {
        return { kind: 'object', members: new Map([[undefined, arg(1)]]) };
    }
    // In JSDoc, a class may be named that the file gets with `require`, or does not import at all.
    return module.syntax.typescript ? OPAQUE : { kind: 'library', name, specifier: '', args, module };
}

/** The type of the props of `const View: FC<Props> = (props) => ...`. */
export function contextualProps(fn: t.Node): t.Node | undefined {
    const parent = parentOf(fn);
    const type = isFunction(fn) && parent?.type === 'VariableDeclarator' ? annotationOf(parent.id) : undefined;
    if (type?.type !== 'TSTypeReference') {
        return undefined;
    }
    const { name } = type.typeName.type === 'Identifier' ? type.typeName : type.typeName.right;
    return /^(?:FC|FunctionComponent)$/.test(name) ? typeArguments(type)[0] : undefined;
}
