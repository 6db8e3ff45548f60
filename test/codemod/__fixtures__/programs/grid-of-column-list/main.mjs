// expect: converted
import { tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

const table = tableFromIPC(bytes);
const columns = table.schema.fields.map((_, i) => table.getChildAt(i));
const cell = (column, i) => (typeof column === 'number' ? table.getChildAt(column) : table.getChild(column))?.get(i);
console.log(columns.map((column) => String(column.get(0))), cell('day', 0) + 1, cell(2, 0) / 2);
