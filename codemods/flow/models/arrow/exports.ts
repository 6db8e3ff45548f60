import { propertyOf } from '../../../syntax/nodes';
import { escapeValue } from '../../engine/escapes';
import type { Graph } from '../../engine/graph';
import { itemsOf, readIndirectly } from '../../engine/members';
import {
    argument,
    exitAt,
    isOpen,
    NUMBER,
    OTHER,
    SETTLED,
    Slot,
    STRING,
    type Call,
    type Value,
} from '../../engine/values';
import type { Site } from '../site';
import { named, type Table } from '../table';
import { INFERRED_TYPE, PLAIN, UNKNOWN_TYPE, type Types } from './column-types';
import { factsOf } from './facts';
import { typeOfColumn, typeOfColumns, typeOfParts } from './inferred-types';
import { isArrow, rootOf, type ArrowValue, type Origin, type Shape, type TypesOf } from './origins';
import { consume, startOrigin, typesOfArguments } from './sources';
import { typeConstructor } from './type-constructors';

const READER = String.raw`(?:Async)?RecordBatch(?:File|Stream)?Reader`;
const THROUGH = String.raw`builderThrough\w+|\w*Builder\.through(?:Node|DOM)`;
const MAKES_DATA = new RegExp(
    String.raw`^(?:|\*|tableFrom\w+|make(?:Table|Vector|Data)|vectorFromArray|${READER}\.\w+)$`,
);

/** A factory, with how the types of what it makes follow from its arguments. */
function makes(shape: Shape, describe: (args: readonly Slot[], typesOf: TypesOf) => Types): (site: Site) => ArrowValue {
    return ({ graph, call }) => {
        consume(graph, call);
        return rootOf(
            startOrigin(graph, call, shape, (typesOf) => describe([argument(call, 0), ...call.args.slice(1)], typesOf)),
        );
    };
}

/** A constructor that takes nothing but Arrow's own objects. */
function assembles(shape: Shape): (site: Site) => Value {
    return (site) => {
        const { args, spread } = site.call;
        const value = makes(shape, ofParts)(site);
        value.column.origin.parts = args;
        value.column.origin.schema = args.length > 1 || spread ? args[0] : undefined;
        return value;
    };
}

function ofParts(args: readonly Slot[], typesOf: TypesOf): Types {
    return args.flatMap((arg) => typeOfParts(arg, typesOf));
}

function inferred(types: Types): Types {
    return types.map((type) => (type.kind === 'unknown' ? INFERRED_TYPE[0] : type));
}

function option(call: Call, index: number, name: string): Call['node'] | undefined {
    const options = call.argNodes[index];
    return options && propertyOf(call.module.scopes.initializerOf(options) ?? options, name);
}

function read({ graph, call }: Site, shape: Shape): Origin {
    consume(graph, call);
    const origin = startOrigin(graph, call, shape, () => declared ?? UNKNOWN_TYPE);
    const declared: Types | undefined = typesOfArguments(call, origin);
    origin.settled ||= call.argNodes.some((_, i) => option(call, i, 'useBigInt'));
    return origin;
}

/** A transform stream hands its batches to whatever it is piped to, and a view of it would not. */
function readerStream(site: Site): Value {
    const origin = read(site, 'reader');
    origin.pinnable = false;
    site.escape(rootOf(origin));
    return rootOf(origin);
}

function vectorFromArray(graph: Graph, call: Call): Origin {
    const [source, type] = [argument(call, 0), argument(call, 1)];
    const origin = startOrigin(graph, call, 'vector', (typesOf) => {
        const types = type.isEmpty ? typeOfColumn(source, typesOf) : typeOfParts(type, typesOf);
        return type.isEmpty && !source.all().some(isArrow) ? inferred(types) : types;
    });
    consume(graph, call);
    if (call.args.length > 1 || call.spread) {
        const node = call.spread ? undefined : call.argNodes[1];
        origin.typeOperand = { slot: type, place: node && { module: call.module, node } };
        const arrays = new Slot();
        graph.each(source, (value) => !isArrow(value) && graph.add(arrays, value));
        origin.needs.push({
            ...origin.place,
            why: 'written',
            column: origin.root,
            values: itemsOf(graph, call, arrays),
        });
    }
    return origin;
}

function builder(graph: Graph, path: string, call: Call): Origin {
    const { module } = call;
    const slot = readIndirectly(graph, call, argument(call, 0), 'type');
    const stream = /through(?:Node|DOM)|Stream$/.test(path);
    const shape = /[tT]hrough/.test(path) ? 'through' : 'builder';
    const origin = startOrigin(graph, call, shape, (typesOf) => (!slot.isEmpty ? typeOfParts(slot, typesOf) : PLAIN));
    const options = call.spread ? undefined : call.argNodes[0];
    const node = options && propertyOf(module.scopes.initializerOf(options) ?? options, 'type');
    origin.typeOperand = { slot, place: node && { module, node }, options: options && { module, node: options } };
    consume(graph, call);
    if (stream) {
        escapeValue(graph, origin.root.as(shape), exitAt(call, 'carrier'));
    }
    return origin;
}

