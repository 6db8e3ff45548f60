// The few calls that the workloads make, in each library's own words.
import path from 'node:path';
import { pathToFileURL } from 'node:url';

const load = (directory: string, file: string) => import(pathToFileURL(path.join(directory, file)).href);

const rowsToJSON = (table) => table.toArray().map((row) => row.toJSON());

/** What a program has to write where there is no `tableToObjects`. */
function objectsByHand(table) {
    const nested = table.schema.fields.filter(({ type }) => type.children).map(({ name }) => name);
    const rows = rowsToJSON(table);
    for (const name of nested) {
        rows.forEach((row) => row[name] &&= row[name].toJSON());
    }
    return rows;
}

const numbersByHand = (column) => Array.from(column, (cell) => cell === null ? null : Number(cell) / 10 ** column.type.scale);

async function arrowSubject(directory: string) {
    const arrow = await load(directory, 'Arrow.node.mjs');
    return {
        arrow,
        types: {
            largeUtf8: () => new arrow.LargeUtf8(),
            largeBinary: () => new arrow.LargeBinary(),
            micros: () => new arrow.TimestampMicrosecond(),
            int32: () => new arrow.Int32(),
            list: () => new arrow.List(new arrow.Field('item', new arrow.Int32(), true)),
            dictionary: () => new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32()),
        },
        build: (values, type) => arrow.vectorFromArray(values, type),
        read: (bytes, useBigInt) => arrow.tableFromIPC(bytes, { useBigInt }),
        write: arrow.tableToIPC,
        objects: arrow.tableToObjects ?? objectsByHand,
        numbers: arrow.vectorToArray ? (column) => arrow.vectorToArray(column, { decimal: 'number' }) : numbersByHand,
        rowsToJSON,
        fromRecords: arrow.tableFromJSON,
        load: (file: string) => load(directory, file),
        registerExtensions: async () => (await load(directory, 'extensions/duckdb.mjs')).registerDuckDBExtensions(),
    };
}

async function flechetteSubject(directory: string) {
    const flechette = await load(directory, 'src/index.js');
    return {
        types: {
            largeUtf8: flechette.largeUtf8,
            largeBinary: flechette.largeBinary,
            micros: () => flechette.timestamp(flechette.TimeUnit.MICROSECOND),
            int32: flechette.int32,
            list: () => flechette.list(flechette.int32()),
        },
        build: (values, type) => flechette.columnFromArray(values, type),
        read: (bytes, useBigInt, options?) => flechette.tableFromIPC(bytes, { useBigInt, useBigIntTimestamp: useBigInt, ...options }),
        write: (table) => flechette.tableToIPC(table, {}),
        objects: (table) => table.toArray(),
        numbers: (column) => column.toArray(),
        rowsToJSON: (table) => table.toArray(),
        fromRecords: (records) => flechette.tableFromArrays(Object.keys(records[0]).map((name) => [name, records.map((record) => record[name])])),
    };
}

/** `loop` is hand-written code over the buffers that stock reads. */
export async function loadSubject(name: string, directory: string) {
    return { name, ...await (name === 'flechette' ? flechetteSubject(directory) : arrowSubject(directory)) };
}
