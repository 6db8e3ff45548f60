// expect: converted
import { tableFromIPC } from 'apache-arrow';
import { bytes } from 'events-file';

class Result {
    #table;
    constructor(table) { this.#table = table; }
    get rows() { return this.#table.toArray(); }
    *[Symbol.iterator]() { yield* this.rows; }
    column(name, each) { for (const cell of this.#table.getChild(name)) each(cell); }
}
const result = await new Promise((resolve) => setTimeout(() => resolve(new Result(tableFromIPC(bytes)))));
for (const row of result) console.log(row.day / 1000);
result.column('nanos', (cell) => console.log(typeof cell, cell));
