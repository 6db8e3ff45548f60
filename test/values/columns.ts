// Columns of every type, laid out buffer by buffer, each with the JSON that its values should give.
import fc from 'fast-check';

import type { Arrow } from '../builders/library.js';

/** What a column is made from, and its JSON form. */
export type Cell = [stored: any, json: unknown] | null;

export interface Column {
    type: Arrow;
    cell: fc.Arbitrary<Cell>;
    make(cells: Cell[]): Arrow;
    /** Whether a cell alone cannot say which child of a union it is from. */
    isUnion?: boolean;
}

export const orNull = (cell: fc.Arbitrary<Cell>) => fc.oneof({ weight: 5, arbitrary: cell }, { weight: 1, arbitrary: fc.constant(null) });
export const jsonOf = (cell: Cell) => cell && cell[1];

function nulls(cells: Cell[]) {
    const nullBitmap = new Uint8Array(8 + (cells.length >> 3));
    cells.forEach((cell, i) => nullBitmap[i >> 3] |= Number(cell !== null) << i % 8);
    return { length: cells.length, nullBitmap, nullCount: cells.filter((cell) => cell === null).length };
}

const integers = (bits: number, signed = true) => fc.oneof(
    fc.bigInt({ min: signed ? -(2n ** BigInt(bits - 1)) : 0n, max: 2n ** BigInt(bits - Number(signed)) - 1n }),
    fc.bigInt({ min: signed ? -100n : 0n, max: 100n }),
);
const words = (value: bigint, bits: number) => Array.from({ length: bits / 32 }, (_, i) => Number(BigInt.asUintN(32, value >> BigInt(32 * i))));
const base64 = (bytes: Uint8Array) => Buffer.from(bytes).toString('base64');
const floatJSON = (value: number) => Number.isFinite(value) ? value : `${value}`;
const text = fc.oneof(fc.string({ unit: 'binary', maxLength: 20 }), fc.constantFrom('', '1', 'NaN', 'AA==', '__proto__', '{}', '\uFEFFa'));

function decimalText(unscaled: bigint, scale: number): string {
    if (scale <= 0) {
        return `${unscaled * 10n ** BigInt(-scale)}`;
    }
    const size = unscaled < 0n ? -unscaled : unscaled, one = 10n ** BigInt(scale);
    return `${unscaled < 0n ? '-' : ''}${size / one}.${`${one + size % one}`.slice(1)}`;
}

