import { type Float64, type Table, type TimestampSecond, type Utf8, type Vector, withBigIntTimestamps } from 'apache-arrow';

export const mean = (prices: Vector<Float64>): number => [...prices].reduce((sum, price) => sum! + price!, 0)! / prices.length;

export const title = (table: Table<{ name: Utf8 }>): string => `${table.get(0)?.name}`;

export const buffer = (times: Vector<TimestampSecond>): BigInt64Array => times.toArray();

export const exact = (table: Table): bigint => withBigIntTimestamps(table).get(0)!.time;
