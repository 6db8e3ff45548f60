// Queries DuckDB-WASM, and posts the rows to a worker, which says what it got.
import { AsyncDuckDB, VoidLogger } from '@duckdb/duckdb-wasm';
import { tableToObjects } from 'apache-arrow';
import { registerDuckDBExtensions } from 'apache-arrow/extensions/duckdb';

const SQL = `SELECT
    9007199254740993 AS id,
    170141183460469231731687303715884105727 AS huge,
    1234567890123456789012345678.0000000001::DECIMAL(38, 10) AS price,
    TIMESTAMP_NS '2024-03-05 06:07:08.123456789' AS at,
    DATE '2024-03-05' AS day,
    INTERVAL '1 month 2 days 3 microseconds' AS span,
    '\\x00\\xFF'::BLOB AS blob,
    '00112233-4455-6677-8899-aabbccddeeff'::UUID AS uuid,
    [{ name: 'één', ok: 'nan'::DOUBLE }, NULL] AS list,
    MAP { 1: 'one' } AS map`;

function isEvalAllowed() {
    try {
        // eslint-disable-next-line no-new-func
        return new Function('return true')();
    } catch {
        return false;
    }
}

async function run() {
    registerDuckDBExtensions({ packedBool8: true });
    const database = new AsyncDuckDB(new VoidLogger(), new Worker('duckdb-worker.js'));
    await database.instantiate(new URL('duckdb.wasm', location.href).href);
    await database.open({ arrowLosslessConversion: true });
    const table = await (await database.connect()).query(SQL);

    const worker = new Worker('receiver.js');
    worker.postMessage(tableToObjects(table, { timestamp: 'bigint', date: 'date' }));
    const { data: cells } = await new Promise((resolve, reject) => Object.assign(worker, { onmessage: resolve, onerror: reject }));
    for (const cell of cells) {
        const row = document.querySelector('tbody').insertRow();
        cell.forEach((text) => row.insertCell().textContent = text);
    }
    return `Done, ${isEvalAllowed() ? 'with' : 'without'} eval`;
}

run().catch((error) => `Failed: ${error}`).then((status) => document.querySelector('[role=status]').textContent = status);
