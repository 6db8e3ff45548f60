// A Node stream of byte chunks must read as the whole table, wherever the chunks are cut.
// Readable.from(chunks) is in object mode; stock gives 0 rows and no error.
import * as arrow from 'apache-arrow';
import assert from 'node:assert/strict';
import { Readable } from 'node:stream';

const ids = Array.from({ length: 50 }, (_, i) => i);
const half = arrow.tableFromArrays({ id: Int32Array.from(ids), tag: ids.map((i) => `s${i % 7}`) });
const bytes = arrow.tableToIPC(half.concat(half));
for (const size of [64, 100, 333]) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.slice(at, at + size));
  const table = await arrow.tableFromIPC(Readable.from(chunks));
  assert.equal(table.numRows, 100, `${table.numRows} rows from chunks of ${size} bytes`);
  assert.deepEqual([...table.getChild('id')], [...ids, ...ids]);
}
