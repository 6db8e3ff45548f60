// lancedb/lancedb#2716: a Float16 is the nearest half-precision value (docs/builders.md: "rounded to the width").
// Just under a power of two stock halves it.
import * as arrow from 'apache-arrow';
import assert from 'node:assert/strict';

assert.deepEqual([...arrow.vectorFromArray([1.9999, 0.49999, 2047.9], new arrow.Float16())], [2, 0.5, 2048]);
