import fc from 'fast-check';

import { MAJORS } from '../support/projects.js';
import { evaluateWarm } from '../support/thread.js';

const UNITS = [['Second', 10n ** 9n], ['Millisecond', 10n ** 6n], ['Microsecond', 1000n], ['Nanosecond', 1n]];
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const EDGES = [0n, 1n, 999n, 1000n, SAFE, SAFE + 1n, SAFE * 1000n + 999n, SAFE * 1000n + 1000n, 2n ** 63n - 1n];

// Of every magnitude, since a uniform int64 is nearly always outside the years that anyone uses.
const int64 = fc.integer({ min: 1, max: 63 }).chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits) - 1n));
const counts = [...EDGES.flatMap((n) => [n, -n]), -(2n ** 63n), ...fc.sample(int64, { seed: 421, numRuns: 3000, unbiased: true })];

const floorDivide = (a, b) => (a - ((a % b) + b) % b) / b;

describe.each(UNITS)('over the int64 range of a Timestamp%s', (unit, nanos) => {
    const COLUMN = `
        const type = new arrow.Timestamp${unit}();
        const column = arrow.makeVector({ type, data: BigInt64Array.from(input) });`;

    describe.each(MAJORS)('on the %s tarball', (major) => {
        const inBigIntMode = (body) => evaluateWarm(major, `arrow.setDefaultUseBigInt(true); ${COLUMN} ${body}`, counts);

        test('set, then get, is exact', () => {
            const [set, built] = inBigIntMode(`
                const vector = arrow.vectorFromArray(input.map(() => null), type);
                input.forEach((count, i) => vector.set(i, count));
                return [[...vector], [...arrow.vectorFromArray(input, type)]];`);
            expect(set).toEqual(counts);
            expect(built).toEqual(counts);
        });

        test('a table without batches takes either mode, and gives it to what is joined to it', () => {
            const [empty, joined] = inBigIntMode(`
                const list = new arrow.List(new arrow.Field('item', type, true));
                const table = new arrow.Table({ column, lists: arrow.vectorFromArray(input.map((count) => [count]), list) });
                const empty = arrow.tableFromIPC(arrow.tableToIPC(new arrow.Table(table.schema)), { useBigInt: false });
                const joined = arrow.withBigIntTimestamps(empty).concat(arrow.withNumberTimestamps(table));
                return [[...empty.getChild('lists').getChildAt(0)], Array.from(joined, (row) => [row.column, ...row.lists])];`);
            expect(empty).toEqual([]);
            expect(joined).toEqual(counts.map((count) => [count, count]));
        });

        test('ISO text round-trips, and it and toDate agree with Date', () => {
            const { text, back, times } = inBigIntMode(`
                const text = input.map((count) => arrow.timestampToISOString(count, type));
                return { text, back: [...arrow.vectorFromArray(text, type)], times: input.map((_, i) => column.toDate(i).getTime()) };`);
            expect(back).toEqual(counts);

            const dates = counts.map((count) => new Date(Number(floorDivide(count * nanos, 10n ** 6n))));
            expect(times).toEqual(dates.map(Number));
            const toMillisecond = (iso) => iso.replace(/(?:\.(\d{3})\d*)?Z/, (_, millis = '000') => `.${millis}Z`);
            expect(text.map((iso, i) => dates[i].toJSON() && toMillisecond(iso))).toEqual(dates.map((date) => date.toJSON()));
        });

        test('Number mode is stock, and timestampToMillis equals it wherever it does not throw', () => {
            const READ = 'input.map((_, i) => { try { return column.get(i); } catch (error) { return error.name; } })';
            const stock = evaluateWarm('stock', `${COLUMN} return ${READ};`, counts);
            expect(evaluateWarm(major, `arrow.setDefaultUseBigInt(false); ${COLUMN} return ${READ};`, counts)).toEqual(stock);

            const millis = inBigIntMode('return Array.from(column, (cell) => arrow.timestampToMillis(cell, type));');
            expect(millis).toEqual(stock.map((value, i) => typeof value === 'number' ? value : Number(`${counts[i] * nanos}e-6`)));
        });
    });
});
