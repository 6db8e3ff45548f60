// Writing 5,000 values to a builder stream and reading afterwards finishes, as on stock.
import * as arrow from 'apache-arrow';
import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

const column = arrow.Builder.throughNode({ type: new arrow.Int32() });
await pipeline(Readable.from(Array.from({ length: 5000 }, (_, i) => i)), column);
let rows = 0;
for await (const vector of column) rows += vector.length;
assert.equal(rows, 5000);
