import * as arrow from 'apache-arrow';
import { timestampToMillis } from 'apache-arrow';

export const load = (bytes) => arrow.withNumberTimestamps(arrow.tableFromIPC(bytes));

export function shadowed(arrow, table) {
    const timeColumn = table.getChild('time');
    return arrow + new Date(timestampToMillis(timeColumn.get(0), timeColumn.type));
}
