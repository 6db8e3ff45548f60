import { parentOf } from '../../../syntax/nodes';
import { callOutOfSight, escapeSlot, escapeValue } from '../../engine/escapes';
import type { Graph } from '../../engine/graph';
import { itemsOf, readItems } from '../../engine/members';
import {
    argument,
    ECHO,
    exitAt,
    NUMBER,
    once,
    OTHER,
    PLAIN_VALUE,
    Slot,
    STRING,
    type Access,
    type Call,
    type Use,
    type Value,
} from '../../engine/values';
import { Site } from '../site';
import { ITEM, mayHoldTime, PLAIN, REORDERED, UNKNOWN_TYPE, type Key } from './column-types';
import { factsOf } from './facts';
import { typeOfParts } from './inferred-types';
import type { ArrowValue, Column } from './origins';
import { arrayOf, note, refute } from './properties';
import { consume, startOrigin } from './sources';

/** Methods that give the same in both modes. */
const NEUTRAL_METHOD =
    /^(?:isValid|getValid|isSync|isAsync|isFile|isStream|cancel|return|throw|toDate|hasOwnProperty)$/;
const SAME_VALUE = /^(?:slice|memoize|unmemoize|open|reset|clone|finish|clear)$/;
const NUMBER_METHOD = /^(?:toFixed|toPrecision|toExponential)$/;
/** A Number has none of these, so on stock they threw for a timestamp. */
const TEXT_METHOD =
    /^(?:to(?:Locale)?(?:Upper|Lower)Case|trim(?:Start|End)?|split|startsWith|endsWith|replace(?:All)?|substr(?:ing)?|pad(?:Start|End)|localeCompare|match(?:All)?|charAt|charCodeAt|normalize)$/;

/** Calling what `builderThroughIterable` returns. */
export function callArrowValue(graph: Graph, call: Call, { shape, column }: ArrowValue): void {
    if (shape !== 'through') {
        return callOutOfSight(graph, call, ECHO);
    }
    const { module, node } = call;
    column.origin.needs.push({ why: 'written', column, values: itemsOf(graph, call, argument(call, 0)), module, node });
    return callOutOfSight(graph, call, arrayOf(graph, column.as('vector')));
}

export function arrowMethod(graph: Graph, access: Access, call: Call, value: ArrowValue): void {
    note(graph, access, value, access.name);
    const name = access.name ?? '*';
    // Arrow's `toArray` gives no promise.
    if (name === 'toArray' && parentOf(call.node)?.type === 'AwaitExpression') {
        value.column.origin.suspicion?.signs.add('awaited');
    }
    // Nor does it take an argument.
    if (name === 'toArray' && call.args.length > 0) {
        refute(value);
    }
    const found = value.shape === 'cell' ? cellMethod(graph, name, call, value) : undefined;
    const result = found ?? methodResult(graph, access, call, value);
    if (result) {
        graph.add(call.result, result);
    } else {
        refute(value);
        escapeValue(graph, value, exitAt(call, 'carrier'));
        callOutOfSight(graph, call, ECHO);
    }
}

function cellMethod(graph: Graph, name: string, call: Call, { uses }: ArrowValue): Value | undefined {
    const kind: Use['kind'] | undefined = NUMBER_METHOD.test(name)
        ? 'number'
        : TEXT_METHOD.test(name)
          ? 'untimed'
          : /^(?:toString|toLocaleString|valueOf)$/.test(name)
            ? 'opaque'
            : undefined;
    if (!kind) {
        return undefined;
    }
    uses.push({ kind, module: call.module, node: call.node });
    const result = name === 'valueOf' ? NUMBER : name === 'split' || name.startsWith('match') ? OTHER : STRING;
    callOutOfSight(graph, call, result);
    return result;
}

