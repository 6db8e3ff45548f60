import fc from 'fast-check';

import type { Arrow } from './library.js';

/** A value to write, and what `plain` should make of the cell. */
export type Cell = [input: unknown, expected: unknown];

/** A type, with values that it takes and values that it must refuse. */
export interface Column {
    type: Arrow;
    cell: fc.Arbitrary<Cell>;
    bad: fc.Arbitrary<unknown>;
}

const same = <T>(values: fc.Arbitrary<T>) => values.map((value): Cell => [value, value]);
const inputs = (cells: Cell[]) => cells.map(([input]) => input);
const outputs = (cells: Cell[]) => cells.map(([, expected]) => expected);

export const orNull = (cell: fc.Arbitrary<Cell>) =>
    fc.oneof({ weight: 5, arbitrary: cell }, { weight: 1, arbitrary: fc.constantFrom<Cell>([null, null], [undefined, null]) });

export function flatColumns(arrow: Arrow): Column[] {
    const column = (type, cell: fc.Arbitrary<Cell>, ...bad: unknown[]): Column => ({ type, cell, bad: fc.constantFrom(...bad) });
    const int = (type, min: number, max: number) => column(type, same(fc.integer({ min, max })), min - 1, max + 1, NaN, 'x');
    const long = (type, min: bigint, max: bigint) => column(
        type,
        fc.oneof(same(fc.bigInt({ min, max })), fc.maxSafeNat().map((value): Cell => [value, BigInt(value)])),
        min - 1n, max + 1n, 2 ** 53, {},
    );
    const time = (type, day: number) => column(type, same(fc.bigInt({ min: 0n, max: BigInt(day) })), -1n, day + 1, {});
    const text = (type) => column(type, same(fc.oneof(fc.constantFrom('', 'a', 'b'), fc.string({ unit: 'binary', maxLength: 8 }))), {}, Symbol());
    const bytes = (min: number, max: number) => fc.uint8Array({ minLength: min, maxLength: max }).map((value): Cell => [value, [...value]]);
    const binary = (type) => column(type, bytes(0, 30), 5, [256], {});
    const decimal = (bitWidth: number) => column(
        new arrow.Decimal(2, 9, bitWidth),
        fc.integer({ min: -999_999_999, max: 999_999_999 }).map((cents): Cell => [cents / 100, BigInt(cents)]),
        0.001, 1e7, 'x',
    );
    const millis = fc.integer().map((seconds) => seconds * 1000);
    const instant = (type, cell: fc.Arbitrary<number>) =>
        column(arrow.withNumberTimestamps(type), cell.map((value): Cell => [new Date(value), value]), new Date(NaN), 'soon');
    const words = (count: number) => fc.int32Array({ minLength: count, maxLength: count }).map((value): Cell => [value, [...value]]);
    const [minLong, maxLong] = [-(2n ** 63n), 2n ** 63n - 1n];

    return [
        column(new arrow.Null(), same(fc.constant(null)), 1),
        column(new arrow.Bool(), same(fc.boolean()), 'maybe', {}),
        int(new arrow.Int8(), -128, 127),
        int(new arrow.Int16(), -32_768, 32_767),
        int(new arrow.Int32(), -(2 ** 31), 2 ** 31 - 1),
        int(new arrow.Uint8(), 0, 255),
        int(new arrow.Uint16(), 0, 65_535),
        int(new arrow.Uint32(), 0, 2 ** 32 - 1),
        int(new arrow.TimeSecond(), -86_400, 86_400),
        int(new arrow.TimeMillisecond(), -86_400_000, 86_400_000),
        time(new arrow.TimeMicrosecond(), 864e8),
        time(new arrow.TimeNanosecond(), 864e11),
        long(new arrow.Int64(), minLong, maxLong),
        long(new arrow.Uint64(), 0n, 2n ** 64n - 1n),
        long(new arrow.Int128(), -(2n ** 127n), 2n ** 127n - 1n),
        long(new arrow.Uint128(), 0n, 2n ** 128n - 1n),
        ...[arrow.DurationSecond, arrow.DurationMillisecond, arrow.DurationMicrosecond, arrow.DurationNanosecond]
            .map((Type) => long(new Type(), minLong, maxLong)),
        column(new arrow.Float16(), same(fc.integer({ min: -1000, max: 1000 }).map((value) => value / 4)), ''),
        column(new arrow.Float32(), same(fc.float()), '', {}),
        column(new arrow.Float64(), same(fc.double()), '', 2n ** 60n + 1n),
        ...[32, 64, 128, 256].map(decimal),
        ...[arrow.Utf8, arrow.LargeUtf8, arrow.Utf8View].map((Type) => text(new Type())),
        ...[arrow.Binary, arrow.LargeBinary, arrow.BinaryView].map((Type) => binary(new Type())),
        column(new arrow.FixedSizeBinary(5), bytes(5, 5), new Uint8Array(4), new Uint8Array(6)),
        ...[arrow.TimestampSecond, arrow.TimestampMillisecond, arrow.TimestampMicrosecond, arrow.TimestampNanosecond, arrow.DateMillisecond]
            .map((Type) => instant(new Type(), millis)),
        instant(new arrow.DateDay(), fc.integer({ min: -99_999, max: 99_999 }).map((days) => days * 86_400_000)),
        column(new arrow.IntervalYearMonth(), fc.tuple(fc.nat(99), fc.nat(11)).map(([years, months]): Cell => [{ years, months }, [years, months]]), { days: 1 }),
        column(new arrow.IntervalDayTime(), words(2), { days: 1, milliseconds: 2 ** 31 }),
        column(new arrow.IntervalMonthDayNano(), words(4), { months: 1, nanoseconds: 2n ** 63n }),
    ];
}

