// expect: converted
const { readFileSync } = require('fs');
const arrow = require('apache-arrow');

const table = arrow.tableFromIPC(readFileSync(process.argv[2]));
const seconds = table.getChild('seconds');
console.log(Math.max(...seconds), Math.min(...table.getChild('at')));
console.log([...seconds].filter((time) => time !== null).sort((a, b) => a - b));
let total = 0;
for (const time of seconds) {
    if (time === null) continue;
    total += time;
}
console.log(total);
