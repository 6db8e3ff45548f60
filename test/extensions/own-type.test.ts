import { MAJORS, projectDir } from '../support/projects.js';
import { evaluateWarm } from '../support/thread.js';
import { EXPECT_TYPE, typeErrors } from '../support/types.js';

const REGISTER = `
    const point = arrow.registerExtensionType({
        name: 'example.point',
        match: (metadata, storageType) => arrow.DataType.isFixedSizeBinary(storageType) && storageType.byteWidth === 2,
        get: (data, index) => ({ x: data.values[index * 2], y: data.values[index * 2 + 1] }),
        serialize({ x, y }) {
            if (x !== (x & 255) || y !== (y & 255)) { throw new RangeError('off the grid.'); }
            return Uint8Array.of(x, y);
        },
    });
    const type = point.createType(new arrow.FixedSizeBinary(2));
    const field = (name, childType = type) => new arrow.Field(name, childType, true);
    const isList = (cell) => [arrow, require('apache-arrow')].some(({ Vector, MapRow }) => [Vector, MapRow, Array].some((kind) => cell instanceof kind));
    const plain = (cell) => isList(cell) ? Array.from(cell, plain) : cell?.toJSON?.() ?? cell;
`;

const [A, B, C] = [{ x: 1, y: 2 }, { x: 3, y: 4 }, { x: 255, y: 0 }];

describe.each(MAJORS)('a type of the user\'s own on the %s tarball', (major) => {
    test.each([
        ['at the top level', 'type', [A, null, B, C]],
        ['in a list', `new arrow.List(field('item'))`, [[A], [B, null], null, [C, A]]],
        ['in a fixed-size list', `new arrow.FixedSizeList(2, field('item'))`, [[A, B], [B, null], null, [C, A]]],
        ['in a struct', `new arrow.Struct([field('at')])`, [{ at: A }, { at: null }, null, { at: C }]],
        ['in a map', `new arrow.Map_(field('entries', new arrow.Struct([field('key'), field('value')])))`, [[[A, B]], [[B, null], [C, A]], null, []]],
        ['in a dense union', `new arrow.DenseUnion([0, 1], [field('text', new arrow.Utf8()), field('at')])`, [A, 'text', B, C]],
        ['in a sparse union', `new arrow.SparseUnion([0, 1], [field('text', new arrow.Utf8()), field('at')])`, [A, 'text', B, C]],
        ['as dictionary values', 'new arrow.Dictionary(type, new arrow.Int32())', [A, B, null, C, A]],
    ])('is built in chunks, written and read %s', (_, columnType, values) => {
        const result = evaluateWarm<Record<string, unknown>>(major, `${REGISTER}
            const x = new arrow.Vector([...arrow.builderThroughIterable({ type: ${columnType}, highWaterMark: 3, nullValues: [null] })(input)]);
            const table = new arrow.Table({ x });
            const json = JSON.parse(arrow.RecordBatchJSONWriter.writeAll(table).toString(true));
            const bytes = arrow.tableToIPC(table);
            return {
                built: plain(x),
                stream: plain(arrow.tableFromIPC(bytes).getChild('x')),
                file: plain(arrow.tableFromIPC(arrow.tableToIPC(table, 'file')).getChild('x')),
                json: plain(new arrow.Table(arrow.RecordBatchReader.from(json)).getChild('x')),
                sliced: [input[0], ...plain(arrow.tableFromIPC(arrow.tableToIPC(table.slice(1))).getChild('x'))],
                rows: table.toArray().map((row) => plain(row.x)),
                otherCopy: plain(require('apache-arrow').tableFromIPC(bytes).getChild('x')),
                writtenByOtherCopy: plain(arrow.tableFromIPC(require('apache-arrow').tableToIPC(table)).getChild('x')),
            };
        `, values);

        expect(Object.entries(result)).toEqual(Object.keys(result).map((way) => [way, values]));
    });

    test('a refused value inside a row leaves the builder and the column as they were', () => {
        const result = evaluateWarm(major, `${REGISTER}
            const refusal = (write) => { try { write(); return 'written'; } catch (error) { return error.message; } };
            const builder = arrow.makeBuilder({ type: new arrow.Struct([field('one'), field('many', new arrow.List(field('item')))]) });
            const bad = { one: input.B, many: [input.C, { x: 256, y: 0 }] };
            builder.append({ one: input.A, many: [input.A, input.A] });
            const messages = [refusal(() => builder.append(bad)), refusal(() => builder.set(0, bad))];
            const vector = builder.append({ one: input.C, many: [] }).finish().toVector();
            messages.push(refusal(() => vector.set(0, bad)));
            return { messages, rows: Array.from(vector, ({ one, many }) => [one, [...many]]) };
        `, { A, B, C });

        expect(result).toEqual({
            messages: new Array(3).fill(expect.stringMatching(/example\.point.*off the grid/)),
            rows: [[A, [A, A]], [C, []]],
        });
    });

    test('TypeScript knows its values, and those of the presets', () => {
        expect(typeErrors(projectDir(major), `
            import {
                Data, DataType, Dictionary, Field, FixedSizeBinary, Float32, Int32, List, Struct, Table, TimeUnit,
                makeBuilder, registerExtensionType, vectorFromArray,
            } from 'apache-arrow';
            import { fixedShapeTensorType, jsonType, timestampWithOffsetType } from 'apache-arrow/extensions/canonical';
            import { hugeintType, timeTZType, uuidType } from 'apache-arrow/extensions/duckdb';

            ${EXPECT_TYPE}

            type Point = { x: number };
            const type = registerExtensionType({
                name: 'example.point',
                match: (_metadata, storageType) => DataType.isFixedSizeBinary(storageType),
                get: (data: Data<FixedSizeBinary>, index) => ({ x: data.values[index] }),
                serialize: (point) => Uint8Array.of(point.x),
            }).createType(new FixedSizeBinary(1));

            const vector = vectorFromArray([{ x: 1 }], type);
            expectType<Point | null>()(vector.get(0));
            expectType<(Point | null)[]>()(vector.toArray());
            expectType<Uint8Array | null>()(vector.storage.get(0));
            expectType<Point>()(new Table({ vector }).get(0)!.vector);
            expectType<Point | null>()(vectorFromArray([[]], new List(new Field('item', type))).get(0)!.get(0));
            expectType<Point>()(vectorFromArray([{}], new Struct<{ at: typeof type }>([new Field('at', type)])).get(0)!.at);
            expectType<Point | null>()(vectorFromArray([{ x: 1 }], new Dictionary(type, new Int32())).get(0));
            expectType<Point | null>()(makeBuilder({ type }).append({ x: 1 }).toVector().get(0));

            expectType<bigint | null>()(vectorFromArray([1n], hugeintType()).get(0));
            expectType<string | null>()(vectorFromArray([''], uuidType()).get(0));
            expectType<string | null>()(vectorFromArray([''], jsonType()).get(0));
            expectType<bigint>()(vectorFromArray([{}], timeTZType()).get(0)!.micros);
            expectType<bigint>()(vectorFromArray([{}], timestampWithOffsetType(TimeUnit.SECOND)).get(0)!.timestamp);
            expectType<Float32Array>()(vectorFromArray([{}], fixedShapeTensorType(new Float32(), [2])).get(0)!.data);
            makeBuilder({ type: fixedShapeTensorType(new Float32(), [2]) }).append({ data: new Float32Array(2), shape: [2], strides: [1] });

            // @ts-expect-error: a point is no string.
            vector.set(0, 'text');
        `)).toEqual({ status: 0, stdout: '' });
    });
});
