import type * as t from '@babel/types';

import type { Module, Place } from '../syntax/module';
import { annotationOf, isFunction, keyName, parentOf } from '../syntax/nodes';
import { roleOf } from '../syntax/packages';
import { dictionary, flatTypeNamed, list, PLAIN, struct, UNKNOWN_TYPE, type Field, type Types } from './column-types';
import type { Shape } from './origins';
import { resolveTypeName, type TypeName } from './type-names';

/** What a TypeScript type says about a value. Parts are found on demand, since types can be recursive. */
export type Declared =
    | { readonly kind: 'arrow'; readonly shape: Shape; readonly types?: Types }
    | { readonly kind: 'connection' | 'number' | 'any' | 'foreign' | 'unrelated' | 'opaque' }
    | { readonly kind: 'class'; readonly node: t.Node }
    | { readonly kind: 'list'; readonly item: () => Declared; readonly keyed: boolean }
    | { readonly kind: 'function'; readonly result: () => Declared; readonly params: () => Declared[] }
    | { readonly kind: 'object'; readonly members: ReadonlyMap<string | undefined, () => Declared> };

const ANY: Declared = { kind: 'any' };
const OPAQUE: Declared = { kind: 'opaque' };

const SHAPES: readonly [RegExp, Shape][] = [
    [/^(?:Table|RecordBatch)$/, 'table'],
    [/^(?:Async)?RecordBatch(?:File|Stream)?Reader$/, 'reader'],
    [/^Vector$/, 'vector'],
    [/^Data$/, 'data'],
    [/^StructRow(?:Proxy)?$/, 'row'],
    [/Builder$/, 'builder'],
    [/^Schema$/, 'schema'],
    [/^Field$/, 'field'],
];
const TRANSPARENT = /^(?:Promise|PromiseLike|Awaited|Readonly|NonNullable|Partial|Required|Pick|Omit)$/;
const LISTS = /^(?:(?:Readonly)?(?:Array|Set)|ArrayLike|(?:Async)?(?:Iterable|Iterator|IterableIterator|Generator))$/;

const cache = new WeakMap<t.Node, Declared>();

export function shapeOfClass(name: string): Shape | undefined {
    return SHAPES.find(([pattern]) => pattern.test(name))?.[1];
}

export function declaredType(node: t.Node | null | undefined, module: Module): Declared {
    if (!node) {
        return ANY;
    }
    if (!cache.has(node)) {
        cache.set(node, OPAQUE);
        cache.set(node, evaluate(node, module));
    }
    return cache.get(node)!;
}

/** Whether Arrow data or a DuckDB-WASM connection is within a few steps of a value of this type. */
export function leadsToArrow(type: Declared, steps = 3): boolean {
    if (type.kind === 'arrow' || type.kind === 'connection') {
        return true;
    }
    if (steps === 0) {
        return false;
    }
    if (type.kind === 'list') {
        return leadsToArrow(type.item(), steps - 1);
    }
    if (type.kind === 'function') {
        return [
            type.result(),
            ...type
                .params()
                .filter(({ kind }) => kind === 'function')
                .flatMap(paramsOf),
        ].some((part) => leadsToArrow(part, steps - 1));
    }
    return type.kind === 'object' && [...type.members.values()].some((member) => leadsToArrow(member(), steps - 1));
}

export function paramsOf(type: Declared): Declared[] {
    return type.kind === 'function' ? type.params() : [];
}

function evaluate(node: t.Node, module: Module): Declared {
    const of = (part: t.Node | null | undefined) => (): Declared => declaredType(part, module);
    switch (node.type) {
        case 'TSAnyKeyword':
        case 'TSUnknownKeyword':
            return ANY;
        case 'TSNumberKeyword':
            return { kind: 'number' };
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
            return objectType(node.members, [], module);
        case 'TSInterfaceDeclaration':
            return objectType(
                node.body.body,
                (node.extends ?? []).map((base) => of(base)()),
                module,
            );
        case 'TSTypeAliasDeclaration':
            return of(node.typeAnnotation)();
        case 'ClassDeclaration':
            return { kind: 'class', node };
        case 'TSUnionType':
        case 'TSIntersectionType':
            return combined(
                node.types.filter(({ type }) => !/Null|Undefined/.test(type)).map((part) => of(part)()),
                module,
            );
        case 'TSTypeReference':
        case 'TSExpressionWithTypeArguments':
        case 'TSImportType':
            return reference(node, resolveTypeName(node, module), module);
        default:
            return OPAQUE;
    }
}

function combined(parts: readonly Declared[], module: Module): Declared {
    if (parts.length === 1) {
        return parts[0];
    }
    const arrow = parts.filter((part) => part.kind === 'arrow');
    if (arrow.length > 0) {
        const [first] = arrow as (Declared & { kind: 'arrow' })[];
        const same = arrow.every((part) => part.kind === 'arrow' && part.shape === first.shape);
        return arrow.length === 1 ? first : { kind: 'arrow', shape: same ? first.shape : 'cell' };
    }
    if (parts.some(({ kind }) => kind === 'object')) {
        return objectType([], parts, module);
    }
    return parts.find((part) => leadsToArrow(part, 1)) ?? OPAQUE;
}

function objectType(elements: readonly t.TSTypeElement[], bases: readonly Declared[], module: Module): Declared {
    const members = new Map(bases.flatMap((base) => (base.kind === 'object' ? [...base.members] : [])));
    for (const element of elements) {
        const type = element.type === 'TSMethodSignature' ? element : annotationOf(element.typeAnnotation);
        members.set('key' in element ? keyName(element.key, element.computed) : undefined, () =>
            declaredType(type, module),
        );
    }
    return { kind: 'object', members };
}

