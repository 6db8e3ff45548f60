import * as arrow from 'apache-arrow';

export const load = (bytes) => arrow.tableFromIPC(bytes);

export function shadowed(arrow, table) {
    return arrow + new Date(table.getChild('time').get(0));
}
