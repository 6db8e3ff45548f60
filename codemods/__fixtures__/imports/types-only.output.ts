'use client';

import type { Table } from 'apache-arrow';
import { withNumberTimestamps } from 'apache-arrow';
import { render } from './render';

export function show(rawTable: Table | undefined): void {
    const table = withNumberTimestamps(rawTable);
    if (!table || table.numRows === 0) return;
    render(table.schema, table.toArray());
}
