// Programs that put values into columns.
import { once } from 'node:events';
import { Readable } from 'node:stream';

import fc from 'fast-check';

import { anything, looseValue, mostly, typeName, TYPES } from './inputs.mjs';
import { holds, plain } from './model.mjs';

const nullValues = [null];
const appendAll = (builder, values) => values.reduce((result, value) => result.append(value), builder).finish().toVector();

/** The ways from values to Vectors. */
const ROUTES = {
    vectorFromArray: (arrow, type, values) => [arrow.vectorFromArray(values, type)],
    append: (arrow, type, values) => [appendAll(arrow.makeBuilder({ type, nullValues }), values)],
    withoutNullValues: (arrow, type, values) => [appendAll(arrow.makeBuilder({ type }), values)],
    set: (arrow, type, values) => [values.reduce((builder, value, i) => builder.set(i, value), arrow.makeBuilder({ type, nullValues })).toVector()],
    iterable: (arrow, type, values) => [...arrow.builderThroughIterable({ type, nullValues, highWaterMark: 2 })(values)],
    ipc(arrow, type, values) {
        return [arrow.tableFromIPC(arrow.tableToIPC(new arrow.Table({ column: arrow.vectorFromArray(values, type) }))).getChildAt(0)];
    },
    async nodeStream(arrow, type, values) {
        const stream = arrow.Builder.throughNode({ type, nullValues: [null, 'NULL'], highWaterMark: 2 });
        for (const value of values) {
            if (!stream.write(value ?? 'NULL')) await once(stream, 'drain');
        }
        return stream.end().toArray();
    },
    async domStream(arrow, type, values) {
        const { readable, writable } = arrow.Builder.throughDOM({ type, nullValues, readableStrategy: { highWaterMark: 2 } });
        const writer = writable.getWriter();
        for (const value of values) await writer.write(value);
        await writer.close();
        return Readable.fromWeb(readable, { objectMode: true }).toArray();
    },
};

const column = typeName.chain((type) => fc.record({
    type: fc.constant(type),
    values: fc.array(mostly(TYPES[type].usual), { minLength: 1, maxLength: 4 }),
}));

const holdsAll = ({ type, values }, cells) => holds(values, cells, TYPES[type].round);
const isNumeric = ({ type }) => /^(Int|Uint|Float)/.test(type);
const hasAbsent = (value) => value == null || (typeof value === 'object' && Object.values(value).some(hasAbsent));

/** Without the fields that are always null, which stock leaves out. */
function withoutNullFields(type, cell) {
    if (cell === null || !type.children || type.dictionary) return plain(cell);
    if (type.valueType) return Array.from(cell, (item) => withoutNullFields(type.valueType, item));
    if (type.typeIds) return plain(cell);
    const fields = type.children.filter((field) => String(field.type) !== 'Null');
    return Object.fromEntries(fields.map((field) => [field.name, withoutNullFields(field.type, cell[field.name])]));
}

const records = fc.tuple(looseValue, looseValue)
    .chain(([a, b]) => fc.array(fc.record({ a, b }, { requiredKeys: ['a'], noNullPrototype: true }), { minLength: 1, maxLength: 4 }));

const leaves = (value) => Array.isArray(value) || value?.constructor === Object ? Object.values(value).flatMap(leaves) : [value];

/** Stock takes a first list of only nulls for numbers, and stores `false` or `'0x10'` among Dates as a moment in 1970. */
function isRightByChance(values) {
    const all = leaves(values), first = values.find((value) => value != null);
    return (Array.isArray(first) && first.length > 0 && first.every((item) => item == null))
        || (all.some((value) => value instanceof Date) && all.some((value) => typeof value === 'boolean' || value === '0x10'));
}

export const BUILDING = {
    'values into a typed column': {
        inputs: fc.tuple(column, fc.constantFrom(...Object.keys(ROUTES))).map(([input, route]) => ({ ...input, route })),
        run: async (arrow, { type, values, route }) => (await ROUTES[route](arrow, TYPES[type].make(arrow), values)).flatMap(plain),
        isRight: holdsAll,
    },
    'the numbers of toArray, nulls included': {
        inputs: column.filter(isNumeric),
        run: (arrow, { type, values }) => [...arrow.vectorFromArray(values, TYPES[type].make(arrow)).toArray()],
        isRight: ({ type, values }) => type !== 'Float16' || values.every((value) => value == null || Math.abs(value) < 2048 && value % 1 === 0),
    },
    'a value that stock changes to store it': {
        // Stock's invented value for a null is no coercion.
        inputs: fc.record({ type: typeName.filter((type) => !/Struct|Float16|SizeList/.test(type)), value: anything.filter((value) => !hasAbsent(value)) }),
        run: (arrow, { type, value }) => plain(arrow.vectorFromArray([value], TYPES[type].make(arrow))),
        isRight: (_input, _result, refusal) => /To allow this/.test(refusal),
    },
    'records into tableFromJSON': {
        inputs: records,
        run(arrow, rows) {
            const table = arrow.tableFromJSON(rows);
            return table.toArray().map((row) => withoutNullFields(table.batches[0].data.type, row));
        },
        isRight: (rows, cells) => holds(rows, cells) && !['a', 'b'].some((key) => isRightByChance(rows.map((row) => row[key]))),
    },
    'arrays into tableFromArrays': {
        inputs: looseValue.chain((value) => fc.array(value, { maxLength: 4 })),
        run(arrow, values) {
            const vector = arrow.tableFromArrays({ values }).getChildAt(0);
            return Array.from(vector, (cell) => withoutNullFields(vector.type, cell));
        },
        isRight: (values, cells) => holds(values, cells) && !isRightByChance(values),
    },
    'a builder subclass that stores something for a null': {
        inputs: fc.tuple(column, fc.boolean()).chain(([input, listed]) => TYPES[input.type].usual.map((instead) => ({ ...input, listed, instead }))),
        run(arrow, { type: name, values, listed, instead }) {
            const type = TYPES[name].make(arrow), made = arrow.makeBuilder({ type }), calls = [];
            class Defaulting extends made.constructor {
                setValue(index, value) {
                    calls.push(index);
                    return super.setValue(index, value ?? instead);
                }
            }
            const builder = new Defaulting({ type, nullValues: listed ? nullValues : undefined });
            if (name !== 'Dictionary') builder.children.push(...made.children);
            return { cells: plain(appendAll(builder, values)), calls };
        },
        isRight: ({ type, values, listed, instead }, { cells }) =>
            holdsAll({ type, values: values.map((value) => listed && value === null ? null : value ?? instead) }, cells),
    },
};
