import * as arrow from 'apache-arrow';
import type { AsyncDuckDBConnection } from '@duckdb/duckdb-wasm';

export async function query<T extends arrow.TypeMap>(conn: AsyncDuckDBConnection, sql: string): Promise<arrow.Table<T>> {
    const table = await conn.query<T>(sql);
    console.log(table.toArray().map((row) => row.toJSON()));
    return table;
}

export async function stream<T extends arrow.TypeMap>(conn: AsyncDuckDBConnection, sql: string): Promise<arrow.Table<T>> {
    const batches: arrow.RecordBatch<T>[] = [];
    for await (const batch of await conn.send<T>(sql)) batches.push(batch);
    const table = new arrow.Table(batches);
    return table;
}

export function head<T extends arrow.TypeMap>(table: arrow.Table<T>): arrow.Table<T> {
    console.log(table.toString());
    const rows = table.slice(0, 5);
    return rows;
}

export function cells<T extends arrow.DataType>(vector: arrow.Vector<T>): (T['TValue'] | null)[] {
    const all = [...vector];
    return all;
}

export function lastDate<T extends arrow.DataType>(vector: arrow.Vector<T>): Date {
    return new Date(Number(vector.at(-1)));
}

export async function firstStart(conn: AsyncDuckDBConnection): Promise<Date> {
    const trips = await query<{ started: arrow.TimestampMicrosecond }>(conn, 'FROM trips');
    return new Date(trips.get(0)!.started);
}
