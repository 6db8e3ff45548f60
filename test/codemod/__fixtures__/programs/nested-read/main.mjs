// expect: converted
import fs from 'node:fs';
import { tableFromIPC } from 'apache-arrow';

for (const row of tableFromIPC(fs.readFileSync(process.argv[2]))) {
    console.log(row.span.to - row.span.from, [...row.visits].map((time) => new Date(time)));
}
