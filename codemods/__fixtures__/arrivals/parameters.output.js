import 'apache-arrow';
import { timestampToMillis, withNumberTimestamps } from 'apache-arrow';

/** @param {import('apache-arrow').Table} table */
export function toRows(table) {
    return [table.numRows, ...withNumberTimestamps(table)];
}

export const pick = ({ data }, name) => withNumberTimestamps(data?.table)?.getChild(name).toArray();

export function times(column) {
    const out = [];
    for (let i = 0; i < column.length; i++) out.push(new Date(timestampToMillis(column.get(i), column.type)));
    return out;
}
