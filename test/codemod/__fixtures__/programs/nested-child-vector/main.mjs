// expect: converted
import fs from 'node:fs';
import { tableFromIPC } from 'apache-arrow';

const table = tableFromIPC(fs.readFileSync(process.argv[2]));
const from = table.getChild('span').getChild('from');
console.log(new Date(from.get(0)));
const visits = table.getChild('visits').get(0);
console.log(new Date(visits.get(0)));
