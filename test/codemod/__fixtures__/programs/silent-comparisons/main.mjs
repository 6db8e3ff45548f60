// expect: converted
import fs from 'node:fs';
import { tableFromIPC } from 'apache-arrow';

const table = tableFromIPC(fs.readFileSync(process.argv[2]));
const cutoff = Date.UTC(2022, 0, 1);
console.log(table.toArray().filter((row) => row.at > cutoff).length);
console.log(table.toArray().findIndex((row) => row.nanos === 0));
for (const row of table) {
    const day = row.day;
    console.log(typeof day === 'number' ? new Date(day).toISOString() : 'none', Number(row.seconds));
}
