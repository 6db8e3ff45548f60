// expect: converted
import { DataType, tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

function format(value, type) {
    if (DataType.isTimestamp(type)) return typeof value === 'bigint' ? `${value} units` : new Date(value).toISOString();
    return String(value);
}
const at = tableFromIPC(bytes).getChild('at');
console.log(format(at.get(0), at.type), format(at.data[0].values[0], at.type));
