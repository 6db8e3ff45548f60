// expect: converted
import type { Table } from 'apache-arrow';
import { client, fetchTable } from 'feed-client';

interface Reply<T> { data: T }
const reply: Reply<Table> = await client.run();
const pair: [string, Table] = ['shipments', fetchTable()];
console.log(reply.data.get(0)!.day, pair[1].get(1)!.day);
