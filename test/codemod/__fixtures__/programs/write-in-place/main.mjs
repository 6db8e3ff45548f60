// expect: pinned
import fs from 'node:fs';
import { tableFromIPC } from 'apache-arrow';

const day = tableFromIPC(fs.readFileSync(process.argv[2])).getChild('day');
day.set(0, day.get(0) + 86400000);
console.log(day.data[0].values[0], day.indexOf(3 * 86400000));
