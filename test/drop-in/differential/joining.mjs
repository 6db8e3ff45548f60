// Programs that join, cut and send tables.
import { isDeepStrictEqual } from 'node:util';

import fc from 'fast-check';

import { buildTable, cleanType, columns, rowsOf, TYPES } from './inputs.mjs';
import { plain } from './model.mjs';

/** A second page of a result: the same columns, or in another order, fewer, renamed, or one of another type. */
const variantOf = (schema) => fc.oneof(
    { arbitrary: fc.constant(schema), weight: 3 },
    fc.shuffledSubarray(schema, { minLength: 1 }),
    fc.constant(schema.map(([name, type]) => [`other ${name}`, type])),
    cleanType.map((type) => [[schema[0][0], type], ...schema.slice(1)]),
);

const JOINS = {
    concat: (arrow, first, second) => first.concat(second),
    batches: (arrow, first, second) => new arrow.Table([...first.batches, ...second.batches]),
    tables: (arrow, first, second) => new arrow.Table(first, second),
};

/** Each step on a table, and on the model: `[name, cells]` for each column. */
const STEPS = {
    slice: [(arrow, table, a, b) => table.slice(a, a + b), (model, a, b) => model.map(([name, cells]) => [name, cells.slice(a, a + b)])],
    last: [(arrow, table, a) => table.slice(-a - 1), (model, a) => model.map(([name, cells]) => [name, cells.slice(-a - 1)])],
    select: [(arrow, table) => table.select(table.schema.names.slice(-1)), (model) => model.slice(-1)],
    reverse: [(arrow, table) => table.selectAt([...table.schema.fields.keys()].reverse()), (model) => [...model].reverse()],
    assign: [
        (arrow, table) => table.assign(new arrow.Table({ copy: table.getChildAt(0) })),
        (model) => model.some(([name]) => name === 'copy') ? model.map(([name, cells]) => [name, name === 'copy' ? model[0][1] : cells]) : [...model, ['copy', model[0][1]]],
    ],
    twice: [(arrow, table) => table.concat(table), (model) => model.map(([name, cells]) => [name, [...cells, ...cells]])],
    stream: [(arrow, table) => arrow.tableFromIPC(arrow.tableToIPC(table)), (model) => model],
    file: [(arrow, table) => arrow.tableFromIPC(arrow.tableToIPC(table, 'file')), (model) => model],
};

const READS = {
    iterate: (table, column) => plain(table.getChildAt(column)),
    get: (table, column) => Array.from({ length: table.numRows }, (_, i) => plain(table.getChildAt(column).get(i))),
    rows: (table, column) => Array.from(table, (row) => plain([...row][column][1])),
    property: (table, column) => table.toArray().map((row) => plain(row[table.schema.names[column]])),
};

/** Stock can loop for good on the file format of a table that `select` or `assign` made. */
const endsOnStock = (steps) => !(steps.some(([step]) => step === 'file') && steps.some(([step]) => step === 'select' || step === 'assign'));

/** It also writes another column's bytes as the offsets of a list or a map, and runs out of memory when it reads them. */
function fitsInMemoryOnStock({ pages: [first, second], steps }) {
    const isMisplaced = ([, type], i) => /List|Map/.test(type) && (second.schema[i]?.[1] ?? type) !== type;
    return !(first.schema.some(isMisplaced) && steps.some(([step]) => step === 'stream' || step === 'file'));
}

const joining = columns.chain((schema) => variantOf(schema).chain((other) => fc.record({
    pages: fc.tuple(...[schema, other].map((names) => fc.record({ schema: fc.constant(names), rows: rowsOf(names) }))),
    join: fc.constantFrom(...Object.keys(JOINS)),
    steps: fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(3), fc.nat(5)), { maxLength: 3 }).filter(endsOnStock),
    read: fc.constantFrom(...Object.keys(READS)),
}))).filter(fitsInMemoryOnStock);

function joinedModel([first, second]) {
    const byName = second.schema.some(([name]) => first.schema.some(([other]) => other === name));
    return first.schema.map(([name], i) => {
        const at = byName ? second.schema.findIndex(([other]) => other === name) : i;
        return [name, [...first.rows.map((row) => row[i]), ...second.rows.map((row) => row[at] ?? null)]];
    });
}

function mixesTypes(pages) {
    const columns = pages.flatMap(({ schema }) => schema);
    return columns.some(([name, type]) => columns.some((other) => other[0] === name && other[1] !== type));
}

/** Stock writes garbage for a column of two types, which passes for right once it is cut away. */
function hidesGarbage({ pages, steps }, result) {
    const sent = steps.findIndex(([step]) => step === 'stream' || step === 'file');
    const isCut = sent >= 0 && steps.slice(sent).some(([step]) => ['slice', 'last', 'select', 'assign'].includes(step));
    return mixesTypes(pages) && (isCut || result.every(([, cells]) => cells.length === 0));
}

export const JOINING = {
    'joins, slices and IPC': {
        inputs: joining,
        run(arrow, { pages, join, steps, read }) {
            // Stock tells dictionaries apart by the ids of their types, so the pages share those.
            const types = new Map();
            const typeOf = ([name, type]) => types.get(name + type) ?? types.set(name + type, TYPES[type].make(arrow)).get(name + type);
            let table = JOINS[join](arrow, ...pages.map(({ schema, rows }) => buildTable(arrow, schema, rows, schema.map(typeOf))));
            for (const [step, ...numbers] of steps) table = STEPS[step][0](arrow, table, ...numbers);
            return table.schema.names.map((name, i) => [name, READS[read](table, i)]);
        },
        isRight: ({ pages, steps }, result) => !hidesGarbage({ pages, steps }, result)
            && isDeepStrictEqual(result, steps.reduce((model, [step, ...numbers]) => STEPS[step][1](model, ...numbers), joinedModel(pages))),
    },
    'decimal cells as text and JSON': {
        inputs: fc.record({ unscaled: fc.bigInt(-(10n ** 20n), 10n ** 20n), scale: fc.integer({ min: -2, max: 6 }) }),
        run(arrow, { unscaled, scale }) {
            const words = new Uint32Array(BigInt64Array.of(unscaled, unscaled >> 64n).buffer);
            const cell = arrow.vectorFromArray([words], new arrow.Decimal(scale, 38)).get(0);
            return [cell.toString(), `${cell}`, JSON.stringify(cell), [...cell]];
        },
        isRight: ({ unscaled }, [text]) => text === String(unscaled),
    },
};