function methodResult(graph: Graph, access: Access, call: Call, value: ArrowValue): Value | undefined {
    const { shape } = value;
    const column = value.column.after(value.read);
    const { name = '*' } = access;
    const { module, node } = call;
    const key = (): Key => module.scopes.constantOf(call.argNodes[0]);
    // The methods of a list cell are those of its vector.
    const items = shape === 'cell' ? column.child(ITEM) : column;
    const iterated = (): Slot =>
        once(call, 'items', () => readItems(graph, { ...access, form: 'indirect', result: new Slot() }));
    const array = (): Value => once(call, 'array', () => graph.collection([iterated()]));
    const cells = (of: Column): Value => {
        const collection = once(call, 'cells', () => graph.collection());
        graph.add(collection.items, factsOf(graph).cell(access, of, call));
        return collection;
    };
    const written = (values: Slot, target = items): void => {
        column.origin.needs.push({ why: 'written', column: target, values, module, node });
        once(call, 'written', () => escapeSlot(graph, values, exitAt(call, 'reader')));
    };
    if (shape === 'schema' || shape === 'field' || shape === 'type') {
        consume(graph, call);
        return name === 'toString'
            ? STRING
            : name === 'clone' || name === 'assign'
              ? joined(graph, call, value)
              : value;
    }
    if (NEUTRAL_METHOD.test(name)) {
        return OTHER;
    }
    if (SAME_VALUE.test(name)) {
        return value;
    }
    if (shape === 'row' || shape === 'record') {
        const whole = factsOf(graph).wholeRow(access, column, call);
        if (name === 'toArray') {
            return cells(whole.child(undefined));
        }
        return name === 'toJSON' ? whole.as('record') : undefined;
    }
    if (shape === 'builder') {
        switch (name) {
            case 'append':
                written(argument(call, 0));
                return value;
            case 'set':
            case 'setValue':
                written(argument(call, 1));
                return value;
            case 'setValid':
                return value;
            case 'toVector':
                return column.as('vector');
            case 'flush':
                return column.as('data');
            case 'getChildAt':
                return column.child(key()).as('builder');
            default:
                return undefined;
        }
    }
    if (shape === 'reader') {
        switch (name) {
            case 'readAll':
            case '@@iterator':
            case '@@asyncIterator':
                return array();
            case 'next':
                return once(call, 'step', () => new Site(graph, call).object({ value: iterated(), done: PLAIN_VALUE }));
            case 'readRecordBatch':
                return column.as('table');
            default:
                return undefined;
        }
    }
    if (shape === 'data' || shape === 'through') {
        return undefined;
    }
    switch (name) {
        case 'get':
        case 'at':
            return shape === 'table' ? column.as('row') : factsOf(graph).cell(access, items, call);
        case 'getChild':
        case 'getChildAt':
            return items.child(key()).as('vector');
        case '@@iterator':
            return array();
        case 'toArray':
        case 'toJSON':
            if (shape === 'table') {
                return array();
            }
            // A struct cell gives an object or an array of its fields, and a list cell an array of its items.
            if (shape === 'cell') {
                graph.add(call.result, name === 'toJSON' ? column.as('record') : PLAIN_VALUE);
            }
            return cells(shape === 'cell' ? column.child(undefined) : column);
        case 'set':
            written(argument(call, 1));
            return OTHER;
        case 'indexOf':
        case 'includes':
            column.origin.needs.push({ why: 'searched', column: items, values: argument(call, 0), module, node });
            callOutOfSight(graph, call, NUMBER);
            return NUMBER;
        case 'concat':
            consume(graph, call);
            return value;
        case 'select':
        case 'selectAt':
            return (
                column.step && 'key' in column.step && column.step.key === REORDERED ? column : column.child(REORDERED)
            ).as('table');
        case 'assign':
        case 'setChild':
        case 'setChildAt':
            return joined(graph, call, column.as('table'));
        default:
            return undefined;
    }
}

/** What is made of a value and other Arrow data keeps the mode of each part, so it is an origin of its own. */
function joined(graph: Graph, call: Call, value: ArrowValue): Value {
    const { parts, origin } = once(call, 'joined', () => {
        const selves = new Slot();
        consume(graph, call);
        return {
            parts: selves,
            origin: startOrigin(graph, call, value.shape, (typesOf) => {
                const types = [selves, ...call.args].flatMap((part) => typeOfParts(part, typesOf));
                return mayHoldTime(types) ? UNKNOWN_TYPE : PLAIN;
            }),
        };
    });
    origin.parts ??= [parts, ...call.args];
    origin.suspicion ??= value.column.origin.suspicion;
    graph.add(parts, value);
    return origin.root.as(value.shape);
}
