// A shallow copy of a Vector, as lodash makes one, reads its cells.
import * as arrow from 'apache-arrow';
import assert from 'node:assert/strict';

const one = arrow.vectorFromArray([1, 2]), two = one.concat(one);
const copy = Object.assign(Object.create(Object.getPrototypeOf(two)), two);
assert.equal(copy.get(0), 1);
