// expect: converted
import fs from 'node:fs';
import { DataType, tableFromIPC, Type } from 'apache-arrow';

const table = tableFromIPC(fs.readFileSync(process.argv[2]));
for (const field of table.schema.fields) {
    if (DataType.isTimestamp(field.type)) {
        console.log(field.name, table.getChild(field.name).get(0));
    }
    switch (field.typeId) {
        case Type.Date:
            console.log(table.toArray().map((row) => `${row[field.name]}`));
            break;
        case Type.Utf8:
            console.log(table.get(1)[field.name]);
            break;
    }
}
