import { MAJORS, projectDir } from '../support/projects.js';
import { EXPECT_TYPE, typeErrors } from '../support/types.js';

const consumer = (instant: string) => `
    import {
        type Binary, type Bool, type DateDay, type Decimal, type DenseUnion, type Dictionary, type DurationSecond, type FixedSizeList, type Float64,
        type Int32, type Int64, type Int128, type IntervalMonthDayNano, type List, type ListView, type Map_, type PlainObject, type PlainOptions,
        type RecordBatch, type RunEndEncoded, type Struct, type Table, type TimeMicrosecond, type TimestampMicrosecond, type Utf8, type Vector,
        tableFromObjects, tableToObjects, toPlainValue, vectorFromArray, vectorToArray, withBigIntTimestamps, withNumberTimestamps,
    } from 'apache-arrow';
    import { opaqueType, uuidType } from 'apache-arrow/extensions/canonical';
    import { hugeintType, timeTZType } from 'apache-arrow/extensions/duckdb';
    ${EXPECT_TYPE}

    type Order = { id: Int64; price: Decimal; at: TimestampMicrosecond; tags: List<Dictionary<Utf8>>; to: Struct<{ zip: Int32; key: Binary }> };
    declare const table: Table<Order>;
    declare const batch: RecordBatch<{ ok: Bool }>;
    declare function column<T extends import('apache-arrow').DataType>(): Vector<T>;

    expectType<{
        id: bigint | null; price: string | null; at: ${instant} | null; tags: (string | null)[] | null;
        to: { zip: number | null; key: Uint8Array | null } | null;
    }[]>()(tableToObjects(table));
    expectType<{
        id: string | null; price: string | null; at: string | null; tags: (string | null)[] | null;
        to: { zip: number | null; key: string | null } | null;
    }[]>()(tableToObjects(table, { json: true }));
    expectType<{ ok: boolean | null }[]>()(tableToObjects(batch));
    expectType<Record<string, any>[]>()(tableToObjects(table as Table));

    const [row] = tableToObjects(table, { json: true, int64: 'safe', decimal: 'number', timestamp: 'date' });
    expectType<number | string | null>()(row.id);
    expectType<number | null>()(row.price);
    expectType<Date | null>()(row.at);
    expectType<bigint | null>()(tableToObjects(withBigIntTimestamps(table))[0].at);
    expectType<number | null>()(tableToObjects(withNumberTimestamps(table))[0].at);
    const named: PlainObject<Order, { json: true }>[] = tableToObjects(table, { json: true });

    // What is not known until it runs may be any choice.
    expectType<bigint | string | null>()(tableToObjects(table, { json: Math.random() > 0.5 })[0].id);
    expectType<bigint | number | string | null>()(tableToObjects(table, {} as Omit<PlainOptions, 'convert'>)[0].id);
    expectType<bigint | URL | null>()(tableToObjects(table, { convert: ({ name }) => name === 'id' ? (cell) => new URL(cell) : undefined })[0].id);

    expectType<(number | 'NaN' | 'Infinity' | '-Infinity' | null)[]>()(vectorToArray(column<Float64>(), { json: true }));
    expectType<(string | null)[]>()(vectorToArray(column<Int128>(), { int64: 'string' }));
    expectType<(number | null)[]>()(vectorToArray(column<DateDay>(), { timestamp: 'iso' }));
    expectType<(Date | null)[]>()(vectorToArray(column<DateDay>(), { date: 'date' }));
    expectType<(bigint | null)[]>()(vectorToArray(column<TimeMicrosecond>(), { int64: 'number' }));
    expectType<(number | null)[]>()(vectorToArray(column<DurationSecond>(), { int64: 'number' }));
    expectType<(string | null)[]>()(vectorToArray(column<DurationSecond>(), { interval: 'iso' }));
    expectType<({ months: number; days: number; nanoseconds: string } | null)[]>()(vectorToArray(column<IntervalMonthDayNano>(), { json: true }));
    expectType<(Map<string, bigint | null> | null)[]>()(vectorToArray(column<Map_<Utf8, Int64>>()));
    expectType<([string, string | null][] | null)[]>()(vectorToArray(column<Map_<Utf8, Int64>>(), { json: true }));
    expectType<(Record<string, bigint | null> | null)[]>()(vectorToArray(column<Map_<Utf8, Int64>>(), { map: 'object' }));
    expectType<(((bigint | null)[] | null)[] | null)[]>()(vectorToArray(column<FixedSizeList<ListView<Int64>>>()));
    expectType<(string | null)[]>()(vectorToArray(column<RunEndEncoded<Int32, Decimal>>()));
    expectType<string | undefined>()(vectorToArray(column<DenseUnion>(), { union: 'tagged' })[0]?.tag);
    expectType<any[]>()(vectorToArray(column<any>()));

    expectType<(string | null)[]>()(vectorToArray(vectorFromArray([], uuidType())));
    expectType<(number | null)[]>()(vectorToArray(vectorFromArray([], hugeintType()), { int64: 'number' }));
    expectType<string | undefined>()(vectorToArray(vectorFromArray([], timeTZType()), { json: true })[0]?.micros);
    expectType<(number | null)[]>()(vectorToArray(vectorFromArray([], opaqueType(column<Decimal>().type, 'money', 'Example')), { decimal: 'number' }));

    expectType<number | null>()(toPlainValue(table.get(0)!.price, column<Decimal>().type, { decimal: 'number' }));
    expectType<any>()(toPlainValue(1, (table as Table).schema.fields[0].type));
    expectType<Table<Order>>()(tableFromObjects(named, table.schema, { json: true }));

    // @ts-expect-error There is no such choice.
    tableToObjects(table, { decimal: 'float' });
    // @ts-expect-error There is no such option.
    tableToObjects(table, { decimals: 'number' });
    // @ts-expect-error There is no such column.
    row.total;
`;

test.each(MAJORS)('on the %s tarball, a typed table gives typed objects, which follow the options', (major) => {
    expect(typeErrors(projectDir(major), consumer(major === '21' ? 'number' : 'bigint'))).toEqual({ status: 0, stdout: '' });
});
