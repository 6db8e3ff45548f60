// expect: converted
import { DataType, tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

function format(value, field) {
    if (value == null) return '';
    if (DataType.isDate(field.type) || DataType.isTimestamp(field.type)) return new Date(value).toISOString();
    if (DataType.isList(field.type)) return [...value].map((item) => format(item, field.type.children[0])).join('|');
    return String(value);
}
const table = tableFromIPC(bytes);
for (const field of table.schema.fields) {
    console.log(format(table.getChild(field.name).get(0), field), format(table.get(4)[field.name], field));
}
