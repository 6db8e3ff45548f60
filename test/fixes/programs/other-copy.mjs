// Usage: other-copy.mjs SPECIFIER. Hands objects of that CommonJS copy of Arrow to the ES module, and prints the rows
// that each way in gives.
import { createRequire } from 'node:module';
import * as arrow from 'apache-arrow';

import { plainColumns } from './cells.mjs';
import { writers } from './formats.mjs';

const other = createRequire(import.meta.url)(process.argv[2]);

const build = ({ Table, Field, List, Int32, vectorFromArray }) => new Table({
    id: vectorFromArray([0, 1, null], new Int32()),
    word: vectorFromArray(['skipped', 'a', 'b']),
    list: vectorFromArray([[], [1, 2], null], new List(new Field('item', new Int32(), true))),
}).slice(1);

const theirs = build(other);
const ours = build(arrow);
const vectors = Object.fromEntries(theirs.schema.names.map((name) => [name, theirs.getChild(name)]));
const reader = () => other.RecordBatchReader.from(other.tableToIPC(theirs));
const fromBatches = (batches) => arrow.tableFromIPC(arrow.RecordBatchStreamWriter.writeAll(batches).toUint8Array(true));

const ways = {
    'stream writer': () => arrow.tableFromIPC(writers.stream(theirs)),
    'file writer': () => arrow.tableFromIPC(writers.file(theirs)),
    'JSON writer': () => arrow.tableFromIPC(writers.json(theirs)),
    'batches after ours': () => fromBatches([...ours.batches, ...theirs.batches]).slice(2),
    'batches of a reader': () => fromBatches([...reader()]),
    'reader to table': () => arrow.tableFromIPC(reader()),
    'table': () => new arrow.Table(theirs),
    'schema and batches': () => new arrow.Table(theirs.schema, theirs.batches),
    'schema and data': () => new arrow.Table(new arrow.RecordBatch(theirs.schema, theirs.batches[0].data)),
    'fields': () => new arrow.Table(new arrow.Schema(theirs.schema.fields), vectors),
    'vectors': () => new arrow.Table(vectors),
    'makeVector': () => arrow.makeTable(vectors),
    'vector concat': () => new arrow.Table(Object.fromEntries(
        Object.entries(vectors).map(([name, vector]) => [name, ours.getChild(name).concat(vector).slice(2)]))),
    'concat': () => ours.concat(theirs).slice(2),
    'assign': () => arrow.tableFromArrays({ id: [7, 8] }).assign(theirs),
    'setChild': () => ours.setChild('word', vectors.word),
    'types': () => new arrow.Table(Object.fromEntries(
        theirs.schema.fields.map(({ name, type }, i) => [name, arrow.vectorFromArray(plainColumns(ours)[i], type)]))),
    'BigInt view': () => arrow.withBigIntTimestamps(theirs),
};

console.log(JSON.stringify(Object.entries(ways).map(([way, make]) => {
    try {
        const table = make();
        return [way, plainColumns(table), plainColumns(arrow.tableFromIPC(writers.stream(table)))];
    } catch (error) {
        return [way, error.stack];
    }
})));
