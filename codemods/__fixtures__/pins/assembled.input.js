import { Schema, Table, tableFromIPC } from 'apache-arrow';
import { atom, getDefaultStore } from 'jotai';
import { draw } from 'charts';

const [batches, layout] = [atom([]), atom(new Schema([]))];
const store = getDefaultStore();
store.set(batches, tableFromIPC(await download()).batches);

// The batches were pinned on their way into the store.
draw(new Table(store.get(batches)));
// A table takes the mode of its schema, which may be any.
draw(new Table(store.get(layout), store.get(batches)));
