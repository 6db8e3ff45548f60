// Assignment never throws for a value. Here the table is in a deep Proxy, as Vue's ref() and reactive() make.
import * as arrow from 'apache-arrow';
import assert from 'node:assert/strict';

const made = new WeakMap();
const reactive = (value) => {
  if (!['[object Object]', '[object Array]'].includes(Object.prototype.toString.call(value)) || !Object.isExtensible(value)) return value;
  if (!made.has(value)) {
    const proxy = new Proxy(value, { get: (target, key, receiver) => reactive(Reflect.get(target, key, receiver)) });
    made.set(value, proxy).set(proxy, proxy);
  }
  return made.get(value);
};
const [row] = reactive(new arrow.Table({ meta: arrow.vectorFromArray(['{"page":3}'], new arrow.Utf8()) })).toArray();
row.meta = JSON.parse(row.meta);
assert.equal(row.meta.page, 3);
