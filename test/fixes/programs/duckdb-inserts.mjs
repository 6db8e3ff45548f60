// Inserts tables of the ES module into DuckDB-WASM, which loads the CommonJS build and reads IPC with Arrow C++.
// Prints each table's rows as DuckDB spells them. Its argument is the path of support/duckdb.cjs.
import { createRequire } from 'node:module';
import * as arrow from 'apache-arrow';

const require = createRequire(import.meta.url);
const connection = await require(process.argv[2]).connect(require);

const { Field, Int32, Table, Utf8, makeVector, vectorFromArray } = arrow;
const field = (name, type) => new Field(name, type, true);
const category = new arrow.Dictionary(new Utf8(), new Int32());
const series = makeVector(Float64Array.of(1, 2, 3));

const tables = {
    plain: arrow.tableFromArrays({ depth: [2.5, 8], label: ['a', 'b'] }),
    omitted: new Table(new arrow.Schema([
        field('text', new Utf8()),
        field('list', new arrow.List(field('item', new Utf8()))),
        field('struct', new arrow.Struct([field('n', new Int32())])),
        field('category', category),
        field('id', new Int32()),
    ]), { id: vectorFromArray([1, 2], new Int32()) }),
    clashing: new Table({ colour: vectorFromArray(['red'], category), pet: vectorFromArray(['cat'], category) }),
    overlapping: new Table({ earlier: series.slice(0, 2), later: series.slice(1) }),
};

console.log(JSON.stringify(Object.fromEntries(Object.entries(tables).map(([name, table]) => {
    connection.insertArrowTable(table, { name });
    return [name, [...connection.query(`SELECT t::VARCHAR AS text FROM ${name} t`).getChild('text')]];
}))));
process.exit();
