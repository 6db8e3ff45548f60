// expect: converted
import { tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

const table = tableFromIPC(bytes);
for (const row of table) {
    const { day, at = 0, ...rest } = row;
    console.log(day + 1, at + 1, JSON.stringify(rest));
}
new Set(table.toArray()).forEach((row) => console.log(row.day + 1, row.at + 1, row.nanos + 1));
for (const row of table) {
    console.log(row.at + 1, row.seconds + 1, row.nanos + 1, row.toJSON().day + 1);
}
