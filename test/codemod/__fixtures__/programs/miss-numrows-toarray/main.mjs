// expect: converted
import 'apache-arrow';
import { client } from 'feed-client';

const { data } = await client.run('select * from shipments');
console.log(data.numRows, data.toArray().map((r) => new Date(r.day).toISOString()));
