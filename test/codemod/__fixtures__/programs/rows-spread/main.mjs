// expect: converted
import { tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

const table = tableFromIPC(bytes);
const { id, ...rest } = table.get(0);
console.log(id, JSON.stringify([rest, { ...table.get(4), extra: 1 }, Object.entries(table.get(3)), table.get(0).toArray()]));
