import type { Place } from '../../../syntax/module';
import { parentOf } from '../../../syntax/nodes';
import { escapeValue } from '../../engine/escapes';
import type { Graph } from '../../engine/graph';
import { ECHO, exitAt, NUMBER, OTHER, PLAIN_VALUE, STRING, type Access, type Slot, type Value } from '../../engine/values';
import { ITEM } from './column-types';
import { TABLE_MEMBERS, VECTOR_MEMBERS } from './evidence';
import { factsOf } from './facts';
import type { ArrowValue, Column, Shape } from './origins';

/** Properties that give the same in both modes. */
const COUNTS =
    /^(?:length|numRows|numCols|numChildren|nullCount|byteLength|stride|offset|numRecordBatches|numDictionaries)$/;
const NEUTRAL =
    /^(?:nullable|ArrayType|VectorName|isMemoized|closed|autoDestroy|constructor|@@toStringTag|values|nullBitmap|valueOffsets|typeIds|buffers|typeId|finished)$/;

/** Records a use, which may show that a guess was right. */
export function note(
    graph: Graph,
    { receiver, receiverNode }: Access,
    { shape, column }: ArrowValue,
    name: string | undefined,
): void {
    if (receiverNode) {
        factsOf(graph).receivers.set(receiverNode, receiver);
    }
    column.origin.suspicion?.signs.add(`${shape}.${name}`);
}

export function refute({ shape, column }: ArrowValue): void {
    const { suspicion } = column.origin;
    if (suspicion && (shape === 'table' || shape === 'vector' || shape === 'reader' || shape === 'row')) {
        suspicion.refuted = true;
    }
}

const arrays = new WeakMap<Value, Value>();

export function arrayOf(graph: Graph, item: Value): Value {
    if (!arrays.has(item)) {
        arrays.set(item, graph.collection([graph.holding(item)]));
    }
    return arrays.get(item)!;
}

export function arrowProperty(graph: Graph, access: Access, value: ArrowValue): void {
    note(graph, access, value, access.name);
    const found = propertyOf(graph, access, value);
    if (found) {
        return graph.add(access.result, found);
    }
    refute(value);
    const { name } = access;
    const { shape, column } = value;
    // What Arrow lacks was put there by whoever made it. A method that is taken off the value can be called anywhere.
    const added =
        name && (shape === 'table' || shape === 'vector') && !TABLE_MEMBERS.has(name) && !VECTOR_MEMBERS.has(name);
    if (!added) {
        escapeValue(graph, value, exitAt(access, 'carrier'));
    }
    const { makers } = column.origin;
    return added && makers ? graph.flow(makers, access.result) : graph.add(access.result, ECHO);
}

function propertyOf(graph: Graph, access: Access, value: ArrowValue): Value | undefined {
    const { shape, uses } = value;
    const column = value.column.after(value.read);
    const { name } = access;
    const many = (item: Column, itemShape: Shape): Value => arrayOf(graph, item.as(itemShape));
    if (shape === 'row' || shape === 'record' || shape === 'cell') {
        if (name === 'toJSON' || name === 'toArray' || name === 'get' || name?.startsWith('@@')) {
            return isProbe(access) ? OTHER : undefined;
        }
        if (shape === 'cell') {
            if (name === 'length') {
                return NUMBER;
            }
            if (name === 'constructor' || name === 'valueOf') {
                uses.push({ kind: 'opaque', module: access.module, node: access.node });
            }
            // These are a list's own members, or fields of a struct.
            if (name === 'type') {
                graph.add(access.result, column.child(ITEM).as('type'));
            }
        }
        return factsOf(graph).cell(access, column.child(name));
    }
    if (shape === 'schema' || shape === 'field' || shape === 'type') {
        switch (name) {
            case 'fields':
            case 'children':
                return many(column.child(undefined), 'field');
            case 'type':
            case 'dictionary':
                return column.as('type');
            case 'valueType':
            case 'keyType':
                return column.child(undefined).as('type');
            case 'valueField':
                return column.child(undefined).as('field');
            case 'name':
                return STRING;
            default:
                return OTHER;
        }
    }
    if (name === undefined) {
        return undefined;
    }
    if (COUNTS.test(name)) {
        return shape === 'table' && name === 'length' ? undefined : NUMBER;
    }
    if (NEUTRAL.test(name)) {
        return name === 'values' ? PLAIN_VALUE : OTHER;
    }
    switch (`${shape}.${name}`) {
        case 'table.schema':
        case 'reader.schema':
            return column.as('schema');
        case 'table.batches':
            return many(column, 'table');
        case 'table.data':
            // A RecordBatch has one Data, and a Table an array.
            graph.add(access.result, column.as('data'));
            return many(column, 'data');
        case 'vector.data':
            return many(column, 'data');
        case 'vector.type':
        case 'data.type':
        case 'builder.type':
            return column.as('type');
        case 'data.children':
            return many(column.child(undefined), 'data');
        case 'data.dictionary':
            return column.as('vector');
        case 'builder.children':
            return many(column.child(undefined), 'builder');
        default:
            return isProbe(access) || (shape === 'data' && /^\d+$/.test(name)) ? OTHER : undefined;
    }
}

/** `typeof x.get` and `if (x.toArray)` only ask whether the member is there. */
function isProbe({ node }: Access): boolean {
    const parent = parentOf(node);
    return (
        parent?.type === 'UnaryExpression' ||
        ((parent?.type === 'IfStatement' || parent?.type === 'ConditionalExpression') && parent.test === node) ||
        (parent?.type === 'LogicalExpression' && parent.operator === '&&' && parent.left === node)
    );
}

export function arrowItems(graph: Graph, access: Access, value: ArrowValue): void {
    const { shape } = value;
    const column = value.column.after(value.read);
    note(graph, access, value, '@@iterator');
    if (shape === 'table' || shape === 'reader') {
        graph.add(access.result, column.as(shape === 'table' ? 'row' : 'table'));
    } else if (shape === 'vector' || shape === 'cell') {
        graph.add(access.result, factsOf(graph).cell(access, shape === 'cell' ? column.child(ITEM) : column));
    } else if (shape !== 'data') {
        escapeValue(graph, value, exitAt(access, 'carrier'));
        graph.add(access.result, ECHO);
    }
}

/** A spread of a row reads all of its cells. */
export function arrowCopy(graph: Graph, access: Access, value: ArrowValue): Value {
    return value.shape === 'row' ? factsOf(graph).wholeRow(access, value.column).as('record') : value;
}

export function arrowWrite(_: Graph, place: Place, value: ArrowValue, name: string | undefined, values: Slot): void {
    const { shape, column } = value;
    const { module, node } = place;
    if (shape === 'record') {
        // What is read from it afterwards is no longer the cell.
        column.origin.needs.push({ why: 'no-type', column: column.child(name), module, node });
    } else if (shape === 'row' || shape === 'cell') {
        column.origin.needs.push({ why: 'written', column: column.child(name), shape, values, module, node });
    }
}
