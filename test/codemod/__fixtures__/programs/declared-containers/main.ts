// expect: converted
import type { RecordBatch, Table } from 'apache-arrow';
import { fetchTable } from 'feed-client';

const byName: Map<string, Table> = new Map([['a', fetchTable()]]);
const page: { parts: RecordBatch[] } = { parts: [fetchTable().batches[0]] };
const cache: Record<string, Table | undefined> = {};
cache.a = fetchTable();
console.log(byName.get('a')!.get(0)!.at, page.parts[0].get(0)!.day, cache.a!.get(1)!.day);
