import { findPackage, readJson } from '../../scripts/project.js';
import { ROOT } from '../support/programs.js';
import { MAJORS } from '../support/projects.js';
import { run } from './programs.js';

// The copy that DuckDB-WASM installs when nothing overrides it.
const stock17 = findPackage('apache-arrow', findPackage('@duckdb/duckdb-wasm', ROOT));
const columns = [[1, null], ['a', 'b'], [[1, 2], null]];

test("DuckDB-WASM's own copy is version 17", () => {
    expect(readJson<{ version: string }>(`${stock17}/package.json`).version).toMatch(/^17\./);
});

describe.each(MAJORS)('on %s', (major) => {
    test.each([
        ['the CommonJS build', 'apache-arrow'],
        ['stock 21', findPackage('apache-arrow-upstream', ROOT)],
        ['stock 17', stock17],
    ])('objects of %s keep their values, in memory and written', (_, specifier) => {
        const results: [string, ...unknown[]][] = JSON.parse(run(major, 'programs/other-copy.mjs', specifier));
        expect(results).toEqual(results.map(([way]) => [way, columns, columns]));
        expect(results.length).toBeGreaterThan(0);
    });
});
