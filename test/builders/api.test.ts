import { createRequire } from 'node:module';
import { Readable } from 'node:stream';

import { evaluate, MAJORS } from '../support/projects.js';
import { load, plain } from './library.js';

const cells = (vector) => Array.from(vector, plain);

describe.each(MAJORS)('the builders of the %s tarball', (major) => {
    const arrow = load(major);
    const field = (name: string, type) => new arrow.Field(name, type, true);
    const build = (type, ...values: unknown[]) => cells(arrow.vectorFromArray(values, type));
    const point = new arrow.Struct([field('x', new arrow.Int32()), field('y', new arrow.Utf8())]);
    const list = new arrow.List(field('item', new arrow.Int8()));
    const map = new arrow.Map_(field('entries', new arrow.Struct([new arrow.Field('key', new arrow.Utf8()), field('value', new arrow.Int8())])));

    test('all: nulls, reserve, a type that is left out, and children', () => {
        const builder = new arrow.Int32Builder({ nullValues: [-1] }).reserve(100).appendNull().append(undefined).append(-1).append(0);
        expect(builder.reservedLength).toBeGreaterThanOrEqual(100);
        expect(cells(builder.toVector())).toEqual([null, null, null, 0]);

        expect(cells(new arrow.ListBuilder({ type: list }).append([0]).toVector())).toEqual([[0]]);
        const replaced = new arrow.ListBuilder({ type: list });
        replaced.addChild(new arrow.Int8Builder({ nullValues: [0] }));
        expect(cells(replaced.append([0]).toVector())).toEqual([[null]]);
    });

    test('binary: an ArrayBuffer, copied at once, of the right width', () => {
        const bytes = Uint8Array.of(1, 2);
        const builder = new arrow.LargeBinaryBuilder().append(bytes.buffer);
        bytes.fill(0);
        expect(cells(builder.toVector())).toEqual([[1, 2]]);
        expect(() => build(new arrow.FixedSizeBinary(3), bytes)).toThrow('Cannot store [0,0] in FixedSizeBinary[3] at row 0: it has 2 bytes, not 3.');
    });

    test.each(['Int64', 'Uint64', 'DurationMillisecond'])('%s: safe integer Numbers', (name) => {
        expect(build(new arrow[name](), 7, 2 ** 53 - 1)).toEqual([7n, 2n ** 53n - 1n]);
        expect(() => build(new arrow[name](), 2 ** 53)).toThrow('it is not a safe integer');
    });

    test('Decimal: text and Numbers, scaled exactly, and raw words', () => {
        const builder = new arrow.DecimalBuilder({ type: new arrow.Decimal(2, 5) }).append('-123.45').append(4.35).append(Uint32Array.of(0, 1, 0, 0));
        expect(() => builder.append(0.001)).toThrow('beyond the scale of 2');
        expect(() => builder.append(1000)).toThrow('the precision is 5');
        expect([builder.scale, builder.precision, cells(builder.toVector())]).toEqual([2, 5, [-12345n, 435n, 2n ** 32n]]);
    });

    test('date, time and timestamp: Dates, text and counts', () => {
        const date = new Date('2023-07-09T10:11:12.345Z');
        const exact = (name: string) => arrow.withBigIntTimestamps(new arrow[name]());
        expect(build(exact('TimestampNanosecond'), date, '2023-07-09 10:11:12.345000001', 5n)).toEqual([1688897472345000000n, 1688897472345000001n, 5n]);
        expect(build(exact('DateDay'), date, 3)).toEqual([19547, 3]);
        expect(build(new arrow.TimeMicrosecond(), date, 5)).toEqual([36672345000n, 5n]);
        expect(() => build(exact('TimestampSecond'), date, new Date(NaN))).toThrow('Cannot store Invalid Date in Timestamp<SECOND> at row 1');
    });

    test('interval: objects', () => {
        expect(build(new arrow.IntervalYearMonth(), { years: 1, months: 14 })).toEqual([[2, 2]]);
        expect(build(new arrow.IntervalDayTime(), { days: 1, milliseconds: 2 })).toEqual([[1, 2]]);
        expect(build(new arrow.IntervalMonthDayNano(), { months: 1, days: 2, nanoseconds: 2n ** 32n + 3n })).toEqual([[1, 2, 3, 1]]);
    });

    test('list and fixed-size list: arrays, typed arrays, Vectors, and item by item', () => {
        const fixed = new arrow.FixedSizeListBuilder({ type: new arrow.FixedSizeList(2, list.valueField) });
        for (const builder of [new arrow.ListBuilder({ type: list }), fixed]) {
            builder.append([1, 2]).append(Int8Array.of(3, 4)).append(arrow.vectorFromArray([5, null]));
            expect(builder.appendValue().append(7).append(8)).toBe(builder.valueBuilder);
            expect(cells(builder.finishValue().toVector())).toEqual([[1, 2], [3, 4], [5, null], [7, 8]]);
        }
        expect(fixed.listSize).toBe(2);
        expect(() => fixed.append([1])).toThrow('Cannot store [1] in FixedSizeList[2]<Int8> at row 0: it has 1 items, not 2.');
    });

    test('struct: a row through its children', () => {
        const builder = new arrow.StructBuilder({ type: point });
        builder.getChildBuilder('x').append(1);
        builder.getChildBuilderAt(1).append('a');
        expect([builder.length, cells(builder.toVector())]).toEqual([1, [[['x', 1], ['y', 'a']]]]);
    });

    test('map: a Map, an object, pairs, or entry by entry', () => {
        const builder = new arrow.MapBuilder({ type: map }).append(new Map([['a', 1]])).append({ a: 1 }).append([['a', 1]]);
        builder.entryBuilder.append({ key: 'a', value: 1 });
        expect(cells(builder.finishValue().toVector())).toEqual(new Array(4).fill([['a', 1]]));
    });

    test.each(['Dense', 'Sparse'])('%s union: the child by the value, or by its id', (mode) => {
        const type = new arrow[`${mode}Union`]([3, 5], point.children);
        const builder = new arrow[`${mode}UnionBuilder`]({ type }).append('a').append(1).appendValue(5, 2);
        expect([builder.mode, `${builder.getChildBuilder(5).type}`]).toEqual([arrow.UnionMode[mode], 'Utf8']);
        expect(cells(builder.toVector())).toEqual(['a', 1, '2']);
    });

    test('dictionary: what it holds, values by what is stored, and deltas', () => {
        const builder = new arrow.DictionaryBuilder({ type: new arrow.Dictionary(list, new arrow.Int8()) });
        builder.append([1]).appendNull().append(Int8Array.of(1)).append([2]);
        expect([cells(builder.getDictionary()), cells(builder.getIndices())]).toEqual([[[1], [2]], [0, null, 0, 1]]);
        expect([builder.indexBuilder.length, builder.valueBuilder.length]).toEqual([4, 2]);

        const first = new arrow.RecordBatch({ x: builder.flush() });
        const stream = arrow.tableToIPC(new arrow.Table([first, new arrow.RecordBatch({ x: builder.append([3]).append([1]).flush() })]));
        const reader = new arrow.MessageReader(stream);
        const dictionaries = [];
        for (const message of reader) {
            reader.readMessageBody(message.bodyLength);
            if (message.isDictionaryBatch()) {
                dictionaries.push([message.header().isDelta, message.header().length]);
            }
        }
        expect(dictionaries).toEqual([[false, 2], [true, 1]]);
        expect(cells(arrow.tableFromIPC(stream).getChild('x'))).toEqual([[1], null, [1], [2], [3], [1]]);
    });

    test('BatchBuilder: full batches, a table, and the rest', () => {
        const builder = new arrow.BatchBuilder(new arrow.Schema(point.children), { batchSize: 2 });
        [0, 1, 2, 3, 4].forEach((x) => builder.append({ x }));
        expect(builder.getBatches().map((batch) => cells(batch.getChild('x')))).toEqual([[0, 1], [2, 3]]);
        expect(cells(builder.toTable().getChild('x'))).toEqual([0, 1, 2, 3, 4]);
        expect(builder.flush().get(0).toJSON()).toEqual({ x: 4, y: null });
    });

    test.each([
        ['count', 2, [2, 2, 1]],
        ['bytes', 250, [3, 2]],
    ])('streams: highWaterMark by %s', async (queueingStrategy, highWaterMark, lengths) => {
        const options = { type: new arrow.Utf8(), queueingStrategy, highWaterMark };
        const source = () => Readable.from(new Array(5).fill('a'.repeat(100)));
        const dom = Readable.toWeb(source()).pipeThrough(arrow.builderThroughDOMStream(options));
        for (const stream of [source().pipe(arrow.builderThroughNodeStream(options)), Readable.fromWeb(dom, { objectMode: true })]) {
            expect((await stream.toArray()).map(({ length }) => length)).toEqual(lengths);
        }
    });

    test.each([false, true])('streams: a writer has to wait only once there is a consumer: %p', async (attached) => {
        const options = { type: new arrow.Int32(), highWaterMark: 10 };
        const node = arrow.builderThroughNodeStream(options);
        const { readable, writable } = arrow.builderThroughDOMStream(options);
        const writer = writable.getWriter();
        const reader = attached && readable.getReader();
        if (attached) node.pause();
        let accepted = 0;
        for (let i = 0; i < 100; i++) {
            node.write(i);
            writer.write(i).then(() => accepted++, () => { });
        }
        await new Promise(setImmediate);
        expect([node.writableNeedDrain, accepted < 100]).toEqual([attached, attached]);
        node.destroy();
        await (reader || readable).cancel();
    });

    test('helpers: Data.toVector, and a RecordBatch of Vectors', () => {
        const vector = new arrow.Utf8Builder().append('a').flush().toVector();
        expect(new arrow.RecordBatch({ name: vector }).get(0).toJSON()).toEqual({ name: 'a' });
    });

    test('chunks: toVector, BatchBuilder and the streams split a nested column, which flush refuses', () => {
        const type = new arrow.Struct([field('words', new arrow.List(field('item', new arrow.Utf8())))]);
        const rows = Array.from({ length: 40 }, (_, i) => ({ words: [`word ${i}`, 'and more'] }));
        const options = { type, maxChunkBytes: 64 };
        const builder = rows.reduce((each, row) => each.append(row), arrow.makeBuilder(options));
        const batches = rows.reduce((each, row) => each.append(row), new arrow.BatchBuilder(new arrow.Schema(type.children), options));

        expect(() => builder.flush()).toThrow(/at most 64 bytes.* toVector\(\), vectorFromArray\(\), tableFromJSON\(\), BatchBuilder and the builder streams/);
        for (const result of [builder.toVector(), batches.toTable(), ...arrow.builderThroughIterable(options)(rows)]) {
            expect(result.data.length).toBeGreaterThanOrEqual(10);
            expect(JSON.parse(JSON.stringify([...result]))).toEqual(rows);
        }
    });

    test('Vector.set refuses a change of length', () => {
        const vector = arrow.vectorFromArray(['ab'], new arrow.Utf8());
        expect(() => vector.set(0, 'abc')).toThrow('Cannot store "abc" in Utf8 at row 0: it has 3 bytes');
        expect(cells(vector)).toEqual(['ab']);
    });

    test('the cells and rows of Arrow 17, as DuckDB-WASM installs it, are values like any other', () => {
        const old = createRequire(require.resolve('@duckdb/duckdb-wasm'))('apache-arrow');
        const type = new arrow.Struct([field('list', list), field('map', map), field('point', point), field('price', new arrow.Decimal(2, 9))]);
        const ours = arrow.vectorFromArray([{ list: [1, 2], map: { size: 3 }, point: { x: 4, y: 'a' }, price: -1.5 }], type);
        const theirs = old.tableFromIPC(arrow.tableToIPC(new arrow.Table({ ours }))).getChildAt(0);

        expect(old.Vector.isVector).toBeUndefined();
        expect(build(type, ...theirs)).toEqual(cells(ours));
        expect(build(undefined, ...theirs.getChild('list'))).toEqual([[1, 2]]);
        expect(build(undefined, ...theirs.getChild('map'))).toEqual([[['size', 3]]]);
    });

    test('nothing generates code', () => {
        const program = `
            const builder = new arrow.Utf8Builder({ nullValues: ['"'] }).append('"').append('a');
            return [[...builder.toVector()], JSON.stringify(arrow.tableFromJSON([{ a: [{ b: 'x' }] }, {}]).toArray())];`;
        expect(evaluate(major, program, undefined, { nodeArgs: ['--disallow-code-generation-from-strings'] }))
            .toEqual([[null, 'a'], '[{"a":[{"b":"x"}]},{"a":null}]']);
    });
});
