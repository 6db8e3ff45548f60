import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';

import { ROOT } from '../support/programs.js';
import { MAJORS } from '../support/projects.js';
import { type Arrow, load, plain } from './library.js';

const FIXTURES = path.join(ROOT, 'test', 'fixtures');
const INTEGRATION = path.join(ROOT, '..', 'shared', 'arrow-testing');

function streamsIn(directory: string): string[] {
    return fs.readdirSync(directory, { recursive: true, encoding: 'utf8' })
        .filter((file) => /\.(arrows|stream)$/.test(file))
        .map((file) => path.join(directory, file));
}

/** Rebuilds each column of a file, in each way that there is to build one. Returns the number of columns. */
function rebuild(arrow: Arrow, file: string): number {
    const table = arrow.tableFromIPC(fs.readFileSync(file), { useBigInt: true });
    const rows = new arrow.BatchBuilder(table.schema, { batchSize: 3 });
    for (const row of table) {
        rows.append(row);
    }
    const fromRows = arrow.tableFromIPC(arrow.tableToIPC(rows.toTable()), { useBigInt: true });

    for (const [index, { name, type }] of table.schema.fields.entries()) {
        const cells = [...table.getChildAt(index)];
        const backwards = arrow.makeBuilder({ type });
        cells.reduceRight((builder, cell, row) => builder.set(row, cell), backwards);
        for (const vector of [arrow.vectorFromArray(cells, type), backwards.toVector(), fromRows.getChildAt(index)]) {
            assert.deepEqual({ file, name, cells: Array.from(vector, plain) }, { file, name, cells: cells.map(plain) });
        }
    }
    return table.numCols;
}

describe.each(MAJORS)('on %s, a column rebuilt from its own cells and type has the same values', (major) => {
    const arrow = load(major);
    const countColumns = (directory: string) => streamsIn(directory).reduce((count, file) => count + rebuild(arrow, file), 0);

    test('in the fixtures', () => {
        expect(countColumns(FIXTURES)).toBeGreaterThan(200);
    });

    test('in the fixtures, with their extension types', () => {
        const registrations = [
            load(major, 'apache-arrow/extensions/canonical').registerCanonicalExtensions(),
            load(major, 'apache-arrow/extensions/duckdb').registerDuckDBExtensions(),
        ];
        try {
            expect(countColumns(FIXTURES)).toBeGreaterThan(200);
        } finally {
            registrations.forEach((registration) => registration.unregister());
        }
    });

    (fs.existsSync(INTEGRATION) ? test : test.skip)("in Arrow's integration cases", () => {
        expect(countColumns(INTEGRATION)).toBeGreaterThan(200);
    });
});
