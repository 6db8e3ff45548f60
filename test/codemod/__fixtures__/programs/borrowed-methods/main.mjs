// expect: converted, pinned
import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);
const read = () => load('node:fs').readFileSync(process.argv[2]);
const { tableFromIPC } = load('apache-arrow');

console.log(Array.prototype.slice.call(tableFromIPC(read()).getChild('day').toArray()));
const visits = tableFromIPC(read()).getChild('visits');
const first = visits.get(0);
console.log(Number(first), String(first));
