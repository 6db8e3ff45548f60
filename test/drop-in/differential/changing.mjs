// Programs that change rows and cells in place.
import { isDeepStrictEqual } from 'node:util';

import fc from 'fast-check';

import { anything, buildTable, clean, cleanType, columns, mostly, rowsOf, TYPES } from './inputs.mjs';
import { holds, plain } from './model.mjs';

const TIDY = {
    text: String,
    number: Number,
    date: (cell) => new Date(Number(cell)),
    upper: (cell) => String(cell).toUpperCase(),
    fixed: (cell) => Number(cell).toFixed(1),
    wrapped: (cell) => ({ was: plain(cell) }),
    array: plain,
    orZero: (cell) => cell ?? 0,
    cleared: () => null,
};

/** A cell that is an object prints in its own way, which is not what is compared here. */
const tidy = (how, cell) => TIDY[how](plain(cell));
const isOwnMethod = (name) => name in Object.prototype || name === 'toJSON';

const tidying = columns.filter((schema) => !schema.some(([name]) => isOwnMethod(name))).chain((schema) => fc.record({
    schema: fc.constant(schema),
    rows: rowsOf(schema, 1),
    steps: fc.array(fc.tuple(fc.nat(schema.length - 1), fc.constantFrom(...Object.keys(TIDY))), { minLength: 1, maxLength: 3 }),
}));

function tidied({ schema, rows, steps }) {
    return rows.map((row) => {
        const cells = [...row];
        for (const [column, how] of steps) cells[column] = tidy(how, cells[column]);
        return Object.fromEntries(schema.map(([name], i) => [name, cells[i]]));
    });
}

function tidyRows(arrow, { schema, rows, steps }) {
    const result = buildTable(arrow, schema, rows).toArray();
    for (const row of result) {
        for (const [column, how] of steps) row[schema[column][0]] = tidy(how, row[schema[column][0]]);
    }
    return result;
}

const setting = cleanType.chain((type) => fc.record({
    type: fc.constant(type),
    values: fc.array(clean(type), { minLength: 2, maxLength: 5 }),
    through: fc.constantFrom('vector', 'slice', 'chunks', 'memoized', 'table'),
    writes: fc.array(fc.tuple(fc.nat(5), fc.oneof(mostly(clean(type)), anything)), { minLength: 1, maxLength: 3 }),
}));

const VIEWS = {
    vector: (arrow, vector) => vector,
    slice: (arrow, vector) => vector.slice(0),
    chunks: (arrow, vector) => vector.slice(0, 1).concat(vector.slice(1)),
    memoized: (arrow, vector) => vector.memoize(),
    table: (arrow, vector) => new arrow.Table({ vector }).getChild('vector'),
};

export const CHANGING = {
    'rows tidied in place': {
        inputs: tidying,
        run: (arrow, input) => tidyRows(arrow, input).map((row) => plain({ ...row })),
        isRight: (input, rows) => isDeepStrictEqual(rows, tidied(input)),
    },
    'tidied rows into tableFromJSON': {
        inputs: tidying.filter(({ schema }) => schema.every(([, type]) => !/List|Struct|Map/.test(type))),
        run(arrow, input) {
            const table = arrow.tableFromJSON(tidyRows(arrow, input));
            return input.schema.map(([name]) => plain(table.getChild(name) ?? input.rows.map(() => null)));
        },
        isRight: (input, cells) => !input.steps.some(([, how]) => how === 'wrapped')
            && holds(input.schema.map(([name]) => tidied(input).map((row) => row[name])), cells),
    },
    'cells written with set': {
        inputs: setting,
        run(arrow, { type, values, through, writes }) {
            const view = VIEWS[through](arrow, arrow.vectorFromArray(values, TYPES[type].make(arrow)));
            return writes.map(([index, value]) => {
                view.set(index, value);
                return [values.map((_, i) => plain(view.get(i))), plain(view.unmemoize())];
            });
        },
        isRight({ type, values, writes }, results) {
            const expected = [...values];
            return writes.every(([index, value], step) => {
                expected[index] = value;
                // Stock's dictionary vectors answer from a cache of what was assigned, which may be no text.
                const [cached, stored] = results[step];
                if (type === 'Dictionary' && cached.some((cell, i) => typeof cell !== typeof stored[i])) return false;
                return results[step].every((cells) => holds(expected.slice(0, values.length), cells, TYPES[type].round));
            });
        },
    },
    'buffers that are replaced': {
        inputs: fc.constantFrom('Int32', 'Int64', 'Float64', 'Utf8', 'Dictionary', 'Bool', 'TimestampMillisecond').chain((type) => fc.record({
            type: fc.constant(type),
            pairs: fc.array(fc.tuple(clean(type), clean(type)).filter((pair) => !pair.includes(null)), { minLength: 1, maxLength: 3 }),
            chunked: fc.boolean(),
        })),
        run(arrow, { type, pairs, chunked }) {
            const [old, next] = [0, 1].map((i) => arrow.vectorFromArray(pairs.map((pair) => pair[i]), TYPES[type].make(arrow)));
            const vector = chunked ? old.concat(old) : old;
            vector.get(0);
            const { values, valueOffsets, dictionary } = next.data[0];
            Object.assign(vector.data[0], { values, valueOffsets, dictionary });
            return [pairs.map((_, i) => vector.get(i)), [...vector].slice(0, pairs.length)];
        },
        isRight: ({ pairs }, results) => results.every((cells) => holds(pairs.map(([, next]) => next), cells)),
    },
};
