import fs from 'node:fs';
import path from 'node:path';

import { MAJORS } from '../support/projects.js';
import { evaluateWarm } from '../support/thread.js';
import { PRODUCERS } from './programs.js';

const described = fs.readdirSync(PRODUCERS).filter((file) => file.endsWith('.json')).map((file) => path.basename(file, '.json'));

const READ = `
    (await import('apache-arrow/extensions/canonical')).registerCanonicalExtensions();
    (await import('apache-arrow/extensions/duckdb')).registerDuckDBExtensions({ packedBool8: input.packedBool8 });
    const table = arrow.tableFromIPC(require('node:fs').readFileSync(input.file));
    return JSON.stringify(arrow.tableToObjects(table, { json: true }));`;

describe.each(MAJORS)('on %s', (major) => {
    const rowsOf = (name: string, packedBool8: unknown = false) =>
        JSON.parse(evaluateWarm(major, READ, { file: path.join(PRODUCERS, name), packedBool8 }));

    test.each(described)('%s has the rows that its producer reads', (name) => {
        expect(rowsOf(name)).toEqual(JSON.parse(fs.readFileSync(path.join(PRODUCERS, `${name}.json`), 'utf8')));
    });

    test('Feather V1 is named', () => {
        expect(() => rowsOf('pyarrow-v1.feather')).toThrow(/not Arrow IPC.*Feather V1/);
    });

    test('the nested booleans of DuckDB 1.5.1 open, and are right once unpacked', () => {
        const booleans = [true, true, false, true];
        expect(rowsOf('duckdb-nested-bool8.arrows').map(({ b }) => b)).toEqual(booleans);
        expect(rowsOf('duckdb-nested-bool8.arrows', 'nested')).toEqual(booleans.map((b) => ({ b, l: [b, !b], s: { x: b } })));
    });
});
