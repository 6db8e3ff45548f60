import fc from 'fast-check';

import { load } from '../builders/library.js';
import { MAJORS } from '../support/projects.js';
import { type Cell, type Column, flatColumns, jsonOf, nestings, orNull } from './columns.js';

// For a longer search, as in `SEED=5 TIMES=20 npx jest round-trip`.
const SEED = Number(process.env.SEED ?? 11);
const TIMES = Number(process.env.TIMES ?? 1);

/** Each keeps every value, so each has a way back. Tags go with all, since two children may give the same value. */
const EXACT = fc.record({
    json: fc.boolean(),
    int64: fc.constantFrom('bigint', 'safe', 'string'),
    decimal: fc.constantFrom('string', 'safe', 'bigint'),
    timestamp: fc.constantFrom('bigint', 'iso', 'zoned'),
    date: fc.constantFrom(undefined, 'millis', 'iso'),
    time: fc.constantFrom(undefined, 'iso'),
    interval: fc.constantFrom('object', 'iso'),
    binary: fc.constantFrom('bytes', 'base64', 'hex'),
    map: fc.constantFrom('map', 'entries'),
    union: fc.constant('tagged'),
});

describe.each(MAJORS)('on the %s tarball', (major) => {
    const arrow = load(major);
    const flat = flatColumns(arrow, load(major, 'apache-arrow/extensions/canonical'), load(major, 'apache-arrow/extensions/duckdb'));
    const nest = nestings(arrow);
    const columnsOf = (depth: number): fc.Arbitrary<Column> => depth === 0 ? fc.constantFrom(...flat) : fc.oneof(
        columnsOf(0),
        fc.tuple(fc.constantFrom(...Object.values(nest)), columnsOf(depth - 1), columnsOf(depth - 1)).map(([make, a, b]) => make(a, b)),
    );
    const toJSON = (table) => JSON.stringify(arrow.tableToObjects(table, { json: true }));

    /** What `get` gives in BigInt mode, which owes nothing to the plain values. */
    function cellsOf(value: unknown): unknown {
        if (typeof value !== 'object' || value === null) {
            return value;
        }
        return Array.from(Symbol.iterator in value ? value as unknown[] : Object.entries(value), cellsOf);
    }
    const stored = (table) => cellsOf(arrow.withBigIntTimestamps(table).getChildAt(0));

    function check(column: Column, chunks: Cell[][], options: object) {
        // The first row of each chunk is sliced off.
        const vector = new arrow.Vector(chunks.map((cells) => column.make(cells).slice(1, cells.length - 1)));
        const table = new arrow.Table({ x: vector });
        const expected = chunks.flatMap((cells) => cells.slice(1)).map(jsonOf);

        const text = toJSON(arrow.withBigIntTimestamps(table));
        expect(JSON.parse(text)).toEqual(JSON.parse(JSON.stringify(expected.map((x) => ({ x })))));
        expect(toJSON(arrow.withNumberTimestamps(table))).toBe(text);

        const back = arrow.tableFromObjects(JSON.parse(text), table.schema, { json: true });
        expect(arrow.util.compareTypes(back.schema.fields[0].type, column.type)).toBe(true);
        expect(stored(back)).toEqual(stored(table));
        expect(toJSON(back)).toBe(text);

        const rows = arrow.tableToObjects(table, options);
        expect(toJSON(arrow.tableFromObjects(rows, table.schema, options))).toBe(text);
        expect(cellsOf(structuredClone(rows))).toEqual(cellsOf(rows));

        if (!column.isUnion) {
            const exact = arrow.withBigIntTimestamps(vector);
            expect(Array.from(exact, (cell) => arrow.toPlainValue(cell, exact.type, options))).toEqual(arrow.vectorToArray(exact, options));
        }
    }

    function holdsFor(columns: fc.Arbitrary<Column>, numRuns: number) {
        const cases = columns.chain((column) => {
            const chunks = fc.array(fc.array(orNull(column.cell), { minLength: 1, maxLength: 6 }), { minLength: 1, maxLength: 2 });
            return fc.tuple(fc.constant({ ...column, [fc.toStringMethod]: () => `${column.type}` }), chunks, EXACT);
        });
        fc.assert(fc.property(cases, (each) => check(...each)), { seed: SEED, numRuns: numRuns * TIMES });
    }

    test.each(flat.map((column) => [`${column.type}`, column] as const))('%s goes to plain values and back', (_, column) => {
        holdsFor(fc.constant(column), 4);
    });

    test.each(Object.keys(nest))('so does a %s of any types, to a depth of three', (name) => {
        holdsFor(fc.tuple(columnsOf(2), columnsOf(2)).map(([a, b]) => nest[name](a, b)), 20);
    });
});
