import { AsyncDuckDB, VoidLogger } from '@duckdb/duckdb-wasm';
import workerUrl from '@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js';
import wasmUrl from '@duckdb/duckdb-wasm/dist/duckdb-eh.wasm';
import { DataType, type Table, timestampToISOString } from 'apache-arrow';

// Stock apache-arrow rounds the first of these, and throws on the next two.
const SQL = `SELECT
    TIMESTAMP_NS '2024-03-05 06:07:08.123456789' AS nanoseconds,
    TIMESTAMP '294247-01-10 04:00:54.775806' AS latest,
    TIMESTAMP 'infinity' AS infinity,
    TIMESTAMP '1969-12-31 23:59:59.999999' AS before_epoch,
    DATE '2024-03-05' AS day`;

async function query(sql: string): Promise<Table> {
    const database = new AsyncDuckDB(new VoidLogger(), new Worker(workerUrl));
    await database.instantiate(new URL(wasmUrl, location.href).href);
    const connection = await database.connect();
    return connection.query(sql);
}

function render(table: Table, body: HTMLTableSectionElement): void {
    for (const { name, type } of table.schema.fields) {
        const value = table.getChild(name)?.get(0);
        const text = DataType.isTimestamp(type) ? timestampToISOString(value, type) : '';
        const row = body.insertRow();
        for (const cell of [name, type, value, text]) {
            row.insertCell().textContent = String(cell);
        }
    }
}

const status = document.querySelector('[role=status]') as HTMLElement;
query(SQL).then((table) => {
    render(table, document.querySelector('tbody') as HTMLTableSectionElement);
    status.textContent = 'Done. Each value is the integer that DuckDB stores.';
}).catch((error: unknown) => {
    status.textContent = `Failed: ${String(error)}`;
});
