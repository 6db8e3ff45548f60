// A cell that its column could not take is refused by the writers, also after a join gave that column another type.
import * as arrow from 'apache-arrow';
import assert from 'node:assert/strict';

const page = arrow.tableFromJSON([{ note: null }]);
page.get(0).note = 'none';
assert.throws(() => arrow.tableToIPC(arrow.tableFromJSON([{ note: 'late' }]).concat(page)), /row 1 of "note"/);
