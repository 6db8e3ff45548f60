import fs from 'node:fs';
import path from 'node:path';

import { ROOT, succeed } from '../support/programs.js';
import { MAJORS, projectDir, runNode } from '../support/projects.js';

/** Prints the kind and the value of a cell, given the names `vectorFromArray` and `TimestampMillisecond`. */
const PRINT_CELL = `
    const cell = vectorFromArray([new Date(1709618828123)], new TimestampMillisecond()).get(0);
    console.log(typeof cell, String(cell));`;

describe.each(MAJORS)('the %s tarball', (major) => {
    const cell = `${major === '21' ? 'number' : 'bigint'} 1709618828123\n`;

    test('works through import', () => {
        expect(runNode(major, `import { vectorFromArray, TimestampMillisecond } from 'apache-arrow';${PRINT_CELL}`)).toBe(
            cell,
        );
    });

    test('works through require', () => {
        const source = `const { vectorFromArray, TimestampMillisecond } = require('apache-arrow');${PRINT_CELL}`;
        expect(runNode(major, source, { type: 'commonjs' })).toBe(cell);
    });

    test('works through deep imports, which share their classes with the main entry', () => {
        expect(runNode(
            major,
            `
            import * as arrow from 'apache-arrow';
            import { vectorFromArray } from 'apache-arrow/factories';
            import { TimestampMillisecond } from 'apache-arrow/type';
            ${PRINT_CELL}
            console.log(arrow.TimestampMillisecond === TimestampMillisecond);`,
        )).toBe(`${cell}true\n`);
        expect(runNode(
            major,
            `
            const arrow = require('apache-arrow');
            const { vectorFromArray } = require('apache-arrow/factories');
            const { TimestampMillisecond } = require('apache-arrow/type');
            ${PRINT_CELL}
            console.log(arrow.TimestampMillisecond === TimestampMillisecond);`,
            { type: 'commonjs' },
        )).toBe(`${cell}true\n`);
    });

    describe.each(['Arrow.es2015.min.js', 'Arrow.esnext.min.js'])('%s', (bundle) => {
        const load = (globals: string, then: string) =>
            runNode(
                major,
                `
            const code = require('node:fs').readFileSync('node_modules/apache-arrow/${bundle}', 'utf8');
            const window = { console, TextEncoder, TextDecoder, ${globals} };
            require('node:vm').runInNewContext(code + ${JSON.stringify(then)}, window);`,
                { type: 'commonjs' },
            );

        test('defines the global Arrow, and no other, in a script tag', () => {
            const then = `{ const { vectorFromArray, TimestampMillisecond } = Arrow; ${PRINT_CELL} }
                console.log(Object.keys(this).join());`;
            expect(load('', then)).toBe(`${cell}console,TextEncoder,TextDecoder,Arrow\n`);
        });

        test('loads as an AMD module', () => {
            const define = 'define: Object.assign((_, fill) => fill(window.loaded = {}), { amd: true })';
            expect(load(define, `const { vectorFromArray, TimestampMillisecond } = loaded;${PRINT_CELL}`)).toBe(cell);
        });

        test('loads as CommonJS, with every export of the browser entry', () => {
            const [fromBundle, fromEntry] = JSON.parse(runNode(
                major,
                `
                const modules = [require('./node_modules/apache-arrow/${bundle}'), require('apache-arrow/Arrow.dom')];
                console.log(JSON.stringify(modules.map((module) => Object.keys(module).sort())));`,
                { type: 'commonjs' },
            ));
            expect(fromBundle).toEqual(fromEntry);
            expect(fromBundle).toContain('setDefaultUseBigInt');
        });
    });

    test('installs arrow2csv, which prints what stock prints', () => {
        const input = fs.readFileSync(path.join(ROOT, 'test', 'fixtures', 'pyarrow', 'unregistered.arrows'));
        const print = (directory: string) =>
            succeed(path.join(directory, 'node_modules', '.bin', 'arrow2csv'), [], { input });
        expect(print(projectDir(major))).toContain('"row_id"');
        expect(print(projectDir(major))).toBe(print(projectDir('stock')));
    });

    test('is the apache-arrow that DuckDB-WASM loads', () => {
        expect(runNode(
            major,
            `
            const duckdb = require('node:module').createRequire(require.resolve('@duckdb/duckdb-wasm'));
            console.log(duckdb('apache-arrow') === require('apache-arrow'));`,
            { type: 'commonjs' },
        )).toBe('true\n');
    });
});
