import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';

export const GIB = 2 ** 30;

export interface Scenario {
    name: string;
    /** The most memory that the process may ever hold. */
    limit?: number;
    /** Builds a column, checks every cell, and returns its size and its number of chunks. */
    run(arrow, directory: string): Promise<{ bytes: number; chunks: number }>;
}

// Not a power of two, so that no page or chunk ends exactly where a value does.
const WIDTH = 100_003;

const filler = 'x'.repeat(WIDTH - 20);
const text = (row: number) => `${row}`.padStart(10, '0') + filler + `${row}`.padEnd(10, '.');

/** One buffer for every row, so a builder that kept it rather than its bytes would fail. */
const scratch = Buffer.alloc(WIDTH, 7);
function bytes(row: number): Uint8Array {
    scratch.writeUInt32LE(row, 0);
    scratch.writeUInt32LE(row, WIDTH - 4);
    return scratch;
}

const sameText = (cell: string, expected: string) => cell === expected;
const sameBytes = (cell: Uint8Array, expected: Uint8Array) => Buffer.compare(cell, expected) === 0;

function* generate<T>(rows: number, make: (row: number) => T): Generator<T> {
    for (let row = 0; row < rows; row++) {
        yield make(row);
    }
}

/** Returns the row after the last one of `vector`. */
function verify(vector, make, same, row = 0): number {
    for (const cell of vector) {
        assert(same(cell, make(row++)), 'A cell differs from what was appended.');
    }
    return row;
}

function inMemory(makeType, rows: number, make, same, splits: boolean): Scenario['run'] {
    return async (arrow) => {
        const builder = arrow.makeBuilder({ type: makeType(arrow) });
        for (const value of generate(rows, make)) {
            builder.append(value);
        }
        if (splits) {
            assert.throws(() => builder.flush(), /toVector\(\)/);
        }
        const vector = builder.toVector();
        assert.equal(vector.data.length > 1, splits);
        assert.equal(verify(vector, make, same), rows);
        return { bytes: vector.byteLength, chunks: vector.data.length };
    };
}

const rowsIn = (size: number) => Math.ceil(size / WIDTH);

async function streamed(arrow, directory: string) {
    const file = path.join(directory, 'large.arrows');
    const rows = rowsIn(6 * GIB);
    await pipeline(
        Readable.from(generate(rows, text)),
        arrow.builderThroughNodeStream({ type: new arrow.LargeUtf8(), queueingStrategy: 'bytes', highWaterMark: 2 ** 24 }),
        async function* (vectors) {
            for await (const vector of vectors) {
                yield new arrow.RecordBatch({ text: vector });
            }
        },
        arrow.RecordBatchStreamWriter.throughNode(),
        fs.createWriteStream(file),
    );
    let row = 0, chunks = 0;
    for await (const batch of await arrow.RecordBatchReader.from(fs.createReadStream(file, { highWaterMark: 2 ** 20 }))) {
        row = verify(batch.getChild('text'), text, sameText, row);
        chunks++;
    }
    assert.equal(row, rows);
    return { bytes: fs.statSync(file).size, chunks };
}

const label = (row: number) => `row ${row}`;
const triple = (row: number) => [text(row), null, text(row + 1)];
const sameList = (cell, expected: unknown[]) => cell.length === expected.length && expected.every((item, i) => cell.get(i) === item);

export const SCENARIOS: Scenario[] = [
    { name: '20 million strings', run: inMemory((arrow) => new arrow.LargeUtf8(), 20e6, label, sameText, false) },
    {
        name: '6 GiB of LargeUtf8',
        limit: 9 * GIB,
        run: inMemory((arrow) => new arrow.LargeUtf8(), rowsIn(6 * GIB), text, sameText, true),
    },
    {
        name: '6 GiB of LargeBinary',
        limit: 9 * GIB,
        run: inMemory((arrow) => new arrow.LargeBinary(), rowsIn(6 * GIB), bytes, sameBytes, true),
    },
    {
        name: '2.5 GiB of Binary',
        limit: 5 * GIB,
        run: inMemory((arrow) => new arrow.Binary(), rowsIn(2.5 * GIB), bytes, sameBytes, true),
    },
    {
        name: '2.5 GiB of LargeBinary, as one chunk',
        run: inMemory((arrow) => new arrow.LargeBinary(), rowsIn(2.5 * GIB), bytes, sameBytes, false),
    },
    {
        name: '2.5 GiB of List<Utf8>',
        limit: 5 * GIB,
        run: inMemory((arrow) => new arrow.List(new arrow.Field('item', new arrow.Utf8(), true)), rowsIn(1.25 * GIB), triple, sameList, true),
    },
    {
        name: '4.5 GiB of FixedSizeBinary',
        limit: 6.75 * GIB,
        run: inMemory((arrow) => new arrow.FixedSizeBinary(WIDTH), rowsIn(4.5 * GIB), bytes, sameBytes, true),
    },
    { name: '6 GiB streamed to a file and back', limit: GIB, run: streamed },
];
