// expect: converted
import * as arrow from 'apache-arrow';
import { client } from 'feed-client';

const reply = await client.run();
if (reply.data instanceof arrow.Table) console.log(reply.data.get(0).day);
