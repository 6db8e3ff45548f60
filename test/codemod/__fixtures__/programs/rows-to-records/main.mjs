// expect: converted
import { tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

const records = tableFromIPC(bytes).toArray().map((row) => row.toJSON());
records[0].day = new Date(records[0].day);
console.log(JSON.stringify(records), records[4].day + 1);
