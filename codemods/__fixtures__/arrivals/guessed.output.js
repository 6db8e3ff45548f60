import '@duckdb/duckdb-wasm';
import { rowToMillis } from 'apache-arrow';

// None of these is sure to have getChild, so a conversion could throw where a pin does nothing.
export async function dates(client) {
    const result = await client.query('FROM trips');
    return result.toArray().map((trip) => new Date(rowToMillis(trip).started));
}

export function first(table) {
    return new Date(rowToMillis(table.get(0)).started);
}

export async function fromMySQL(connection) {
    const [rows] = await connection.query('SELECT started FROM trips');
    return rows.map((trip) => new Date(trip.started));
}
