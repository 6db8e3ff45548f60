import { expectedOf } from '../support/fixtures.js';
import { MAJORS } from '../support/projects.js';
import { evaluateWarm } from '../support/thread.js';
import { PRELUDE } from './setup.js';

const UUID = '00112233-4455-6677-8899-aabbccddeeff';
const DAY = 86_400_000_000n;

/** For each column: the function that makes its type, its SQL type, its values, and DuckDB's text where that differs. */
const COLUMNS = {
    h: ['hugeintType', 'HUGEINT', [-(2n ** 127n), 2n ** 127n - 1n, null, -1n, 2n ** 64n]],
    u: ['uhugeintType', 'UHUGEINT', [0n, 2n ** 128n - 1n, 2n ** 127n, null, 256n]],
    n: ['bignumType', 'BIGNUM', [0n, -(10n ** 300n), 2n ** 1000n, -256n, null]],
    id: ['uuidType', 'UUID', [UUID, '00000000-0000-0000-0000-000000000000', null, 'ffffffff-ffff-ffff-ffff-ffffffffffff', UUID]],
    bits: ['bitType', 'BIT', ['0', '1', '00000000', null, '10'.repeat(100) + '1']],
    doc: ['jsonType', 'JSON', ['{"a":1}', 'null', null, '12345678901234567890', '"é"']],
    flag: ['bool8Type', 'BOOLEAN', [true, false, null, false, true]],
    zoned: ['timeTZType', 'TIME WITH TIME ZONE', [
        { micros: 0n, offsetSeconds: 57599 },
        { micros: DAY, offsetSeconds: -57599 },
        { micros: 45_296_789_012n, offsetSeconds: 19800 },
        null,
        { micros: 3_723_000_000n, offsetSeconds: -12600 },
    ], ['00:00:00+15:59:59', '24:00:00-15:59:59', '12:34:56.789012+05:30', null, '01:02:03-03:30']],
};
const eachColumn = (pick) => Object.fromEntries(Object.entries(COLUMNS).map(([name, column]) => [name, pick(column)]));

describe.each(MAJORS)('live DuckDB-WASM on the %s tarball', (major) => {
    test('all 54 columns of test_all_types() are exact, after one call on the ES module copy', () => {
        const { columns } = expectedOf('duckdb/all_types_lossless.arrows');
        const result = evaluateWarm(major, `${PRELUDE}
            duckdb.registerDuckDBExtensions({ packedBool8: true });
            arrow.setDefaultUseBigInt(true);
            const table = (await connect()).query('SELECT * FROM test_all_types()');
            return {
                isOtherCopy: table.constructor !== arrow.Table,
                names: table.schema.names,
                values: input.map((column) => columnToNotation(table.getChild(column.name), column)),
            };
        `, columns);

        expect(columns).toHaveLength(54);
        expect(result).toEqual({ isOtherCopy: true, names: columns.map(({ name }) => name), values: columns.map(({ values }) => values) });
    });

    test.each([
        ['insertArrowTable', `conn.insertArrowTable(table, { name: 'built' })`],
        ['insertArrowFromIPCStream', `conn.insertArrowFromIPCStream(arrow.tableToIPC(table), { name: 'built' })`],
    ])('a table built in JavaScript keeps its SQL types and values through %s', (_, insert) => {
        const result = evaluateWarm(major, `${PRELUDE}
            duckdb.registerDuckDBExtensions({ packedBool8: true });
            const each = (make) => Object.fromEntries(Object.keys(input).map((name) => [name, make(name, input[name])]));
            const table = new arrow.Table(each((_, [makeType, , values]) => arrow.vectorFromArray(values, duckdb[makeType]())));
            const conn = await connect();
            ${insert};
            const select = (expression) => [...conn.query(\`SELECT \${expression} FROM built\`).getChildAt(0)];
            return {
                types: each((name) => select(\`typeof(\${name})\`)[0]),
                texts: each((name) => select(\`\${name}::VARCHAR\`)),
                values: each((name) => select(name)),
            };
        `, COLUMNS);

        expect(result).toEqual({
            types: eachColumn(([, sqlType]) => sqlType),
            texts: eachColumn(([, , values, texts]) => texts ?? values.map((value) => value === null ? null : `${value}`)),
            values: eachColumn(([, , values]) => values),
        });
    });

    test('extension types are inserted inside lists and structs', () => {
        const result = evaluateWarm(major, `${PRELUDE}
            const field = (name, type) => new arrow.Field(name, type, true);
            const type = new arrow.List(field('item', new arrow.Struct([field('id', duckdb.uuidType()), field('n', duckdb.hugeintType())])));
            const conn = await connect();
            const x = arrow.vectorFromArray([[{ id: input, n: -(2n ** 100n) }, null]], type);
            conn.insertArrowFromIPCStream(arrow.tableToIPC(new arrow.Table({ x })), { name: 'nested' });
            return conn.query('SELECT typeof(x), x::VARCHAR FROM nested').get(0).toArray();
        `, UUID);

        expect(result).toEqual(['STRUCT(id UUID, n HUGEINT)[]', `[{'id': ${UUID}, 'n': ${-(2n ** 100n)}}, NULL]`]);
    });

    test('map_entries() keeps the tags that a MAP loses', () => {
        const result = evaluateWarm(major, `${PRELUDE}
            duckdb.registerDuckDBExtensions();
            const row = (await connect()).query(\`SELECT m, map_entries(m) AS entries FROM (SELECT MAP {'\${input}'::UUID: 5::HUGEINT} AS m)\`).get(0);
            return [[...row.m][0].map((cell) => cell.constructor.name), row.entries.get(0).toJSON()];
        `, UUID);

        expect(result).toEqual([['Uint8Array', 'Uint8Array'], { key: UUID, value: 5n }]);
    });

    test('a result of many batches agrees with DuckDB\'s own text, through query() and send()', () => {
        const result = evaluateWarm<unknown[][][]>(major, `${PRELUDE}
            duckdb.registerDuckDBExtensions({ packedBool8: true });
            const conn = await connect();
            const sql = \`SELECT *, COLUMNS(*)::VARCHAR FROM (SELECT
                CASE WHEN i % 7 > 0 THEN (i - 2500)::HUGEINT END * (1::HUGEINT << (i % 110)) AS h,
                CASE WHEN i % 5 > 0 THEN i % 3 = 0 END AS flag,
                md5(i::VARCHAR)::UUID AS id,
                ~bitstring(bin(i), 13 + (i % 9)::INTEGER) AS bits,
                ((i - 2500)::VARCHAR || repeat('7', i % 50))::BIGNUM AS n
                FROM range(5000) t(i))\`;
            const columns = (table) => Array.from({ length: 10 }, (_, i) => Array.from(table.slice(1001).getChildAt(i), (cell) => cell === null ? null : \`\${cell}\`));
            return [columns(conn.query(sql)), columns(new arrow.Table([...await conn.send(sql)]))];
        `);

        for (const columns of result) {
            expect(columns[0]).toHaveLength(3999);
            expect(columns.slice(0, 5)).toEqual(columns.slice(5));
        }
    });
});
