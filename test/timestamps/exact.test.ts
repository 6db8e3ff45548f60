import { expectedOf, fixtureNames, fixturePath } from '../support/fixtures.js';
import { DUCKDB, evaluate, MAJORS } from '../support/projects.js';
import { evaluateWarm } from '../support/thread.js';
import { holdsInstants, INSTANTS_OF, instantsOf } from './instants.js';

const temporalColumns = (file) => expectedOf(file).columns.filter(({ type }) => holdsInstants(type));
const expectedCells = ({ values, type }) => values.map((cell) => instantsOf(cell, type, true));

describe.each(MAJORS)('the %s tarball in BigInt mode', (major) => {
    const files = fixtureNames.filter((file) => temporalColumns(file).length > 0);

    test.each(files)('reads the dates and timestamps of %s exactly', (file) => {
        const columns = temporalColumns(file);
        const read = evaluateWarm(major, `
            ${INSTANTS_OF}
            const options = { useBigInt: true };
            const bytes = require('node:fs').readFileSync(input.file);
            const table = arrow.tableFromIPC(bytes, options);
            const again = (source, format) => arrow.tableFromIPC(arrow.tableToIPC(source, format), options);
            const [stream, file, sliced] = [again(table, 'stream'), again(table, 'file'), again(table.slice(1))];
            const view = arrow.withBigIntTimestamps(arrow.tableFromIPC(bytes, { useBigInt: false }));
            return input.columns.map(({ name, type }) => {
                const column = table.getChild(name);
                const ways = {
                    index: Array.from({ length: column.length }, (_, i) => column.get(i)),
                    iteration: [...column],
                    rows: table.toArray().map((row) => row[name]),
                    slices: [...column.slice(0, 1), ...column.slice(1)],
                    stream: [...stream.getChild(name)],
                    file: [...file.getChild(name)],
                    slicedStream: [column.get(0), ...sliced.getChild(name)],
                    view: [...view.getChild(name)],
                };
                return Object.entries(ways).map(([way, cells]) => [name, way, cells.map((cell) => instantsOf(cell, type))]);
            });`, { file: fixturePath(file), columns });

        const ways = ['index', 'iteration', 'rows', 'slices', 'stream', 'file', 'slicedStream', 'view'];
        expect(read).toEqual(columns.map((column) => ways.map((way) => [column.name, way, expectedCells(column)])));
    });

    test.each(['apache-arrow', 'apache-arrow-upstream'])('views a table of stock, from %s, exactly', (name) => {
        const file = 'pyarrow/timestamps.arrows';
        const columns = temporalColumns(file);
        const read = evaluateWarm(major, `
            ${INSTANTS_OF}
            const table = require(input.stock).tableFromIPC(require('node:fs').readFileSync(input.file));
            const rows = arrow.withBigIntTimestamps(table).toArray();
            return input.columns.map(({ name, type }) => rows.map((row) => instantsOf(row[name], type)));`,
        { stock: require.resolve(name), file: fixturePath(file), columns });

        expect(read).toEqual(columns.map(expectedCells));
    });

    test('gives DuckDB-WASM all 9 date and timestamp columns of test_all_types()', () => {
        const columns = temporalColumns('duckdb/all_types_default.arrows');
        const read = evaluate(major, `
            ${INSTANTS_OF}
            ${major === '21' ? 'arrow.setDefaultUseBigInt(true);' : ''}
            const connection = await require(${JSON.stringify(DUCKDB)}).connect(require);
            const table = connection.query('SELECT * FROM test_all_types()');
            return input.map(({ name, type }) => Array.from(table.getChild(name), (cell) => instantsOf(cell, type)));`, columns);

        expect(columns).toHaveLength(9);
        expect(read).toEqual(columns.map(expectedCells));
    });
});
