// Usage: valid-output.mjs FIRST_SEED COUNT DIRECTORY. Writes tables there, as programs make them, for another
// implementation to judge.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as arrow from 'apache-arrow';
import * as canonical from 'apache-arrow/extensions/canonical';
import * as duckdb from 'apache-arrow/extensions/duckdb';

import { plainColumns } from './cells.mjs';
import { randomColumns } from './random-columns.mjs';

const [firstSeed, count] = process.argv.slice(2, 4).map(Number);
const { Field, Schema, Struct, Table, vectorFromArray } = arrow;

function save(name, table) {
    const bytes = arrow.tableToIPC(table, 'stream');
    fs.writeFileSync(path.join(process.argv[4], `${name}.arrows`), bytes);
    return arrow.tableFromIPC(bytes);
}

/** The Table constructor may make a field nullable for its column. This leaves the field as it is. */
function tableOf(field, vector) {
    const schema = new Schema([field]);
    return new Table(vector.data.map((data) => new arrow.RecordBatch(schema, arrow.makeData({ type: new Struct([field]), children: [data] }))));
}

for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const { column, field } = randomColumns(seed, { anyNullability: true });
    const { vector, values } = column();
    // pyarrow has no integers of 128 bits.
    if (`${vector.type}`.includes('Int128')) continue;
    assert.deepEqual(plainColumns(save(`sliced-${seed}`, tableOf(field('x', vector.type), vector))), [values], `seed ${seed}`);
    // A cell of a union does not say which child it is from.
    if (!`${vector.type}`.includes('Union')) {
        const backwards = [...vector].reduceRight((builder, cell, row) => builder.set(row, cell), arrow.makeBuilder({ type: vector.type }));
        save(`built-${seed}`, tableOf(field('x', vector.type), backwards.toVector()));
    }
}

const tensor = { data: [1, 2], shape: [2] };
const examples = {
    uuid: [canonical.uuidType(), '00112233-4455-6677-8899-aabbccddeeff'],
    bool8: [canonical.bool8Type(), true],
    json: [canonical.jsonType(), '{}'],
    offset: [canonical.timestampWithOffsetType(arrow.TimeUnit.MICROSECOND), { timestamp: 1n, offsetMinutes: 60 }],
    variant: [canonical.variantType(), { a: [1] }],
    fixedTensor: [canonical.fixedShapeTensorType(new arrow.Float32(), [2]), tensor],
    variableTensor: [canonical.variableShapeTensorType(new arrow.Float32(), 1), tensor],
    hugeint: [duckdb.hugeintType(), 1n],
    bignum: [duckdb.bignumType(), 1n],
    map: [new arrow.Map_(new Field('entries', new Struct([new Field('key', new arrow.Utf8(), true), new Field('value', new arrow.Int8())]), true)), { a: null }],
    dictionary: [new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8()), 'a'],
    decimal: [new arrow.Decimal(2, 5), '999.99'],
    time: [new arrow.TimeNanosecond(), new Date(-1)],
    timestamp: [new arrow.TimestampSecond('UTC'), new Date(0)],
    date: [new arrow.DateDay(), new Date(0)],
    half: [new arrow.Float16(), 1.5],
    view: [new arrow.Utf8View(), 'longer than twelve bytes'],
    nothing: [new arrow.Null(), null],
    union: [new arrow.DenseUnion([4, 2], [new Field('a', new arrow.Int8()), new Field('b', new arrow.Utf8())]), 'a'],
};
for (const [name, [type, value]] of Object.entries(examples)) {
    const parent = new Struct([new Field('child', type)]);
    save(`${name}-with-null`, tableOf(new Field('x', type), vectorFromArray([value, null], type)));
    save(`${name}-backwards`, new Table({ x: arrow.makeBuilder({ type }).set(2, value).set(0, value).set(2, value).toVector() }));
    save(`${name}-under-null`, new Table({ x: vectorFromArray([null, { child: value }], parent) }));
    save(`${name}-only-under-null`, new Table({ x: vectorFromArray([null], parent) }));
    save(`${name}-padded`, new Table({ x: vectorFromArray([{ child: value }], parent), y: vectorFromArray([1, 2, 3]) }));
    save(`${name}-empty`, new Table(new Schema([new Field('x', type)])));
}

const rows = [{ a: 1, b: [{ c: 'x' }, null], d: null, e: new Map([['k', [1n]]]) }, { b: [], f: new Date(0) }, {}];
save('inferred-rows', arrow.tableFromJSON(rows));
save('inferred-arrays', arrow.tableFromArrays({ rows, nulls: [null, null, null], typed: Int8Array.of(1) }));