export function flatColumns(arrow: Arrow, canonical: Arrow, duckdb: Arrow): Column[] {
    // JSON has no negative zero.
    const built = (type, values: fc.Arbitrary<any>, toJSON = (value): unknown => value): Column => ({
        type,
        cell: values.filter((value) => !Object.is(value, -0)).map((value): Cell => [value, toJSON(value)]),
        make: (cells) => arrow.vectorFromArray(cells.map((cell) => cell && cell[0]), type).data[0],
    });
    const int = (type) => type.bitWidth < 64 ? built(type, integers(type.bitWidth, type.isSigned).map(Number)) : built(type, integers(type.bitWidth, type.isSigned), String);
    const instant = (type, bits = 64) => built(type, integers(bits), (count) => arrow.timestampToISOString(count, type));
    const time = (type) => built(type, fc.bigInt({ min: 0n, max: 86_400n * 1000n ** BigInt(type.unit) - 1n }), (count) =>
        arrow.timestampToISOString(count, new arrow.Timestamp(type.unit)).slice(11, -1));
    const decimal = (scale: number, precision: number, bits: number): Column => {
        const limit = fc.integer({ min: 1, max: precision }).map((digits) => 10n ** BigInt(digits) - 1n);
        const column = built(new arrow.Decimal(scale, precision, bits), limit.chain((max) => fc.bigInt({ min: -max, max })), (value) => decimalText(value, scale));
        return { ...column, cell: column.cell.map(([value, json]) => [Uint32Array.from(words(value, bits)), json]) };
    };
    const int32 = fc.integer(), bytes = fc.uint8Array({ maxLength: 20 });
    const tensor = (type, elements: fc.Arbitrary<ArrayLike<unknown>>, toJSON) =>
        built(canonical.fixedShapeTensorType(type, [2]), elements.map((data) => ({ data, shape: [2], strides: [1] })), (value) => ({ ...value, data: Array.from(value.data, toJSON) }));
    const two = { minLength: 2, maxLength: 2 };
    const document = fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value))).filter((value) => value !== null);
    const stamp = new arrow.Struct([new arrow.Field('id', new arrow.Int64()), new arrow.Field('zip', new arrow.Utf8(), true), new arrow.Field('key', new arrow.Binary(), true)]);
    const own = new arrow.ExtensionType({
        name: 'example.own',
        get: ({ children: [id, zip, key] }, i, _params, read) => ({ next: read(id, i) + 1n, zip: read(zip, i), key: read(key, i) }),
        serialize: ({ next, zip, key }) => ({ id: next - 1n, zip, key }),
    }, stamp);

    return [
        { ...built(new arrow.Null(), fc.constant(null)), cell: fc.constant(null) },
        built(new arrow.Bool(), fc.boolean()),
        ...[8, 16, 32, 64, 128].flatMap((bits) => [int(new arrow[`Int${bits}`]()), int(new arrow[`Uint${bits}`]())]),
        built(new arrow.Float16(), fc.oneof(fc.integer({ min: -2048, max: 2048 }).map((n) => n / 64), fc.constantFrom(NaN, -Infinity)), floatJSON),
        built(new arrow.Float32(), fc.float(), floatJSON),
        built(new arrow.Float64(), fc.double(), floatJSON),
        decimal(2, 9, 32), decimal(18, 18, 64), decimal(10, 38, 128), decimal(0, 38, 128), decimal(-3, 20, 128), decimal(40, 76, 256),
        ...['Utf8', 'LargeUtf8', 'Utf8View'].map((name) => built(new arrow[name](), text)),
        ...['Binary', 'LargeBinary', 'BinaryView'].map((name) => built(new arrow[name](), bytes, base64)),
        built(new arrow.FixedSizeBinary(2), fc.uint8Array(two), base64),
        instant(new arrow.DateDay(), 32),
        instant(new arrow.DateMillisecond(), 53),
        ...[null, 'UTC', 'America/St_Johns', '+05:45'].map((zone, unit) => instant(new arrow.Timestamp(unit, zone))),
        instant(new arrow.TimestampSecond('Europe/Amsterdam'), 33),
        ...['Second', 'Millisecond', 'Microsecond', 'Nanosecond'].flatMap((unit) => [time(new arrow[`Time${unit}`]()), built(new arrow[`Duration${unit}`](), integers(64), String)]),
        built(new arrow.IntervalYearMonth(), int32.map((months) => ({ years: Math.trunc(months / 12) + 0, months: months % 12 + 0 }))),
        built(new arrow.IntervalDayTime(), fc.tuple(int32, int32).map(([days, milliseconds]) => ({ days, milliseconds }))),
        built(new arrow.IntervalMonthDayNano(), fc.tuple(int32, int32, integers(64)).map(([months, days, nanoseconds]) => ({ months, days, nanoseconds })),
            (value) => ({ ...value, nanoseconds: `${value.nanoseconds}` })),

        built(canonical.uuidType(), fc.uuid()),
        built(canonical.bool8Type(), fc.boolean()),
        built(canonical.jsonType(), document.map((value) => JSON.stringify(value))),
        built(canonical.jsonType({ parseJSON: true }), document),
        built(canonical.variantType(), document.filter((value) => !/\d{10}/.test(JSON.stringify(value)))),
        built(canonical.opaqueType(new arrow.Binary(), 'blob', 'Example'), bytes, base64),
        built(canonical.opaqueType(new arrow.TimestampNanosecond(), 'moment', 'Example'), integers(64), (count) => arrow.timestampToISOString(count, new arrow.TimestampNanosecond())),
        tensor(new arrow.Uint8(), fc.uint8Array(two), Number),
        tensor(new arrow.Int64(), fc.bigInt64Array(two), String),
        tensor(new arrow.Float32(), fc.float32Array(two).map((values) => values.map((value) => value + 0)), floatJSON),
        built(canonical.timestampWithOffsetType(3), integers(64).map((timestamp) => ({ timestamp, offsetMinutes: -90 })), (value) => ({ ...value, timestamp: `${value.timestamp}` })),
        built(duckdb.hugeintType(), integers(128), String),
        built(duckdb.uhugeintType(), integers(128, false), String),
        built(duckdb.bignumType(), integers(300), String),
        built(duckdb.bitType(), fc.stringMatching(/^[01]{1,12}$/)),
        built(duckdb.timeTZType(), fc.nat(864e8).map((micros) => ({ micros: BigInt(micros), offsetSeconds: 60 })), (value) => ({ ...value, micros: `${value.micros}` })),
        built(own, fc.tuple(integers(60), fc.option(text), fc.option(bytes)).map(([next, zip, key]) => ({ next, zip, key })),
            ({ next, zip, key }) => ({ next: `${next}`, zip, key: key && base64(key) })),
    ];
}

