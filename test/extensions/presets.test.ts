import { buildSync } from 'esbuild';

import { evaluate, MAJORS, projectDir, runNode } from '../support/projects.js';
import { PRELUDE } from './setup.js';

describe.each(MAJORS)('the presets of the %s tarball', (major) => {
    test('are in a bundle only if it imports them', () => {
        const traces = (contents) => {
            const stdin = { contents, resolveDir: projectDir(major) };
            const [{ text }] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
            return ['arrow.uuid', 'hugeint', 'fixed_shape_tensor'].filter((name) => text.includes(name));
        };

        expect(traces(`export * from 'apache-arrow';`)).toEqual([]);
        expect(traces(`export * from 'apache-arrow/extensions/duckdb';`)).toEqual(['arrow.uuid', 'hugeint']);
        expect(traces(`export * from 'apache-arrow/extensions/canonical';`)).toEqual(['arrow.uuid', 'fixed_shape_tensor']);
    });

    test.each([
        ['canonical', 'registerCanonicalExtensions'],
        ['duckdb', 'registerDuckDBExtensions'],
    ])('%s loads before the rest of the library, in either module format', (name, register) => {
        const use = `
            preset.${register}();
            const x = arrow.vectorFromArray([true], preset.bool8Type());
            console.log(arrow.tableFromIPC(arrow.tableToIPC(new arrow.Table({ x }))).get(0).x);`;
        const entry = `'apache-arrow/extensions/${name}'`;

        expect(runNode(major, `import * as preset from ${entry}; import * as arrow from 'apache-arrow'; ${use}`)).toMatch(/true/);
        expect(runNode(major, `const preset = require(${entry}), arrow = require('apache-arrow'); ${use}`, { type: 'commonjs' })).toMatch(/true/);
    });

    test('keep an option that was set through the other loaded copy', () => {
        expect(evaluate(major, `${PRELUDE}
            const bytes = arrow.tableToIPC(new arrow.Table({ x: arrow.vectorFromArray(['[1]'], canonical.jsonType()) }));
            const other = require('apache-arrow/extensions/duckdb');
            return [
                () => canonical.registerCanonicalExtensions({ parseJSON: true }),
                () => other.registerDuckDBExtensions(),
                () => other.registerDuckDBExtensions({ parseJSON: false }),
            ].map((register) => register() && arrow.tableFromIPC(bytes).get(0).x);
        `)).toEqual([[1], [1], '[1]']);
    });

    test('refuse a value of another stored length in place, and keep the cell', () => {
        const result = evaluate(major, `${PRELUDE}
            const tensor = (...data) => ({ data: Int8Array.from(data), shape: [data.length], strides: [1] });
            return [
                [duckdb.bignumType(), 1n, 2n ** 64n],
                [duckdb.bitType(), '1'.repeat(9), '1'],
                [canonical.jsonType(), '[1]', '[1,2]'],
                [canonical.variableShapeTensorType(new arrow.Int8(), 1), tensor(1, 2), tensor(3)],
            ].map(([type, before, after]) => {
                const vector = arrow.vectorFromArray([before, before], type);
                let message;
                try { vector.set(1, after); } catch (error) { message = error.message; }
                return [message, require('node:util').isDeepStrictEqual([...vector], [before, before])];
            });
        `);

        expect(result).toEqual(['bignum', 'bit', 'json', 'tensor'].map((name) => [expect.stringMatching(`^Cannot store .*${name}.* at row 1`), true]));
    });
});
