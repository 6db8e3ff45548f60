// expect: pinned
import type { Table } from 'apache-arrow';
import { fetchJob } from 'feed-client';

function describe(job: { table: Table; limit: number }) {
  let shown = job.table;
  if (job.limit) shown = shown.slice(0, job.limit);
  const label = shown === job.table ? 'complete' : 'truncated';
  return `${label}: ${JSON.stringify(shown.toArray())}`;
}
console.log(describe(fetchJob()));
