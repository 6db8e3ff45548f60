// expect: pinned
import { Table, tableFromIPC } from 'apache-arrow';
import { box, bytes, print } from 'events-file';
import { fetchTable } from 'feed-client';

const store = box();
store.put(tableFromIPC(bytes).slice(0, 2));
print(new Table({ ours: store.take().getChild('day'), theirs: fetchTable().getChild('day') }));
