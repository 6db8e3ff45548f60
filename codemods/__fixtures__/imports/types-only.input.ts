'use client';

import type { Table } from 'apache-arrow';
import { render } from './render';

export function show(table: Table | undefined): void {
    if (!table || table.numRows === 0) return;
    render(table.schema, table.toArray());
}
