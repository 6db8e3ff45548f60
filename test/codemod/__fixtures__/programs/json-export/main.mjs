// expect: converted
import fs from 'node:fs';
import { tableFromIPC } from 'apache-arrow';

const rows = tableFromIPC(fs.readFileSync(process.argv[2])).toArray().map((row) => row.toJSON());
console.log(JSON.stringify(rows));
