// expect: converted
import { Table } from 'apache-arrow';
import { client } from 'feed-client';

const reply = await client.query('select * from shipments');
if (reply instanceof Table) for (const row of reply) console.log(new Date(row.day).toISOString());
