// Usage: integration-case.mjs PATH... where each PATH lacks its extension. Prints the failures of each case as JSON.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import zlib from 'node:zlib';
import { tableFromIPC } from 'apache-arrow';

import { plainColumns, plainField } from '../../fixes/programs/cells.mjs';
import { writers } from '../../fixes/programs/formats.mjs';

const read = (input) => tableFromIPC(input, { useBigInt: true });
const contents = (table) => ({
    fields: table.schema.fields.map(plainField),
    metadata: [...table.schema.metadata].sort(),
    columns: plainColumns(table),
});

function failuresOf(base) {
    const text = zlib.gunzipSync(fs.readFileSync(`${base}.json.gz`)).toString();
    // These are the format's only 64-bit integers without quotes, and JSON.parse would round them.
    const json = JSON.parse(text.replaceAll(/("nanoseconds": *)(-?\d+)/g, '$1"$2"'));
    const sources = { stream: fs.readFileSync(`${base}.stream`), file: fs.readFileSync(`${base}.arrow_file`), json };
    const failures = [];
    const check = (step, action) => {
        try {
            action();
        } catch (error) {
            failures.push(`${step}: ${error.message.slice(0, 500)}`);
        }
    };

    let expected;
    check('the stream against the text of the JSON', () => {
        const table = read(sources.stream);
        expected = contents(table);
        assert.deepEqual(table.schema.names, json.schema.fields.map(({ name }) => name));
        assert.equal(table.numRows, json.batches.reduce((rows, { count }) => rows + count, 0));
    });
    for (const [from, source] of Object.entries(sources)) {
        check(from, () => assert.deepEqual(contents(read(source)), expected));
        for (const [to, write] of Object.entries(writers)) {
            check(`${from} to ${to}`, () => assert.deepEqual(contents(read(write(read(source)))), expected));
            check(`a slice of ${from} to ${to}`, () => assert.deepEqual(
                plainColumns(read(write(read(source).slice(3)))), expected.columns.map((cells) => cells.slice(3))));
        }
    }
    return failures;
}

console.log(JSON.stringify(Object.fromEntries(process.argv.slice(2).map((base) => [base, failuresOf(base)]))));
