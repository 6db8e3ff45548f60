// expect: untouched
import type { Table } from 'apache-arrow';
import assert from 'node:assert';

export function count(page: { table?: Table }): string {
  assert(page.table);
  return `${page.table.numRows} rows`;
}
console.log(typeof count);
