// expect: converted, pinned
import fs from 'node:fs';
import { tableFromIPC } from 'apache-arrow';

const bytes = fs.readFileSync(process.argv[2]);
const at = tableFromIPC(bytes).getChild('at');
let index = 0;
console.log(new Date(at.get(index++)), index);

let calls = 0;
function nextColumn() {
    calls++;
    return tableFromIPC(bytes).getChild('day');
}
console.log(new Date(nextColumn().get(0)), calls);
