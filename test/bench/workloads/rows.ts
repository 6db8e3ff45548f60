// Whole tables: plain values, rows and IPC.
import * as inputs from '../inputs.js';
import { once, type Named, type Prepare } from './steps.js';

/** Libraries differ in the unit of a time, so the columns of `flatColumns` are compared as text in Flechette's. */
function comparable(cell, name: string, { name: library }) {
    if (cell !== null && name.startsWith('at') && typeof cell === 'number') {
        return `${cell}000`;
    }
    const isDays = cell !== null && name.startsWith('day') && library !== 'flechette' && Math.abs(cell) < 86_400_000;
    return isDays ? `${cell * 86_400_000}` : typeof cell === 'bigint' || typeof cell === 'number' ? `${cell}` : cell;
}

const valuesOf = (subject) => (rows) => rows.map((row) => Object.entries(row).map(([name, cell]) => comparable(cell, name, subject)));

const onTable = (name, use, copies = 1): Prepare => async (subject, file) => {
    const table = subject.read(file(name), true);
    return use(subject, copies > 1 ? table.concat(...Array.from({ length: copies - 1 }, () => table)) : table);
};

export const objects = (name, copies?) => onTable(name, (subject, table) => once(() => subject.objects(table), valuesOf(subject)), copies);

export const decimals = (copies?) => onTable('prices', (subject, table) => {
    const column = table.getChildAt(0);
    // Flechette divides in two steps, so its last digit may differ.
    return once(() => subject.numbers(column), (numbers) => numbers.map((price) => price?.toFixed(2)));
}, copies);

export const VALUES: Named[] = [
    ['`tableToObjects`, 100,000 rows of 8 columns', objects('flat')],
    ['`tableToObjects`, 4,096 rows of 200 columns', objects('wide')],
    ['`tableToObjects`, 50,000 rows of two lists and a struct', objects('nested')],
    ['`vectorToArray`, 500,000 decimals as Numbers', decimals()],
];

const throughRows = (name, loop): Prepare => async (subject, file) => {
    const table = subject.read(file(name), true, { useProxy: true });
    const names = table.schema.fields.map((field) => field.name);
    const recent = Array.from({ length: 1024 }, () => null);
    return { run: () => loop(table, names, recent), cells: () => (loop(table, names, recent), valuesOf(subject)([{ ...recent }])[0]) };
};

function threeFields(table, _names, out) {
    let i = 0;
    for (const row of table) {
        out[i++ & 1023] = row.id0;
        out[i++ & 1023] = row.price0;
        out[i++ & 1023] = row.name0;
    }
}

function everyField(table, names, out) {
    let i = 0;
    for (const row of table) {
        for (const name of names) {
            out[i++ & 1023] = row[name];
        }
    }
    // Times differ in their unit.
    for (let j = 0; j < out.length; j += 8) {
        out.fill(null, j + 6, j + 8);
    }
}

export const ROWS: Named[] = [
    ['`toArray().map((row) => row.toJSON())`, 8 columns', onTable('flat', (subject, table) => once(() => subject.rowsToJSON(table), valuesOf(subject)))],
    ['Three fields of each row, 8 columns', throughRows('flat', threeFields)],
    ['Every field of each row by name, 200 columns', throughRows('wide', everyField)],
    ['`tableFromJSON`, 100,000 records of 6 fields', async (subject) => {
        const records = inputs.records(100_000);
        return once(() => subject.fromRecords(records), (table) => ['id', 'price', 'city', 'ok'].flatMap((name) => [...table.getChild(name)]));
    }],
];

const firstColumn = (table) => [table.numRows, ...table.getChildAt(0)];

export const IPC: Named[] = [
    ['`tableFromIPC`, 49 batches', async (subject, file) => {
        const bytes = file('flat');
        return once(() => subject.read(bytes, true), firstColumn);
    }],
    ['`tableToIPC`, 49 batches', onTable('flat', (subject, table) => once(() => subject.write(table), (bytes) => firstColumn(subject.read(bytes, true))))],
];
