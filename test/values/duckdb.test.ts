import { PRELUDE } from '../extensions/setup.js';
import { DUCKDB, MAJORS } from '../support/projects.js';
import { evaluateWarm } from '../support/thread.js';

describe.each(MAJORS)('a live test_all_types() on the %s tarball', (major) => {
    test.each([true, false])('goes to JSON and back, with arrowLosslessConversion %s', (isLossless) => {
        const result = evaluateWarm<any>(major, `${PRELUDE}
            duckdb.registerDuckDBExtensions({ packedBool8: true });
            const connection = await require(${JSON.stringify(DUCKDB)}).connect(require, { arrowLosslessConversion: input });
            const table = connection.query('SELECT * FROM test_all_types()');
            const toJSON = (each) => JSON.stringify(arrow.tableToObjects(each, { json: true }));
            const cells = (value) => typeof value !== 'object' || value === null ? value : Array.from(Symbol.iterator in value ? value : Object.entries(value), cells);
            const text = toJSON(arrow.withBigIntTimestamps(table));
            const back = arrow.tableFromObjects(JSON.parse(text), table.schema, { json: true });
            return {
                text,
                inNumberMode: toJSON(arrow.withNumberTimestamps(table)),
                again: toJSON(back),
                types: [table, back].map(({ schema }) => schema.fields.map(String)),
                cells: [table, back].map((each) => cells(arrow.withBigIntTimestamps(each))),
                cloned: structuredClone(arrow.tableToObjects(table)).length,
                shown: require('node:util').inspect(table),
            };
        `, isLossless);
        const [least, most, nulls] = JSON.parse(result.text);

        expect(result).toMatchObject({ inNumberMode: result.text, again: result.text, cloned: 3 });
        expect(result.types[1]).toEqual(result.types[0]);
        expect(result.cells[1]).toEqual(result.cells[0]);
        expect(Object.values(nulls)).toEqual(Array.from({ length: 54 }, () => null));
        expect(least).toMatchObject({ bigint: '-9223372036854775808', dec_9_4: '-99999.9999', date: '-5877641-06-25', blob: 'dGhpc2lzYWxvbmdibG9iAHdpdGhudWxsYnl0ZXM=' });
        expect(most).toMatchObject({
            hugeint: '170141183460469231731687303715884105727',
            dec38_10: '9999999999999999999999999999.9999999999',
            time: '24:00:00.000000',
            timestamp_ns: '2262-04-11T23:47:16.854775806Z',
            interval: { months: 999, days: 999, nanoseconds: '999999999000' },
            double_array: [42, 'NaN', 'Infinity', '-Infinity', null, -42],
            map: [['key1', '🦆🦆🦆🦆🦆🦆'], ['key2', 'goose']],
            union: { tag: 'age', value: 5 },
        });
        expect(result.shown).toMatch(/^Table: 3 rows, 54 columns\n[^]*2262-04-11T23:47:16\.854775806Z/);
        expect(result.shown).not.toMatch(/Error/);
    });
});