/** Each way to nest a column in another. A bad value has good parts before the bad one, which have to be taken back. */
export function nestings(arrow: Arrow): Record<string, (inner: Column) => Column> {
    const field = (name: string, type) => new arrow.Field(name, type, true);
    const label = fc.string({ maxLength: 6 });
    const list = (inner: Column, type, minLength: number, maxLength: number): Column => ({
        type,
        cell: fc.array(orNull(inner.cell), { minLength, maxLength }).map((cells) => [inputs(cells), outputs(cells)]),
        bad: fc.oneof(fc.constant(7), fc.tuple(inner.cell, inner.bad).map(([[good], bad]) => [good, bad])),
    });
    // The inner column goes in a struct, so that the value alone says which child it is for.
    const union = (inner: Column, Type): Column => ({
        type: new Type([4, 2, 9], [field('text', new arrow.Utf8()), field('box', new arrow.Struct([field('x', inner.type)])), field('flag', new arrow.Bool())]),
        cell: fc.oneof(same(label), same(fc.boolean()), inner.cell.map(([x, expected]): Cell => [{ x }, [['x', expected]]])),
        bad: fc.oneof(fc.constant(7), inner.bad.map((x) => ({ x }))),
    });
    return {
        List: (inner) => list(inner, new arrow.List(field('item', inner.type)), 0, 3),
        LargeList: (inner) => list(inner, new arrow.LargeList(field('item', inner.type)), 0, 3),
        ListView: (inner) => list(inner, new arrow.ListView(field('item', inner.type)), 0, 3),
        LargeListView: (inner) => list(inner, new arrow.LargeListView(field('item', inner.type)), 0, 3),
        FixedSizeList: (inner) => list(inner, new arrow.FixedSizeList(2, field('item', inner.type)), 2, 2),
        Struct: (inner) => ({
            type: new arrow.Struct([field('a', new arrow.Dictionary(new arrow.Utf8(), new arrow.Int16())), field('b', new arrow.Utf8()), field('c', inner.type)]),
            cell: fc.tuple(label, label, orNull(inner.cell)).map(([a, b, [c, expected]]) => [{ a, b, c }, [['a', a], ['b', b], ['c', expected]]]),
            bad: fc.oneof(fc.constant(7), fc.record({ a: label, b: label, c: inner.bad })),
        }),
        Map: (inner) => ({
            type: new arrow.Map_(field('entries', new arrow.Struct([new arrow.Field('key', new arrow.Utf8()), field('value', inner.type)]))),
            cell: fc.array(fc.tuple(label, orNull(inner.cell)), { maxLength: 3 })
                .map((entries) => [entries.map(([key, [value]]) => [key, value]), entries.map(([key, [, value]]) => [key, value])]),
            bad: fc.oneof(fc.constant([[null, null]]), fc.tuple(inner.cell, inner.bad).map(([[good], bad]) => new Map([['a', good], ['b', bad]]))),
        }),
        DenseUnion: (inner) => union(inner, arrow.DenseUnion),
        SparseUnion: (inner) => union(inner, arrow.SparseUnion),
        RunEndEncoded: (inner) => ({ ...inner, type: new arrow.RunEndEncoded(new arrow.Field('run_ends', new arrow.Int16()), field('values', inner.type)) }),
        Dictionary: (inner) => arrow.DataType.isDictionary(inner.type) ? inner : { ...inner, type: new arrow.Dictionary(inner.type, new arrow.Int16()) },
    };
}
