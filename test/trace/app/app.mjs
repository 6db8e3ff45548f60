import * as arrow from 'apache-arrow';
import grid from 'grid';

const dates = [new Date('2024-03-05T00:00:00Z'), new Date('1969-03-05T00:00:00Z')];
const bytes = arrow.tableToIPC(new arrow.Table({
    at: arrow.vectorFromArray(dates, new arrow.TimestampMicrosecond()),
    day: arrow.vectorFromArray(dates, new arrow.DateDay()),
}));

export function before() {
    const table = grid.load(bytes);
    const first = table.getChild('at').get(0);
    return [first, grid.years(table)];
}

export function after() {
    const table = grid.load(bytes);
    const at = table.getChild('at');
    return [arrow.timestampToMillis(at.get(0), at.type), grid.years(arrow.withNumberTimestamps(table))];
}
