// expect: converted
import { tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

function describe(event) {
    return `${event.name} ${new Date(event.at).toISOString()} ${event.day} ${event.span.to} ${event.visits.get(1)}`;
}
const latest = (rows) => rows.map(({ seconds }) => seconds ?? 0).reduce((a, b) => Math.max(a, b));
const rows = tableFromIPC(bytes).toArray();
console.log(describe(rows[0]), latest(rows), rows.find((row) => row.id === 5) === rows[4]);
