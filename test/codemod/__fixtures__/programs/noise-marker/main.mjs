// expect: converted
import { DataType, tableFromIPC } from 'apache-arrow';
import { bytes } from './bytes.mjs';

export function plain(value, type) {
  if (DataType.isTimestamp(type)) return new Date(value);
  return value;
}
const table = tableFromIPC(bytes);
console.log(JSON.stringify(table.toArray().map((row) => table.schema.fields.map((f) => plain(row[f.name], f.type)))));
