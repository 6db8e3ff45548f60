// expect: converted
import fs from 'node:fs';
import { tableFromIPC } from 'apache-arrow';

const cache = new Map();
function open(file) {
    if (!cache.has(file)) cache.set(file, tableFromIPC(fs.readFileSync(file)));
    return cache.get(file);
}

const [first, second] = await Promise.all([open(process.argv[2]), open(process.argv[2])]);
const counts = new Map();
for (const row of first) {
    const year = new Date(row.at).getUTCFullYear();
    counts.set(year, (counts.get(year) ?? 0) + 1);
}
console.log(counts, first === second);
