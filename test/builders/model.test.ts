import assert from 'node:assert/strict';

import fc from 'fast-check';

import { MAJORS } from '../support/projects.js';
import { type Cell, type Column, flatColumns, nestings, orNull } from './columns.js';
import { type Arrow, load, plain } from './library.js';

type Step =
    | { op: 'append' | 'set'; cell: Cell; at: number }
    | { op: 'refuse'; value: unknown; at: number }
    | { op: 'appendNull' | 'reserve' | 'flush' | 'toVector' | 'finish' | 'clear' };

const SEED = 20_240_305;

function steps({ cell, bad }: Column): fc.Arbitrary<Step[]> {
    const at = fc.nat(1000);
    return fc.array(fc.oneof(
        { weight: 10, arbitrary: fc.record({ op: fc.constantFrom('append', 'append', 'set'), cell: orNull(cell), at }) },
        { weight: 3, arbitrary: fc.record({ op: fc.constant('refuse'), value: bad, at }) },
        { weight: 3, arbitrary: fc.record({ op: fc.constantFrom('appendNull', 'reserve', 'flush', 'toVector', 'finish', 'clear') }) },
    ) as fc.Arbitrary<Step>, { maxLength: 50, size: 'max' });
}

/** Runs the steps on a builder and on an array. Returns the most chunks that a vector had. */
function check(arrow: Arrow, { type }: Column, sequence: Step[], maxChunkBytes: number | undefined): number {
    const builder = arrow.makeBuilder({ type, maxChunkBytes });
    const results: [vector: Arrow, expected: unknown[]][] = [];
    let model: unknown[] = [];
    const handOver = (vector) => {
        results.push([vector, model]);
        model = [];
    };
    /** Under a small limit, a good row can be too large for any chunk, and a flush too large for one. */
    const unlessTooLarge = (action: () => void) => {
        try {
            action();
        } catch (error) {
            assert(maxChunkBytes && String(error).includes(`at most ${maxChunkBytes}`), error as Error);
        }
    };

    for (const step of sequence) {
        // Any row that exists, the next one, or one of the three after that.
        const row = 'at' in step && step.op !== 'append' ? step.at % (model.length + 4) : model.length;
        switch (step.op) {
            case 'append':
            case 'set':
                unlessTooLarge(() => {
                    assert.equal(step.op === 'append' ? builder.append(step.cell[0]) : builder.set(row, step.cell[0]), builder);
                    model = Array.from({ length: Math.max(model.length, row + 1) }, (_, i) => i === row ? step.cell[1] : i < model.length ? model[i] : null);
                });
                break;
            case 'refuse':
                assert.throws(() => builder.set(row, step.value), (error) => String(error).includes(` in ${type} at row ${row}: `));
                break;
            case 'appendNull':
                builder.appendNull();
                model.push(null);
                break;
            case 'reserve': builder.reserve(9); break;
            case 'flush': unlessTooLarge(() => handOver(new arrow.Vector([builder.flush()]))); break;
            case 'toVector': handOver(builder.toVector()); break;
            case 'finish': builder.finish(); break;
            case 'clear':
                builder.clear();
                model = [];
        }
        assert.deepEqual([builder.length, builder.nullCount], [model.length, model.filter((value) => value === null).length]);
    }
    handOver(builder.toVector());

    // Only now, so that a later write into a buffer that was handed over would show.
    for (const [vector, expected] of results) {
        assert.deepEqual(Array.from(vector, plain), expected);
    }
    const all = new arrow.Table({ x: new arrow.Vector(results.flatMap(([vector]) => vector.data)) });
    const back = arrow.tableFromIPC(arrow.tableToIPC(all), { useBigInt: false });
    assert.deepEqual(Array.from(back.getChild('x') ?? [], plain), results.flatMap(([, expected]) => expected));
    return Math.max(...results.map(([vector]) => vector.data.length));
}

describe.each(MAJORS)('on %s, a builder holds what an array holds after the same calls', (major) => {
    const arrow = load(major);
    const flat = flatColumns(arrow);
    const nest = nestings(arrow);
    const limit = fc.constantFrom(undefined, 40);

    /** Throws at the first difference. Returns the most chunks that a vector had. */
    function run(columns: fc.Arbitrary<Column>, numRuns: number): number {
        let mostChunks = 0;
        const cases = columns.chain((column) => steps(column).map((sequence) => ({
            column, sequence, [fc.toStringMethod]: () => `${column.type}: ${fc.stringify(sequence)}`,
        })));
        fc.assert(fc.property(cases, limit, ({ column, sequence }, maxChunkBytes) => {
            mostChunks = Math.max(mostChunks, check(arrow, column, sequence, maxChunkBytes));
        }), { seed: SEED, numRuns });
        return mostChunks;
    }

    test.each(flat.map((column) => [`${column.type}`, column] as const))('%s', (_, column) => {
        run(fc.constant(column), 20);
    });

    test.each(Object.keys(nest))('%s of each flat type', (name) => {
        const mostChunks = run(fc.constantFrom(...flat).map(nest[name]), 150);
        // The limit has to split some of them, or that half of the runs would test nothing more.
        expect(mostChunks).toBeGreaterThan(1);
    });

    const layers = (minLength: number, maxLength: number) => fc
        .tuple(fc.constantFrom(...flat), fc.array(fc.constantFrom(...Object.values(nest)), { minLength, maxLength }))
        .map(([column, wrappers]) => wrappers.reduce((result, wrap) => wrap(result), column));

    test.each(Object.keys(nest))('%s of nested types', (name) => {
        run(layers(1, 2).map(nest[name]), 100);
    });

    test('and a table of its type without batches is written, and read in either mode', () => {
        fc.assert(fc.property(layers(0, 3), fc.boolean(), ({ type }, useBigInt) => {
            const bytes = arrow.tableToIPC(new arrow.Table(new arrow.Schema([new arrow.Field('x', type, true)])));
            const table = arrow.tableFromIPC(bytes, { useBigInt });
            for (const view of [table, arrow.withBigIntTimestamps(table), arrow.withNumberTimestamps(table)]) {
                assert.deepEqual([view.numRows, `${view.getChild('x')}`], [0, '[]']);
            }
        }), { seed: SEED, numRuns: 200 });
    });

    test('through vectorFromArray, which has loops of its own', () => {
        const cases = layers(0, 3).chain(({ type, cell, bad }) => fc.tuple(fc.constant(type), fc.array(orNull(cell)), bad));
        fc.assert(fc.property(cases, ([type, cells, bad]) => {
            const values = cells.map(([input]) => input);
            assert.deepEqual(Array.from(arrow.vectorFromArray(values, type), plain), cells.map(([, expected]) => expected));
            assert.throws(() => arrow.vectorFromArray([...values, bad], type), (error) => String(error).includes(` in ${type} at row ${values.length}: `));
        }), { seed: SEED, numRuns: 1000 });
    });
});