function typeArguments(node: t.Node): readonly t.Node[] {
    const { typeParameters } = node as t.TSTypeReference;
    return typeParameters?.params ?? [];
}

function reference(node: t.Node, target: TypeName, module: Module): Declared {
    const args = typeArguments(node);
    const arg = (index: number) => (): Declared => declaredType(args[index], module);
    if ('node' in target) {
        return declaredType(target.node, target.module);
    }
    const { name, specifier } = target;
    if (specifier === undefined) {
        if (TRANSPARENT.test(name)) {
            return arg(0)();
        }
        if (LISTS.test(name)) {
            return { kind: 'list', item: arg(0), keyed: false };
        }
        if (/^(?:Readonly|Weak)?Map$/.test(name)) {
            return { kind: 'list', item: arg(1), keyed: true };
        }
        return name === 'Record' ? { kind: 'object', members: new Map([[undefined, arg(1)]]) } : OPAQUE;
    }
    switch (roleOf(specifier)) {
        case 'arrow':
            return name === 'InTimestampMode' ? arg(0)() : arrowType(name, node, module);
        case 'duckdb':
            return /DuckDB(?:Connection|Bindings)?$|PreparedStatement$/.test(name) ? { kind: 'connection' } : OPAQUE;
        case 'unrelated':
            return { kind: 'unrelated' };
        case 'foreign':
            return { kind: 'foreign' };
        default:
            return ANY;
    }
}

function arrowType(name: string, node: t.Node, module: Module): Declared {
    const [first] = typeArguments(node);
    const shape = shapeOfClass(name);
    if (!shape) {
        const types = columnTypes(node, module);
        return types !== UNKNOWN_TYPE || name === 'DataType' ? { kind: 'arrow', shape: 'type' } : OPAQUE;
    }
    const whole = shape === 'table' || shape === 'reader' || shape === 'row' || shape === 'schema';
    const types =
        (shape === 'builder' ? flatTypeNamed(name.replace(/Builder$/, '')) : undefined) ??
        (whole ? fieldTypes(first, module) : columnTypes(first, module));
    return { kind: 'arrow', shape, types: types === UNKNOWN_TYPE ? undefined : types };
}

/** What a type argument names, through the project's aliases. */
function definition(node: t.Node, module: Module, hops = 8): Place {
    if (node.type !== 'TSTypeReference' || hops === 0) {
        return { node, module };
    }
    const target = resolveTypeName(node, module);
    if (!('node' in target)) {
        return { node, module };
    }
    const inner = target.node.type === 'TSTypeAliasDeclaration' ? target.node.typeAnnotation : target.node;
    return definition(inner, target.module, hops - 1);
}

const places = new WeakMap<t.Node, Place>();

/** The column type that a TypeScript type such as `List<TimestampSecond>` stands for. */
export function columnTypes(type: t.Node | undefined, from: Module, depth = 0): Types {
    if (!type || depth > 6) {
        return UNKNOWN_TYPE;
    }
    const { node, module } = definition(type, from);
    if (node.type === 'TSUnionType') {
        return node.types.flatMap((part) => columnTypes(part, module, depth + 1));
    }
    const target =
        node.type === 'TSTypeReference' || node.type === 'TSImportType' ? resolveTypeName(node, module) : undefined;
    if (!target || 'node' in target || roleOf(target.specifier ?? '.') !== 'arrow') {
        return UNKNOWN_TYPE;
    }
    const args = typeArguments(node);
    const arg = (index: number): Types => columnTypes(args[index], module, depth + 1);
    switch (target.name) {
        case 'InTimestampMode':
            return arg(0).map((inner) => ({ ...inner, declaredAt: undefined }));
        case 'Dictionary':
            return dictionary(arg(0));
        case 'List':
        case 'LargeList':
        case 'FixedSizeList':
            return list(arg(0));
        case 'Map_':
            return list([...arg(0), ...arg(1)]).concat(UNKNOWN_TYPE);
        case 'Struct':
            return fieldTypes(args[0], module, depth + 1);
        default:
    }
    const types = flatTypeNamed(target.name) ?? UNKNOWN_TYPE;
    if (types === PLAIN || !target.name.startsWith('Timestamp') || args.length > 1) {
        return types;
    }
    if (!places.has(node)) {
        places.set(node, { node, module });
    }
    return types.map((leaf) => ({ ...leaf, declaredAt: places.get(node) }));
}

/** The fields of a type such as `{ at: TimestampSecond }`. The data may have more than it lists. */
export function fieldTypes(type: t.Node | undefined, from: Module, depth = 0): Types {
    if (!type) {
        return UNKNOWN_TYPE;
    }
    const { node, module } = definition(type, from);
    const members =
        node.type === 'TSTypeLiteral' ? node.members : node.type === 'TSInterfaceDeclaration' ? node.body.body : [];
    const fields = members.flatMap((member): Field[] =>
        member.type === 'TSPropertySignature'
            ? [
                  [
                      keyName(member.key, member.computed),
                      columnTypes(annotationOf(member.typeAnnotation), module, depth + 1),
                  ],
              ]
            : [],
    );
    return fields.length > 0 ? struct(fields, UNKNOWN_TYPE, false) : UNKNOWN_TYPE;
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
