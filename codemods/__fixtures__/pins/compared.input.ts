import type { Table } from 'apache-arrow';
import { draw, shown } from 'charts';

export function redraw(table: Table) {
    if (table !== shown.current) draw(table.toArray());
}

export function slotOf(table: Table) {
    draw(table.toArray());
    return [table === shown.a, table === shown.b, table === shown.c, table === shown.d, table === shown.e];
}
