import { AsyncDuckDB, VoidLogger } from '@duckdb/duckdb-wasm';
import workerUrl from '@duckdb/duckdb-wasm/dist/duckdb-browser-eh.worker.js';
import wasmUrl from '@duckdb/duckdb-wasm/dist/duckdb-eh.wasm';
import { type Table, tableToObjects } from 'apache-arrow';

// Stock apache-arrow rounds the first of these, throws on the next two, and cannot put the last two into JSON.
const SQL = `SELECT
    TIMESTAMP_NS '2024-03-05 06:07:08.123456789' AS nanoseconds,
    TIMESTAMP '294247-01-10 04:00:54.775806' AS latest,
    TIMESTAMP 'infinity' AS infinity,
    TIMESTAMP '1969-12-31 23:59:59.999999' AS before_epoch,
    DATE '2024-03-05' AS day,
    19.99::DECIMAL(18, 2) AS price,
    9007199254740993 AS id`;

async function query(sql: string): Promise<Table> {
    const database = new AsyncDuckDB(new VoidLogger(), new Worker(workerUrl));
    await database.instantiate(new URL(wasmUrl, location.href).href);
    const connection = await database.connect();
    return connection.query(sql);
}

function render(table: Table, body: HTMLTableSectionElement): void {
    const [plain] = tableToObjects(table, { json: true });
    for (const { name, type } of table.schema.fields) {
        const row = body.insertRow();
        for (const cell of [name, type, table.getChild(name)?.get(0), JSON.stringify(plain[name])]) {
            row.insertCell().textContent = String(cell);
        }
    }
}

const status = document.querySelector('[role=status]') as HTMLElement;
query(SQL).then((table) => {
    render(table, document.querySelector('tbody') as HTMLTableSectionElement);
    status.textContent = 'Done. Each cell is the integer that DuckDB stores, and its JSON has every digit.';
}).catch((error: unknown) => {
    status.textContent = `Failed: ${String(error)}`;
});
