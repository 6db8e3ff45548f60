import type { Table } from 'apache-arrow';
import { withNumberTimestamps } from 'apache-arrow';
import { draw, shown } from 'charts';

export function redraw(rawTable: Table) {
    const table = withNumberTimestamps(rawTable);
    // lossless-arrow-check: a pin makes a view, which is not === its source; pin both sides of this, or neither
    if (table !== shown.current) draw(table.toArray());
}

// lossless-arrow-check: this pin makes a view, which is not === its source; check the code that compares it or keys by it
export function slotOf(rawTable: Table) {
    const table = withNumberTimestamps(rawTable);
    draw(table.toArray());
    return [table === shown.a, table === shown.b, table === shown.c, table === shown.d, table === shown.e];
}
