// expect: converted
import fs from 'node:fs';
import { tableFromIPC } from 'apache-arrow';

const table = tableFromIPC(fs.readFileSync(process.argv[2]));
console.log(String(table.getChild('visits').get(0)), JSON.stringify(table.getChild('span').get(0)));
