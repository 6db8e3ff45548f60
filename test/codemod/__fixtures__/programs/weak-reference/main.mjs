// expect: converted
import { tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

const table = tableFromIPC(bytes);
const cached = new WeakRef(table);
const days = cached.deref().getChild('day');
console.log(new Date(days.get(0)), table.numRows);
