// Usage: random-tables.mjs FIRST_SEED COUNT FLECHETTE_URL. Prints the failures as JSON.
import assert from 'node:assert/strict';
import { Table, tableFromIPC } from 'apache-arrow';

import { plainColumns } from './cells.mjs';
import { writers } from './formats.mjs';
import { randomColumns } from './random-columns.mjs';

const [firstSeed, count] = process.argv.slice(2, 4).map(Number);
const flechette = await import(process.argv[4]);

/** Columns of unequal lengths and chunks, joined, concatenated and sliced, beside the same done to arrays. */
function randomTable(seed) {
    const { below, column } = randomColumns(seed);
    const columns = Array.from({ length: 1 + below(3) }, column);
    const length = Math.max(...columns.map(({ values }) => values.length));
    const whole = new Table(Object.fromEntries(columns.map(({ vector }, i) => [`c${i}`, vector])));
    const [begin, end] = [below(length), length + below(length + 1)];
    const padded = columns.map(({ values }) => Array.from({ length }, (_, i) => values[i] ?? null));
    return { table: whole.concat(whole).slice(begin, end), model: padded.map((x) => [...x, ...x].slice(begin, end)) };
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