/** `tableFromObjects(rows, schema, options)`, where a Number is days unless the options say what dates are. */
function tableFromObjects({ graph, call }: Site): Value {
    const schema = argument(call, 1);
    const origin = startOrigin(graph, call, 'table', (typesOf) => typeOfParts(schema, typesOf));
    consume(graph, call);
    const node = call.spread ? undefined : call.argNodes[1];
    origin.typeOperand = { slot: schema, place: node && { module: call.module, node } };
    if (!option(call, 2, 'date') && !option(call, 2, 'json')) {
        origin.needs.push({ ...origin.place, why: 'written', column: origin.root });
    }
    return rootOf(origin);
}

/** `tableToObjects` and its kin give times as the column's mode has them, unless the options say how. */
function plainValues(site: Site, path: string): Value {
    const { graph, call } = site;
    const { module, node } = call;
    const index = path === 'toPlainValue' ? 2 : 1;
    const has = (name: string): boolean => !!option(call, index, name);
    const json = option(call, index, 'json');
    const fixed = (json?.type === 'BooleanLiteral' && json.value) || (has('timestamp') && has('date'));
    const access = { form: 'indirect', module, node, receiver: site.arg(0), result: call.result } as const;
    graph.each(site.arg(0), (value) => {
        if (isArrow(value) && has('convert')) {
            escapeValue(graph, value, exitAt(call, 'carrier'));
        } else if (isArrow(value) && !fixed) {
            factsOf(graph)
                .cell(access, value.column.after(value.read), call, 'plain')
                .uses.push({ kind: 'opaque', module, node });
        }
    });
    site.escape(site.arg(index));
    return OTHER;
}

/** `withNumberTimestamps(x)` and `withBigIntTimestamps(x)`: the same data, of which nothing more is asked. */
function fixMode(site: Site): void {
    const { graph, call } = site;
    const origin = startOrigin(graph, call, 'cell', () => PLAIN);
    origin.settled = true;
    const [items, arrays] = [new Slot(), graph.collection()];
    const view = (from: Slot, to: Slot): void =>
        graph.each(from, (value) => {
            if (isArrow(value) && !/^(?:row|record|builder|through)$/.test(value.shape)) {
                graph.add(to, origin.root.as(value.shape));
            } else if (value.kind === 'collection' && !value.keys) {
                graph.flow(value.items, items);
                graph.add(to, arrays);
            } else {
                graph.add(to, value.kind === 'unseen' ? SETTLED : value);
            }
        });
    view(items, arrays.items);
    view(site.arg(0), call.result);
}

/** `cellToMillis` and `rowToMillis`, which give anything that is not Arrow's back as it is. */
function converted({ graph, call }: Site): void {
    graph.each(argument(call, 0), (value) => {
        const done = isOpen(value) || (isArrow(value) && /^(?:cell|row|vector)$/.test(value.shape));
        graph.add(call.result, done ? OTHER : value);
    });
}

const WRITER: Table = { functions: { '.*': write } };

function write({ graph, call }: Site): Value {
    consume(graph, call);
    return named(WRITER);
}

export const EXPORTS: Table = {
    functions: {
        'with(?:Number|BigInt)Timestamps': fixMode,
        'timestampToMillis': () => NUMBER,
        '(?:cell|row)ToMillis': converted,
        'timestampToISOString': () => STRING,
        // These read nothing that depends on the mode, or take either.
        'isArrow\\w+|\\w+\\.is[A-Z]\\w*|util\\.compare\\w+|timestampToDate': () => OTHER,
        'tableToObjects|vectorToArray|toPlainValue': plainValues,
        'tableToIPC': ({ graph, call }) => {
            consume(graph, call);
            return OTHER;
        },
        'RecordBatch\\w*Writer(?:\\.\\w+)?': write,

        'tableFromIPC|\\*': (site) => rootOf(read(site, 'table')),
        [`${READER}\\.from`]: (site) => rootOf(read(site, 'reader')),
        [`${READER}\\.readAll`]: (site) => site.list(rootOf(read(site, 'reader'))),
        [`${READER}\\.through(?:Node|DOM)`]: readerStream,
        'tableFromArrays|makeTable': makes('table', ([columns], typesOf) => typeOfColumns(columns, typesOf)),
        'tableFromJSON': makes('table', ([rows], typesOf) => inferred(typeOfColumn(rows, typesOf))),
        'tableFromObjects': tableFromObjects,
        'Table|RecordBatch': assembles('table'),
        'Vector': assembles('vector'),
        'makeVector': makes('vector', ofParts),
        'makeData': makes('data', ofParts),
        'vectorFromArray': ({ graph, call }) => rootOf(vectorFromArray(graph, call)),
        [`makeBuilder|(?!Batch)\\w+Builder|${THROUGH}`]: ({ graph, call }, path) => rootOf(builder(graph, path, call)),

        '.*': (site, path) => {
            const origin = typeConstructor(site.graph, path, site.call);
            return origin ? rootOf(origin) : site.giveUp(OTHER);
        },
    },
    escaped(graph, exit, path) {
        if ((exit.to === 'carrier' || exit.to === 'stranger') && MAKES_DATA.test(path)) {
            factsOf(graph).blindSpots.push({ place: exit, why: 'factory' });
        }
    },
};
