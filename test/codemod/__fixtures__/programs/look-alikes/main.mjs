// expect: untouched
import { tableFromArrays } from 'apache-arrow';

const times = new Map([[0, 1e12]]);
const store = { query: () => ({ toArray: () => [{ at: 1e12 }] }), getChild: () => times };
console.log(new Date(times.get(0)), new Date(store.query('at').toArray()[0].at), new Date(store.getChild('at').get(0)));
const table = tableFromArrays({ price: Float64Array.of(1.5), name: ['a'] });
console.log(JSON.stringify(table.toArray()), table.getChild('price').get(0) * 2);
