// Usage: random-tables.mjs FIRST_SEED COUNT FLECHETTE_URL. Prints the failures as JSON.
import assert from 'node:assert/strict';
import { Table, tableFromArrays, tableFromIPC, withBigIntTimestamps, withNumberTimestamps } from 'apache-arrow';

import { plainColumns } from './cells.mjs';
import { writers } from './formats.mjs';
import { randomColumns } from './random-columns.mjs';

const [firstSeed, count] = process.argv.slice(2, 4).map(Number);
const flechette = await import(process.argv[4]);

/** Columns of unequal lengths and chunks, joined, concatenated in another order and sliced, beside the same done to arrays. */
function randomTable(seed) {
    const { below, column } = randomColumns(seed);
    const columns = Array.from({ length: 1 + below(3) }, column);
    const length = Math.max(...columns.map(({ values }) => values.length));
    const whole = new Table(Object.fromEntries(columns.map(({ vector }, i) => [`c${i}`, vector])));
    const [begin, end] = [below(length), length + below(length + 1)];
    const padded = columns.map(({ values }) => Array.from({ length }, (_, i) => values[i] ?? null));
    // What an application starts from: nothing, a result without rows, or a page on which every value is null.
    const nullPage = tableFromArrays(Object.fromEntries(whole.schema.names.map((name) => [name, [null]])));
    const start = [whole.slice(0, 0), new Table(), new Table(whole.schema), nullPage][below(4)];
    const table = start.concat(whole, whole.select(whole.schema.names.reverse())).slice(begin, end);
    return { table, model: padded.map((x) => [...start === nullPage ? [null] : [], ...x, ...x].slice(begin, end)) };
}

/** The cells of a vector, and of every vector below it. */
function allCells(vector) {
    const { dictionary } = vector.data[0];
    const below = dictionary ? [dictionary] : Array.from({ length: vector.numChildren }, (_, i) => vector.getChildAt(i));
    return [...vector, ...below.flatMap(allCells)];
}

function checkWithoutBatches(schema) {
    const empty = new Table(schema);
    for (const table of [empty, ...Object.values(writers).map((write) => tableFromIPC(write(empty), { useBigInt: true }))]) {
        for (const each of [table, withBigIntTimestamps(table), withNumberTimestamps(table), table.concat(table).slice(1)]) {
            assert.deepEqual(schema.names.map((name) => allCells(each.getChild(name))), schema.names.map(() => []));
        }
    }
}

function plainFlechetteCell(cell) {
    if (cell === null || typeof cell !== 'object') {
        return cell;
    }
    return Array.from(cell[Symbol.iterator] ? cell : Object.entries(cell), plainFlechetteCell);
}

function readWithFlechette(bytes) {
    const table = flechette.tableFromIPC(bytes, { useBigInt: true, useDecimalInt: true });
    return table.children.map((column) => Array.from(column, plainFlechetteCell));
}

/** Flechette gives a 32-bit decimal as a Number. */
function loosely(value) {
    if (Array.isArray(value)) {
        return value.map(loosely);
    }
    return typeof value === 'number' || typeof value === 'bigint' ? `${value}` : value;
}

const failures = [];
for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    let step = 'building', table, model;
    try {
        ({ table, model } = randomTable(seed));
        assert.deepEqual(plainColumns(table), model);
        step = 'without batches';
        checkWithoutBatches(table.schema);
        for (const [format, write] of Object.entries(writers)) {
            step = format;
            const output = write(table);
            const result = tableFromIPC(output);
            assert.deepEqual(plainColumns(result), model);
            step = `${format}, written again`;
            assert.deepEqual(plainColumns(tableFromIPC(writers.stream(result.slice(1)))), model.map((x) => x.slice(1)));
            // Flechette has no integers of 128 bits.
            if (format === 'file' && !`${table.schema}`.includes('Int128')) {
                step = 'Flechette';
                assert.deepEqual(loosely(readWithFlechette(output)), loosely(model));
            }
        }
    } catch (error) {
        failures.push({ seed, step, schema: `${table?.schema}`, error: error.stack.slice(0, 600) });
    }
}
console.log(JSON.stringify(failures, null, 1));
