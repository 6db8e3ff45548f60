// expect: pinned
import { tableFromIPC, type Table } from 'apache-arrow';
import { bytes, print } from 'events-file';
import { fetchJob } from 'feed-client';

const dump = (table: Table) => console.log(JSON.stringify(table.toArray()));
const report = (job: { table: Table }) => dump(job.table);
print(tableFromIPC(bytes));
report(fetchJob());
