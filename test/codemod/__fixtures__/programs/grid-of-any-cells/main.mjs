// expect: converted
import { tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

const table = tableFromIPC(bytes);
for (let i = 0; i < table.numRows; i++) {
    console.log(table.schema.fields.map((field) => JSON.stringify(table.getChild(field.name).get(i))).join());
}
