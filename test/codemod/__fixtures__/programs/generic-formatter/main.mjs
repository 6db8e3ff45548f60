// expect: converted
import fs from 'node:fs';
import { tableFromIPC } from 'apache-arrow';
import { formatCell } from './format.mjs';

const table = tableFromIPC(fs.readFileSync(process.argv[2]));
for (const row of table) {
    console.log(table.schema.fields.map((field) => formatCell(row[field.name], field.type)).join(' | '));
}
