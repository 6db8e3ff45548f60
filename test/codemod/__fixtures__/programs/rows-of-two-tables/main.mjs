// expect: converted
import fs from 'node:fs';
import { Table, tableFromIPC, tableToIPC } from 'apache-arrow';

const events = tableFromIPC(fs.readFileSync(process.argv[2]));
const only = (name) => tableFromIPC(tableToIPC(new Table({ when: events.getChild(name) })));
const append = (list, row) => list.push(row);

const times = only('at');
const rows = times.toArray();
append(rows, only('day').get(0));
console.log(rows.map((row) => new Date(row.when)));
