// expect: untouched
import fs from 'node:fs';
import { tableFromIPC, tableToIPC, TimestampSecond, vectorFromArray } from 'apache-arrow';

const table = tableFromIPC(fs.readFileSync(process.argv[2]));
console.log(table.numRows, table.schema.fields.map((field) => `${field.name}: ${field.type}`), tableToIPC(table).length > 0);
console.log(table.getChild('at').data[0].values[0], table.getChild('at').toArray()[0] / 1000n);
console.log(vectorFromArray([1000], new TimestampSecond()).toArray());
console.log(table.getChild('name').get(0).toUpperCase(), table.getChild('at').get(2) === null);
