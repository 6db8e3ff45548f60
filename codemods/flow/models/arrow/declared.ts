import type * as t from '@babel/types';

import type { Module, Place } from '../../../syntax/module';
import { annotationOf, keyName } from '../../../syntax/nodes';
import { roleOf } from '../../../syntax/packages';
import { declaredType, typeArguments, type Declared, type LibraryType } from '../../types/declared';
import { resolveTypeName } from '../../types/names';
import { dictionary, flatTypeNamed, list, PLAIN, struct, UNKNOWN_TYPE, type Field, type Types } from './column-types';
import type { Shape } from './origins';

/** What one of Arrow's types says about a value. */
export interface ArrowType {
    readonly shape: Shape;
    readonly types?: Types;
}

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

export function shapeOfClass(name: string): Shape | undefined {
    return SHAPES.find(([pattern]) => pattern.test(name))?.[1];
}

/** Whether a name is one of Arrow's. One that no import declares is, in a file that mentions Arrow. */
export function isArrowName(specifier: string | undefined, module: Module): boolean {
    return specifier ? roleOf(specifier) === 'arrow' : module.mentions('apache-arrow');
}

const cache = new WeakMap<Declared, ArrowType | undefined>();

/** The Arrow type that a declared type is, or that the one Arrow part of a union is. */
export function arrowTypeOf(type: Declared | undefined): ArrowType | undefined {
    if (type?.kind !== 'union' && type?.kind !== 'library') {
        return undefined;
    }
    if (!cache.has(type)) {
        cache.set(
            type,
            type.kind === 'library' ? evaluate(type) : merged(type.parts.flatMap((part) => arrowTypeOf(part) ?? [])),
        );
    }
    return cache.get(type);
}

function merged(parts: readonly ArrowType[]): ArrowType | undefined {
    return parts.length > 1 ? { shape: parts[0].shape } : parts[0];
}

function evaluate({ name, specifier, args, module }: LibraryType): ArrowType | undefined {
    if (!isArrowName(specifier, module) || name === 'Date') {
        return undefined;
    }
    if (name === 'InTimestampMode') {
        const inner = arrowTypeOf(declaredType(args[0], module));
        return inner && { shape: inner.shape };
    }
    const shape = shapeOfClass(name);
    if (!shape) {
        const isType = flatTypeNamed(name) ?? /^(?:DataType|Dictionary|\w*List|Map_|Struct)$/.test(name);
        return isType && specifier ? { shape: 'type' } : undefined;
    }
    const whole = shape === 'table' || shape === 'reader' || shape === 'row' || shape === 'schema';
    const types =
        (shape === 'builder' ? flatTypeNamed(name.replace(/Builder$/, '')) : undefined) ??
        (whole ? fieldTypes(args[0], module) : columnTypes(args[0], module));
    return { shape, types: types === UNKNOWN_TYPE ? undefined : types };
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
    if (types === PLAIN || !target.name.startsWith('Timestamp') || args.length > 1 || !module.syntax.typescript) {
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
