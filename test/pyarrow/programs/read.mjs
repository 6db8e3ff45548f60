// Usage: read.mjs DIRECTORY NAME... Prints the columns of those files that differ from their table's JSON.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { tableFromIPC, vectorToArray } from 'apache-arrow';

const [directory, ...names] = process.argv.slice(2);
const failures = [];
for (const name of names) {
    const expected = JSON.parse(fs.readFileSync(path.join(directory, `${name.split('.')[0]}.json`), 'utf8'));
    let field;
    try {
        const table = tableFromIPC(fs.readFileSync(path.join(directory, name)));
        assert.equal(table.numCols, expected.length);
        for (const [i, cells] of expected.entries()) {
            field = table.schema.fields[i];
            assert.deepEqual(vectorToArray(table.getChildAt(i), { json: true }), cells);
        }
    } catch (error) {
        failures.push(`${name}, ${field}: ${error.message.slice(0, 400)}`);
    }
}
console.log(JSON.stringify(failures));
