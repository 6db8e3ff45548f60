// expect: pinned
import { Table, tableFromIPC } from 'apache-arrow';
import { box, bytes, print } from 'events-file';

const store = box();
store.put(tableFromIPC(bytes).batches);
print(new Table(store.take()));
