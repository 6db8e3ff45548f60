import type * as t from '@babel/types';

import { isCall, lastName, propertyOf } from '../syntax/nodes';
import { noteDeclarations } from './arrivals';
import { typeConstructor } from './arrow-types';
import { INFERRED_TYPE, PLAIN, UNKNOWN_TYPE, type Types } from './column-types';
import { fieldTypes } from './declared-types';
import { callUnseen, escapeValue } from './escapes';
import type { Graph } from './graph';
import { typeOfColumn, typeOfColumns, typeOfParts } from './inferred-types';
import { itemsOf, readIndirectly } from './members';
import { Origin, type Shape } from './origins';
import {
    argument,
    isOutOfSight,
    named,
    NUMBER,
    once,
    OTHER,
    SETTLED,
    Slot,
    STRING,
    type Call,
    type Named,
    type Value,
} from './values';

const READER = /^(?:Async)?RecordBatch(?:File|Stream)?Reader\.(from|readAll|throughNode|throughDOM)$/;
const BUILDER = /^(?:makeBuilder|(?!Batch)\w+Builder)$/;
const THROUGH = /^(?:builderThrough\w+|\w*Builder\.through(?:Node|DOM))$/;
const FACTORY = /^(?:tableFrom\w+|makeTable|makeVector|makeData|vectorFromArray|\*)$/;
const WRITER = /^(?:tableToIPC|RecordBatch\w*Writer(?:\.\w+)?|writer(?:\.\w+)*)$/;
/** These read nothing that depends on the mode, or take either. */
const HARMLESS = /^(?:isArrow\w+|\w+\.is[A-Z]\w*|util\.compare\w+|timestampTo(?:Date|ISOString))$/;

/** Whether calling it gives Arrow data. The library as a whole counts. */
export function makesArrowData({ library, path }: Named): boolean {
    return library === 'duckdb'
        ? path === 'query' || path === 'send'
        : library === 'arrow' && (path === '' || FACTORY.test(path) || READER.test(path));
}

export function startOrigin(graph: Graph, call: Call, shape: Shape, describe: Origin['describe']): Origin {
    const { module, node, argNodes, args } = call;
    const origin = new Origin({ module, node }, shape, describe);
    // As a callback, a factory's result is that of the call that it is handed to only for these.
    const direct = argNodes.length > 0 || args.length === 0 || lastName(node) === 'apply';
    origin.pinnable =
        (direct || /^(?:then|map|from)$/.test(lastName(node) ?? '')) && !(isCall(node) && node.callee.type === 'Super');
    origin.settled = module.comments.isSilenced(node);
    graph.origins.push(origin);
    return origin;
}

/** The columns that `f<{ at: Timestamp }>()` declares. */
export function typesOfArguments({ node, module }: Call, origin: Origin): Types | undefined {
    const types = fieldTypes((node as t.CallExpression).typeParameters?.params[0], module);
    noteDeclarations(origin, types);
    return types === UNKNOWN_TYPE ? undefined : types;
}

/** A call that takes Arrow's own objects in either mode. Whatever else it gets is out of sight from then on. */
export function consume(graph: Graph, call: Call): void {
    once(call, 'consumed', () => {
        const seen = new Set<Value>();
        const visit = (value: Value): void => {
            if (seen.has(value)) {
                return;
            }
            seen.add(value);
            if (value.kind === 'collection') {
                graph.each(value.items, visit);
            } else if (value.kind === 'object' && !value.body) {
                graph.eachProperty(value, (_, slot) => graph.each(slot, visit));
                [value.computed, value.inherited].forEach((slot) => graph.each(slot, visit));
            } else if (value.kind !== 'arrow' || /^(?:cell|row|record)$/.test(value.shape)) {
                escapeValue(graph, value, call);
            }
        };
        call.args.forEach((arg) => graph.each(arg, visit));
    });
}

/** A call of one of Arrow's exports. */
export function callArrowExport(graph: Graph, path: string, call: Call): void {
    const { result } = call;
    if (path === 'withNumberTimestamps' || path === 'withBigIntTimestamps') {
        return fixMode(graph, call);
    }
    if (path === 'timestampToMillis') {
        return graph.add(result, NUMBER);
    }
    if (HARMLESS.test(path)) {
        return graph.add(result, path.endsWith('String') ? STRING : OTHER);
    }
    if (WRITER.test(path)) {
        consume(graph, call);
        return graph.add(result, path === 'tableToIPC' ? OTHER : named('arrow', 'writer'));
    }
    const origin = factory(graph, path, call) ?? typeConstructor(graph, path, call);
    if (!origin) {
        return callUnseen(graph, call, OTHER);
    }
    const value = origin.root.as(origin.shape);
    graph.add(result, path.endsWith('.readAll') ? graph.collection(graph.holding(value)) : value);
    if (/\.through|Stream$/.test(path) && origin.shape === 'reader') {
        // A transform stream hands its batches to whatever it is piped to, and a view of it would not.
        origin.pinnable = false;
        escapeValue(graph, value, call);
    }
}

