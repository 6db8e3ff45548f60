import * as duckdb from '@duckdb/duckdb-wasm';

const db = new duckdb.AsyncDuckDB(new duckdb.VoidLogger(), worker);
const conn = await db.connect();

await conn.query('CREATE TABLE trips AS FROM "trips.parquet"');
const total = await conn.query('SELECT count(*) AS n, min(fare)::DOUBLE AS fare FROM trips');
console.log(Number(total.get(0).n), total.toArray());

const trips = await conn.query('SELECT * FROM trips');
export const starts = trips.toArray().map((trip) => new Date(trip.started));

export async function all(sql) {
    return (await conn.query(sql)).toArray();
}
