// expect: pinned
import type { RecordBatch } from 'apache-arrow';
import { fetchTable } from 'feed-client';

function flush(queue: RecordBatch[]) {
  for (let next; (next = queue.shift()); ) console.log(JSON.stringify(next.toArray()));
}
const pending = [...fetchTable().batches];
flush(pending);
console.log('still queued:', pending.length);