function factory(graph: Graph, path: string, call: Call): Origin | undefined {
    const first = argument(call, 0);
    const start = (shape: Shape, describe: Origin['describe']): Origin => {
        consume(graph, call);
        return startOrigin(graph, call, shape, describe);
    };
    if (path === 'tableFromIPC' || path === '*' || READER.test(path)) {
        const origin = start(READER.test(path) ? 'reader' : 'table', () => declared ?? UNKNOWN_TYPE);
        const declared: Types | undefined = typesOfArguments(call, origin);
        origin.settled ||= call.argNodes
            .slice(1)
            .some((options) => propertyOf(call.module.scopes.initializerOf(options) ?? options, 'useBigInt'));
        return origin;
    }
    if (BUILDER.test(path) || THROUGH.test(path)) {
        return builder(graph, path, call);
    }
    switch (path) {
        case 'tableFromArrays':
        case 'makeTable':
            return start('table', (typesOf) => typeOfColumns(first, typesOf));
        case 'tableFromJSON':
            return start('table', (typesOf) =>
                typeOfColumn(first, typesOf).map((type) => (type.kind === 'unknown' ? INFERRED_TYPE[0] : type)),
            );
        case 'Table':
        case 'RecordBatch':
        case 'Vector':
        case 'makeVector':
        case 'makeData': {
            const shape = path === 'makeData' ? 'data' : path.endsWith('Vector') ? 'vector' : 'table';
            return start(shape, (typesOf) => call.args.flatMap((arg) => typeOfParts(arg, typesOf)));
        }
        case 'vectorFromArray':
            return vectorFromArray(graph, call);
        default:
            return undefined;
    }
}

function vectorFromArray(graph: Graph, call: Call): Origin {
    const [source, type] = [argument(call, 0), argument(call, 1)];
    const origin = startOrigin(graph, call, 'vector', (typesOf) =>
        !type.isEmpty
            ? typeOfParts(type, typesOf)
            : typeOfColumn(source, typesOf).map((inner) =>
                  inner.kind === 'unknown' && !holdsArrow(source) ? INFERRED_TYPE[0] : inner,
              ),
    );
    consume(graph, call);
    if (call.args.length > 1 || call.spread) {
        const node = call.spread ? undefined : call.argNodes[1];
        origin.typeOperand = { slot: type, place: node && { module: call.module, node } };
        const arrays = new Slot();
        graph.each(source, (value) => value.kind !== 'arrow' && graph.add(arrays, value));
        origin.needs.push({
            ...origin.place,
            why: 'written',
            column: origin.root,
            values: itemsOf(graph, call, arrays),
        });
    }
    return origin;
}

function holdsArrow(slot: Slot): boolean {
    return slot.all().some(({ kind }) => kind === 'arrow');
}

function builder(graph: Graph, path: string, call: Call): Origin {
    const { module } = call;
    const slot = readIndirectly(graph, call, argument(call, 0), 'type');
    const stream = /through(?:Node|DOM)|Stream$/.test(path);
    const shape = THROUGH.test(path) ? 'through' : 'builder';
    const origin = startOrigin(graph, call, shape, (typesOf) => (!slot.isEmpty ? typeOfParts(slot, typesOf) : PLAIN));
    const options = call.spread ? undefined : call.argNodes[0];
    const node = options && propertyOf(module.scopes.initializerOf(options) ?? options, 'type');
    origin.typeOperand = { slot, place: node && { module, node }, options: options && { module, node: options } };
    consume(graph, call);
    if (stream) {
        escapeValue(graph, origin.root.as(shape), call);
    }
    return origin;
}

/** `withNumberTimestamps(x)` and `withBigIntTimestamps(x)`: the same data, of which nothing more is asked. */
function fixMode(graph: Graph, call: Call): void {
    const origin = startOrigin(graph, call, 'cell', () => PLAIN);
    origin.settled = true;
    const arrays = graph.collection();
    const view = (from: Slot, to: Slot): void =>
        graph.each(from, (value) => {
            if (value.kind === 'arrow' && /^(?:row|record|builder|through)$/.test(value.shape)) {
                graph.add(to, value);
            } else if (value.kind === 'arrow' || isOutOfSight(value)) {
                graph.add(to, value.kind === 'arrow' ? origin.root.as(value.shape) : SETTLED);
            } else if (value.kind === 'collection' && !value.keys) {
                once(call, 'arrays', () => view(items, arrays.items));
                graph.flow(value.items, items);
                graph.add(to, arrays);
            } else {
                graph.add(to, value);
            }
        });
    const items = new Slot();
    view(argument(call, 0), call.result);
}
