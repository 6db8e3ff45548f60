// expect: converted
import fs from 'node:fs';
import { tableFromIPC } from 'apache-arrow';

const table = tableFromIPC(fs.readFileSync(process.argv[2]));
for (const { at, day } of table) {
    console.log(at === null ? '-' : new Date(at).toISOString(), new Date(day).getUTCFullYear());
}
console.log(table.toArray().map(({ seconds: time }) => time / 1000));
const { nanos } = table.get(0);
console.log(nanos - 1, nanos * 2);
