// expect: converted
import { DataType, tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

const format = (value, type) => (DataType.isDate(type) ? new Date(value).toISOString() : `${value}`);
const table = tableFromIPC(bytes);
const [day, at] = [table.getChild('day'), table.getChild('at')];
console.log(format(day.get(0), day.type), format(day.get(4), day.type), format(at.get(0)));
