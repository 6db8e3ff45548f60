// What CSV parsers, forms and JSON APIs hand to an application, and the columns that it puts them in.
import fc from 'fast-check';

const small = fc.integer({ min: -3, max: 130 });
const number = fc.oneof(small, fc.constantFrom(0, 1, 1.5, -0.25, 0.1, 300, 70_000, 2 ** 31, -(2 ** 31), 2 ** 53, NaN, Infinity));
const numeral = fc.oneof(number.map(String), fc.constantFrom(' 7', '007', '1e3', '0x10', '+4', '1.50', '9007199254740993'));
const word = fc.constantFrom('', ' ', 'NA', 'nan', 'n/a', 'null', 'true', 'false', 'on', 'ny', 'ca', 'né', '1,200', '2024-03-05', 'a longer piece of text');
const bigint = fc.oneof(small.map(BigInt), fc.constantFrom(2n ** 53n + 1n, 2n ** 63n, -(2n ** 63n)));
const date = fc.constantFrom(0, 864e5, -864e5, 1709618828000, 1709618828123, NaN).map((millis) => new Date(millis));
const bytes = fc.uint8Array({ maxLength: 3 });
const absent = fc.constantFrom(null, null, undefined);

export const KINDS = { number, numeral, word, bigint, date, bytes, boolean: fc.boolean() };
export const scalar = fc.oneof(...Object.values(KINDS), absent);

const listOf = (item) => fc.array(item, { maxLength: 3 });
const recordOf = (field) => fc.record({ x: field, y: field }, { requiredKeys: [], noNullPrototype: true });

export const anything = fc.oneof({ arbitrary: scalar, weight: 5 }, listOf(scalar), recordOf(scalar));

/** Mostly values that suit a column, with some that do not. */
export const mostly = (usual) => fc.oneof({ arbitrary: usual, weight: 12 }, { arbitrary: absent, weight: 2 }, anything);

const field = (arrow, name, type) => new arrow.Field(name, type, true);
const simple = (name, usual, round) => [name, { make: (arrow) => new arrow[name](), usual, round }];
const numeric = fc.oneof(number, numeral);
const text = fc.oneof(word, numeral, number);
const trunc = (value) => Math.trunc(value) + 0;

/** For each type: how to make it, what it is usually given, and what it may do to a number. */
export const TYPES = Object.fromEntries([
    ...['Int8', 'Uint8', 'Int32', 'Uint32'].map((name) => simple(name, numeric, trunc)),
    ...['Int64', 'Uint64', 'DurationSecond'].map((name) => simple(name, fc.oneof(bigint, numeral))),
    ...['Utf8', 'LargeUtf8', 'Utf8View'].map((name) => simple(name, text)),
    ...['Binary', 'LargeBinary', 'BinaryView'].map((name) => simple(name, fc.oneof(bytes, listOf(small)))),
    ...['DateDay', 'DateMillisecond', 'TimestampSecond', 'TimestampMillisecond', 'TimestampMicrosecond'].map((name) => simple(name, date)),
    simple('Float16', small),
    simple('Float32', numeric, Math.fround),
    simple('Float64', fc.oneof(numeric, word)),
    simple('Bool', fc.oneof(fc.boolean(), fc.constantFrom(0, 1, '0', '1'))),
    // A Date's epoch milliseconds are no time of day.
    simple('TimeSecond', fc.nat(86_399), (seconds) => Math.abs(seconds) <= 86_400 ? seconds : NaN),
    simple('Null', absent),
    ['Decimal', { make: (arrow) => new arrow.Decimal(2, 38), usual: fc.nat().map((low) => Uint32Array.of(low, 0, 0, 0)) }],
    ['FixedSizeBinary', { make: (arrow) => new arrow.FixedSizeBinary(2), usual: bytes }],
    ['Dictionary', { make: (arrow) => new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32()), usual: text }],
    ['List', { make: (arrow) => new arrow.List(field(arrow, 'item', new arrow.Int32())), usual: listOf(mostly(small)) }],
    ['FixedSizeList', { make: (arrow) => new arrow.FixedSizeList(2, field(arrow, 'item', new arrow.Float64())), usual: listOf(mostly(number)) }],
    ['Struct', {
        make: (arrow) => new arrow.Struct([field(arrow, 'x', new arrow.Float64()), field(arrow, 'y', new arrow.Utf8())]),
        usual: recordOf(mostly(numeric)),
    }],
    ['Map', {
        make: (arrow) => new arrow.Map_(new arrow.Field('entries', new arrow.Struct([
            new arrow.Field('key', new arrow.Utf8()), field(arrow, 'value', new arrow.Int32()),
        ]))),
        usual: recordOf(mostly(small)),
    }],
]);

export const typeName = fc.constantFrom(...Object.keys(TYPES));

/** The values of a key in some records: of one or two kinds, flat or nested. */
export const looseValue = fc.tuple(fc.subarray(Object.values(KINDS), { minLength: 1, maxLength: 2 }), fc.nat(5)).map(([kinds, nesting]) => {
    const flat = fc.oneof({ arbitrary: fc.oneof(...kinds), weight: 6 }, absent);
    return [listOf(flat), recordOf(flat)][nesting] ?? flat;
});

const CLEAN = {
    Int32: small,
    Float64: fc.constantFrom(0.5, -2, 1e10),
    Int64: small.map(BigInt),
    Utf8: word,
    Dictionary: fc.constantFrom('ny', 'ca', 'tx', 'wa'),
    Bool: fc.boolean(),
    TimestampMillisecond: fc.nat().map((seconds) => seconds * 1000),
    List: listOf(small),
    Struct: fc.record({ x: small, y: word }, { noNullPrototype: true }),
    Map: recordOf(small).map((entries) => new Map(Object.entries(entries))),
};

/** A value that every version stores as it is, or null. */
export const clean = (type) => fc.option(CLEAN[type], { freq: 5 });
export const cleanType = fc.constantFrom(...Object.keys(CLEAN));

const NAMES = ['id', 'name', 'price', 'when', 'length', 'size', '0', 'a b', 'constructor', 'toJSON', 'valueOf'];

/** Pairs of a name and a type. */
export const columns = fc.uniqueArray(fc.tuple(fc.constantFrom(...NAMES), cleanType), { minLength: 1, maxLength: 3, selector: ([name]) => name });

/** Rows for these columns, as arrays. */
export const rowsOf = (schema, minLength = 0) => fc.array(fc.tuple(...schema.map(([, type]) => clean(type))), { minLength, maxLength: 4 });

export function buildTable(arrow, schema, rows, types = schema.map(([, type]) => TYPES[type].make(arrow))) {
    const fields = schema.map(([name], i) => field(arrow, name, types[i]));
    const children = types.map((type, i) => arrow.vectorFromArray(rows.map((row) => row[i]), type).data[0]);
    const data = arrow.makeData({ type: new arrow.Struct(fields), length: rows.length, children });
    return new arrow.Table(new arrow.RecordBatch(new arrow.Schema(fields), data));
}