/** Each makes a column out of two others, or out of the first. */
export function nestings(arrow: Arrow): Record<string, (a: Column, b: Column) => Column> {
    const field = (name: string, { type }: { type: Arrow }) => new arrow.Field(name, type, true);
    const starts = (cells: Cell[]) => cells.reduce((ends, cell) => [...ends, ends.at(-1) + (cell?.[0].length ?? 0)], [0]);
    const items = (cells: Cell[]) => cells.flatMap((cell) => cell?.[0] ?? []);
    const arrayOf = (item: fc.Arbitrary<Cell>, length = {}) => fc.array(item, { maxLength: 3, ...length }).map((cells): Cell => [cells, cells.map(jsonOf)]);

    const list = (name: string) => (item: Column): Column => {
        const type = new arrow[name](field('item', item));
        const offsets = (numbers: number[]) => name.startsWith('Large') ? BigInt64Array.from(numbers, BigInt) : Int32Array.from(numbers);
        const layout = (cells: Cell[]) => name.endsWith('View')
            ? { valueOffsets: offsets(starts(cells).slice(0, -1)), sizes: offsets(cells.map((cell) => cell?.[0].length ?? 0)) }
            : { valueOffsets: offsets(starts(cells)) };
        return { type, cell: arrayOf(orNull(item.cell)), make: (cells) => arrow.makeData({ type, ...nulls(cells), ...layout(cells), child: item.make(items(cells)) }) };
    };

    const struct = (names: string[], children: Column[], cells = children.map(({ cell }) => orNull(cell))): Column => {
        const type = new arrow.Struct(children.map((child, i) => field(names[i], child)));
        return {
            type,
            cell: fc.tuple(...cells).map((parts): Cell => [parts, Object.fromEntries(parts.map((part, i) => [names[i], jsonOf(part)]))]),
            make: (rows) => arrow.makeData({ type, ...nulls(rows), children: children.map((child, i) => child.make(rows.map((row) => row && row[0][i]))) }),
        };
    };

    const union = (name: string) => (...children: Column[]): Column => {
        const ids = [5, 2], tags = ['left', 'right'];
        const type = new arrow[name](ids, children.map((child, i) => field(tags[i], child)));
        const sideOf = (cell: Cell) => cell ? cell[0][0] : 0;
        const rowsOf = (cells: Cell[], side: number) => (name === 'DenseUnion' ? cells.filter((cell) => sideOf(cell) === side) : cells)
            .map((cell) => cell && sideOf(cell) === side ? cell[0][1] : null);
        return {
            type,
            isUnion: true,
            cell: fc.oneof(...children.map(({ cell }, side) => cell.map((each): Cell => each && [[side, each], { tag: tags[side], value: jsonOf(each) }]))),
            make: (cells) => arrow.makeData({
                type,
                length: cells.length,
                nullCount: -1,
                typeIds: Int8Array.from(cells, (cell) => ids[sideOf(cell)]),
                valueOffsets: Int32Array.from(cells, (cell, row) => rowsOf(cells.slice(0, row), sideOf(cell)).length),
                children: children.map((child, side) => child.make(rowsOf(cells, side))),
            }),
        };
    };

    return {
        ...Object.fromEntries(['List', 'LargeList', 'ListView', 'LargeListView'].map((name) => [name, list(name)])),
        FixedSizeList(item) {
            const type = new arrow.FixedSizeList(2, field('item', item));
            const make = (cells) => arrow.makeData({ type, ...nulls(cells), child: item.make(cells.flatMap((cell) => cell?.[0] ?? [null, null])) });
            return { type, cell: arrayOf(orNull(item.cell), { minLength: 2, maxLength: 2 }), make };
        },
        Struct: (a, b) => struct(['__proto__', '1'], [a, b]),
        Map(key, value) {
            const entry = struct(['key', 'value'], [key, value], [key.cell, orNull(value.cell)]);
            const type = new arrow.Map_(new arrow.Field('entries', entry.type));
            const cell = arrayOf(entry.cell).map(([entries]): Cell => {
                const kept = entries.filter(([[each]], i) => each && entries.findIndex(([[other]]) => JSON.stringify(jsonOf(other)) === JSON.stringify(jsonOf(each))) === i);
                return [kept, kept.map(([pair]) => pair.map(jsonOf))];
            });
            return { type, cell, make: (cells) => arrow.makeData({ type, ...nulls(cells), valueOffsets: Int32Array.from(starts(cells)), child: entry.make(items(cells)) }) };
        },
        DenseUnion: union('DenseUnion'),
        SparseUnion: union('SparseUnion'),
        Dictionary(values) {
            if (values.type.typeId === arrow.Type.Dictionary) {
                return values;
            }
            const type = new arrow.Dictionary(values.type, new arrow.Int16());
            const make = (cells) => arrow.makeData({
                type, ...nulls(cells), data: Int16Array.from(cells, (_, i) => cells.length - 1 - i), dictionary: new arrow.Vector([values.make([...cells].reverse())]),
            });
            return { ...values, type, make };
        },
        RunEndEncoded(values) {
            const type = new arrow.RunEndEncoded(new arrow.Field('run_ends', new arrow.Int32()), field('values', values));
            const ends = (cells: Cell[]) => [...cells.keys()].filter((i) => cells[i] !== cells[i + 1]).map((i) => i + 1);
            const make = (cells) => arrow.makeData({
                type, length: cells.length, children: [arrow.makeVector(Int32Array.from(ends(cells))).data[0], values.make(ends(cells).map((end) => cells[end - 1]))],
            });
            return { ...values, type, make };
        },
    };
}
