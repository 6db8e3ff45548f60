// expect: pinned
import 'apache-arrow';
import { client } from 'feed-client';

const reply = await client.run();
console.log(reply.data.numRows, JSON.stringify(reply.data.toArray()));
