// expect: pinned, marked
// A unit test that stubs apache-arrow, as a jest.mock / vi.mock factory does.
const id = require.resolve('apache-arrow');
require.cache[id] = { id, loaded: true, exports: { tableFromIPC: () => ({ toArray: () => [{ n: 1 }] }) } };

console.log(require('./decode.cjs').decode(new Uint8Array()));
