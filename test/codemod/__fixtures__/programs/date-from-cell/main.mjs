// expect: converted
import fs from 'node:fs';
import { tableFromIPC } from 'apache-arrow';

const table = tableFromIPC(fs.readFileSync(process.argv[2]));
const at = table.getChild('at');
for (let i = 0; i < at.length; i++) {
    console.log(new Date(at.get(i)).toISOString());
}
console.log(new Date(table.getChild('day').at(-1)), table.getChild('nanos').get(0) / 1000);
