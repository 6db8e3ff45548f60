// expect: pinned
import { tableFromIPC } from 'apache-arrow';
import { box, bytes } from 'events-file';

const store = box();
store.put(tableFromIPC(bytes));
console.log(JSON.stringify([...store.take()]));
