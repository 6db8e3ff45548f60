// expect: pinned
import type { Table } from 'apache-arrow';
import { fetchJob } from 'feed-client';

const job: { table: Table } = fetchJob();
const names = new WeakMap<Table, string>();
names.set(job.table, 'shipments');
const show = (table: Table) => `${names.get(table)}: ${JSON.stringify(table.toArray())}`;
console.log(show(job.table));
