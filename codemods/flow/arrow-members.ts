import type { Place } from '../syntax/module';
import { parentOf } from '../syntax/nodes';
import { ITEM } from './column-types';
import { escapeValue } from './escapes';
import type { Graph } from './graph';
import type { ArrowValue, Column, Shape } from './origins';
import { NUMBER, OTHER, PLAIN_VALUE, Slot, STRING, UNKNOWN, type Access, type Value } from './values';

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
        graph.receivers.set(receiverNode, receiver);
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
        arrays.set(item, graph.collection(graph.holding(item)));
    }
    return arrays.get(item)!;
}

export function arrowProperty(graph: Graph, access: Access, value: ArrowValue): void {
    note(graph, access, value, access.name);
    const found = propertyOf(graph, access, value);
    if (!found) {
        refute(value);
        // A method that is taken off the value can be called anywhere.
        escapeValue(graph, value, access);
    }
    graph.add(access.result, found ?? UNKNOWN);
}

function propertyOf(graph: Graph, access: Access, { shape, column, uses }: ArrowValue): Value | undefined {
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
        return graph.cell(access, column.child(name));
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
    const { shape, column } = value;
    note(graph, access, value, '@@iterator');
    if (shape === 'table' || shape === 'reader') {
        graph.add(access.result, column.as(shape === 'table' ? 'row' : 'table'));
    } else if (shape === 'vector' || shape === 'cell') {
        graph.add(access.result, graph.cell(access, shape === 'cell' ? column.child(ITEM) : column));
    } else if (shape !== 'data') {
        escapeValue(graph, value, access);
        graph.add(access.result, UNKNOWN);
    }
}

export function arrowWrite({ shape, column }: ArrowValue, place: Place, name: string | undefined, values: Slot): void {
    const { module, node } = place;
    if (shape === 'record') {
        // What is read from it afterwards is no longer the cell.
        column.origin.needs.push({ why: 'no-type', column: column.child(name), module, node });
    } else if (shape === 'row' || shape === 'cell') {
        column.origin.needs.push({ why: 'written', column: column.child(name), values, module, node });
    }
}
