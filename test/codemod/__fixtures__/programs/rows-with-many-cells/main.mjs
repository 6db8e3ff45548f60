// expect: converted
import { tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

const lines = tableFromIPC(bytes)
    .toArray()
    .map((row) => [row.id, row.at, row.day, row.nanos].join());
console.log(lines);
