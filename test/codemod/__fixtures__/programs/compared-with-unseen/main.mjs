// expect: pinned, marked
import { Table } from 'apache-arrow';
import { fetchJob } from 'feed-client';

const job = fetchJob();
const { table } = job;
console.log(table instanceof Table && JSON.stringify(table.toArray()), table === job['ta' + 'ble']);
