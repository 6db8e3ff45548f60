// Stock leaves out bytes that only nulls would use. Whatever it writes and reads back whole must open here, the same.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { tableFromIPC } from 'apache-arrow';

import { plainColumns } from '../../fixes/programs/cells.mjs';

const load = createRequire(import.meta.url);
const stock = load(process.env.STOCK_ARROW), lz4js = load(process.env.LZ4JS);
stock.compressionRegistry.set(stock.CompressionType.LZ4_FRAME, { encode: (bytes) => lz4js.compress(bytes), decode: (bytes) => lz4js.decompress(bytes) });

const field = (name, type) => new stock.Field(name, type, true);

/** A type, and a function that makes a value of it. */
function kind(depth, choices) {
    const { below, pick, times } = choices;
    const leaves = [
        () => [new stock.Null(), () => null],
        () => [new stock.Bool(), () => below(2) === 1],
        () => [new stock.Int16(), () => below(3)],
        () => [new stock.Int64(), () => BigInt(below(3))],
        () => [pick([new stock.Utf8(), new stock.LargeUtf8(), new stock.Utf8View()]), () => 'ab'.repeat(below(9))],
        () => [new stock.FixedSizeBinary(3), () => Uint8Array.of(1, 2, below(9))],
        () => [new stock.Dictionary(new stock.Utf8(), new stock.Int8()), () => `label ${below(3)}`],
    ];
    const containers = [
        (type, value) => [new stock.List(field('item', type)), () => times(below(3), value)],
        (type, value) => [new stock.FixedSizeList(2, field('item', type)), () => times(2, value)],
        (type, value) => [new stock.Struct([field('a', type), field('b', new stock.Int8())]), () => ({ a: value(), b: 1 })],
        (type, value) => [new stock.Map_(new stock.Field('entries', new stock.Struct([new stock.Field('key', new stock.Utf8()), field('value', type)]))), () => new Map([['k', value()]])],
    ];
    const [type, value] = depth === 0 ? pick(leaves)() : pick(containers)(...kind(depth - 1, choices));
    const nulls = pick([0, 5, 10]);
    return [type, () => below(10) < nulls ? null : value()];
}

function column(choices) {
    const { below, pick, times } = choices;
    const [type, value] = kind(below(3), choices);
    const values = times(pick([0, 3, 40, 40, 100]), value);
    if (below(5) > 0) {
        return stock.vectorFromArray(values, type);
    }
    const union = new (pick([stock.SparseUnion, stock.DenseUnion]))([0, 1], [field('a', type), field('b', new stock.Float64())]);
    const builder = stock.makeBuilder({ type: union, nullValues: [null], valueToChildTypeId: (_, cell) => +(cell === 0.5) });
    values.forEach((cell, row) => builder.append(row < 2 ? 0.5 : cell));
    return builder.finish().toVector();
}

export default function (choices) {
    const { below, pick } = choices;
    let bytes, expected;
    try {
        const whole = new stock.Table({ a: column(choices), b: column(choices) });
        const table = pick([whole, whole.slice(below(9)), whole.slice(0, below(50))]);
        bytes = stock.tableToIPC(table, pick(['stream', 'file']), pick([null, stock.CompressionType.LZ4_FRAME]));
        expected = plainColumns(stock.tableFromIPC(bytes));
        assert.deepEqual(expected, plainColumns(table));
        assert.ok(!expected.flat(Infinity).includes(undefined));
    } catch {
        return 'lost by stock';
    }
    assert.deepEqual(plainColumns(tableFromIPC(bytes)), expected);
    return 'read';
}
