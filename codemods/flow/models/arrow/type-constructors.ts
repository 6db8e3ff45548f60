import type * as t from '@babel/types';

import type { Place } from '../../../syntax/module';
import { isCall, lastName, propertyOf, unwrap } from '../../../syntax/nodes';
import type { Graph } from '../../engine/graph';
import { argument, type Call, type Slot } from '../../engine/values';
import {
    dictionary,
    flatTypeNamed,
    list,
    mayHoldTime,
    PLAIN,
    struct,
    UNKNOWN_TYPE,
    type Field,
    type Types,
} from './column-types';
import { typeOfParts } from './inferred-types';
import { isArrow, type Origin, type Shape, type TypesOf } from './origins';
import { consume, startOrigin } from './sources';

/** `new TimestampSecond()`, `new List(field)`, `new Field(name, type)`, `new Schema(fields)` and the like. */
export function typeConstructor(graph: Graph, path: string, call: Call): Origin | undefined {
    /** `index` is that of the argument that has its children. */
    const start = (shape: Shape, index: number, describe: (children: Slot, typesOf: TypesOf) => Types): Origin => {
        const children = argument(call, index);
        consume(graph, call);
        const origin = startOrigin(graph, call, shape, (typesOf) => describe(children, typesOf));
        origin.parts = [children];
        return origin;
    };
    switch (path) {
        case 'Field':
        case 'Field.new':
            return start('field', call.args.length > 1 ? 1 : 0, typeOfParts);
        case 'Schema':
        case 'Struct':
            return start(path === 'Schema' ? 'schema' : 'type', 0, fieldsIn);
        case 'Dictionary':
            return start('type', 0, (values, typesOf) => dictionary(typeOfParts(values, typesOf)));
        case 'List':
        case 'LargeList':
        case 'ListView':
        case 'LargeListView':
        case 'FixedSizeList':
            return start('type', Number(path === 'FixedSizeList'), (item, typesOf) => list(typeOfParts(item, typesOf)));
        case 'Map_':
        case 'Union':
        case 'DenseUnion':
        case 'SparseUnion':
            // A cell is one of the children, or a map of them, so a step down may land at either depth.
            return start('type', path === 'Map_' ? 0 : call.args.length - 1, (children, typesOf) =>
                mayHoldTime(typeOfParts(children, typesOf)) ? UNKNOWN_TYPE : PLAIN,
            );
        default: {
            const milliseconds = path === 'Date_' && call.argNodes[0] && lastName(call.argNodes[0]) === 'MILLISECOND';
            const types = milliseconds ? PLAIN : flatTypeNamed(path);
            return types && startOrigin(graph, call, 'type', () => types);
        }
    }
}

function fieldsIn(slot: Slot, typesOf: TypesOf): Types {
    return slot.all().flatMap((array) => {
        if (array.kind !== 'collection') {
            return UNKNOWN_TYPE;
        }
        const fields = array.items
            .all()
            .map((field): Field =>
                isArrow(field)
                    ? [field.column.parent ? undefined : nameOfField(field.column.origin.place), typesOf(field)]
                    : [undefined, UNKNOWN_TYPE],
            );
        return struct(fields, [], false);
    });
}

function nameOfField({ node, module }: Place): string | undefined {
    const [first] = isCall(node) || node.type === 'NewExpression' ? node.arguments : [];
    if (!first || !/^(?:Field|new)$/.test(lastName(unwrap((node as t.CallExpression).callee)) ?? '')) {
        return undefined;
    }
    return module.scopes.constantOf(propertyOf(first, 'name') ?? first)?.toString();
}
