import 'apache-arrow';

/** @param {import('apache-arrow').Table} table */
export function toRows(table) {
    return [table.numRows, ...table];
}

export const pick = ({ data }, name) => data?.table.getChild(name).toArray();

export function times(column) {
    const out = [];
    for (let i = 0; i < column.length; i++) out.push(new Date(column.get(i)));
    return out;
}
