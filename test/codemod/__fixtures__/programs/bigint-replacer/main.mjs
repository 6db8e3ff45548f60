// expect: converted
import fs from 'node:fs';
import * as Arrow from 'apache-arrow';

const plain = (value) => (typeof value === 'bigint' ? Number(value) : value);
const table = Arrow.tableFromIPC(fs.readFileSync(process.argv[2])).select(['id', 'at', 'day']);
for (const row of table) {
    console.log(Object.fromEntries(Object.entries(row.toJSON()).map(([key, value]) => [key, plain(value)])));
}
