// expect: pinned
import 'apache-arrow';
import { box } from 'events-file';
import { fetchTable } from 'feed-client';

const store = box();
store.put(fetchTable());
const table = store.take();
console.log(table.numRows, JSON.stringify(table.toArray()));
