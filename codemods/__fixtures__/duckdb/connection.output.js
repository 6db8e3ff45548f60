import * as duckdb from '@duckdb/duckdb-wasm';
import { timestampToMillis, withNumberTimestamps } from 'apache-arrow';

const db = new duckdb.AsyncDuckDB(new duckdb.VoidLogger(), worker);
const conn = await db.connect();

await conn.query('CREATE TABLE trips AS FROM "trips.parquet"');
const total = await conn.query('SELECT count(*) AS n, min(fare)::DOUBLE AS fare FROM trips');
console.log(Number(total.get(0).n), total.toArray());

const trips = await conn.query('SELECT * FROM trips');
const startedType = trips.getChild('started')?.type;
export const starts = trips.toArray().map((trip) => new Date(timestampToMillis(trip.started, startedType)));

export async function all(sql) {
    return withNumberTimestamps(await conn.query(sql)).toArray();
}
