// expect: pinned
import { tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

const rows = tableFromIPC(bytes).toArray().slice(0, 2);
for (const row of rows) row.at = new Date(86400000);
console.log(rows.map((row) => row.at.toISOString()));
