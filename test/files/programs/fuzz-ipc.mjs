// A damaged file or stream must give an error that says so, or a table in which every cell is there.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Table, tableFromIPC, tableToIPC, vectorToArray } from 'apache-arrow';

import { randomColumns } from '../../fixes/programs/random-columns.mjs';
import { damage } from './random.mjs';

const CLEAR = /^The (Arrow data is (cut short|damaged)|input is not Arrow)|The data is damaged|^Two fields are named/;

/** A column of nulls or of runs takes no room, so a damaged one can be of any length. */
const MAX_CELLS = 100_000;

let originals;

function loadOriginals(directory) {
    const files = fs.readdirSync(directory).filter((name) => /\.(arrows?|feather)$/.test(name)).map((name) => fs.readFileSync(path.join(directory, name)));
    const made = Array.from({ length: 150 }, (_, seed) => tableToIPC(new Table({ x: randomColumns(seed).column().vector }), seed % 4 ? 'stream' : 'file'));
    return [...files, ...made];
}

const cellsOf = ({ length, children }) => children.reduce((sum, child) => sum + cellsOf(child), length);

function assertWhole(cell) {
    assert.notEqual(cell, undefined);
    if (cell !== null && typeof cell === 'object' && !ArrayBuffer.isView(cell)) {
        for (const part of cell[Symbol.iterator] ? cell : Object.values(cell)) {
            assertWhole(part);
        }
    }
}

export default function (choices, directory) {
    originals ??= loadOriginals(directory);
    let outcome = 'refused';
    try {
        const table = tableFromIPC(damage(choices.pick(originals), choices), { useBigInt: true });
        outcome = 'refused at a cell';
        if (table.data.some((data) => cellsOf(data) > MAX_CELLS)) {
            return 'too long to look at';
        }
        const read = choices.pick([(column) => column, (column) => vectorToArray(column)]);
        for (let i = 0; i < table.numCols; i++) {
            assert.equal(table.getChildAt(i).length, table.numRows);
            assertWhole(read(table.getChildAt(i)));
        }
        return 'read';
    } catch (error) {
        if (!CLEAR.test(error.message)) {
            throw error;
        }
        return outcome;
    }
}
