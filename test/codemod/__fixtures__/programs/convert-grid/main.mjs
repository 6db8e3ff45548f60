// expect: converted
import { DataType } from 'apache-arrow';
import { fetchTable } from 'feed-client';

function label(value, type) {
  if (value === null) return 'NULL';
  return DataType.isTimestamp(type) || DataType.isDate(type) ? new Date(value).toISOString() : String(value);
}
const table = fetchTable();
for (const field of table.schema.fields) {
  const column = table.getChild(field.name);
  for (let i = 0; i < table.numRows; i++) console.log(field.name, label(column.get(i), field.type));
}
