import fs from 'node:fs';

import { expectedOf, fixtureNames, fixturePath } from '../support/fixtures.js';
import { evaluate, MAJORS } from '../support/projects.js';
import { PRELUDE } from './setup.js';

const hasExtension = (type) => Boolean(type.extension) || (type.children ?? []).some(hasExtension);

function fixture(name, keep) {
    const bytes = new Uint8Array(fs.readFileSync(fixturePath(name)));
    return { name, bytes, columns: expectedOf(name).columns.filter(keep) };
}

const sound = fixtureNames.map((name) => fixture(name, ({ type, defects }) => hasExtension(type) && !defects))
    .filter(({ columns }) => columns.length > 0);
const packed = fixtureNames.map((name) => fixture(name, ({ defects }) => `${defects}` === 'bool8-bit-packed'))
    .filter(({ columns }) => columns.length > 0);

const WAYS = ['index', 'iteration', 'toArray', 'rows', 'slices', 'stream', 'file', 'json', 'renamed', 'rebuilt'];

const READ = `${PRELUDE}
    arrow.setDefaultUseBigInt(true);
    canonical.registerCanonicalExtensions();
    const results = {};
    for (const { name: file, bytes, columns } of input.fixtures) {
        duckdb.registerDuckDBExtensions({ packedBool8: input.packedBool8 });
        const whole = arrow.tableFromIPC(bytes.slice());
        // What we write is well-formed.
        duckdb.registerDuckDBExtensions({ packedBool8: false });
        const again = (table, format) => arrow.tableFromIPC(arrow.tableToIPC(table, format)).getChildAt(0);
        results[file] = {};
        for (const column of columns) {
            const { name, type, logical } = column;
            const table = whole.select([name]);
            const vector = table.getChild(name);
            const cut = Math.ceil(vector.length / 3);
            const ways = {
                index: () => Array.from({ length: vector.length }, (_, i) => vector.get(i)),
                iteration: () => [...vector],
                toArray: () => vector.toArray(),
                rows: () => whole.toArray().map((row) => row[name]),
                slices: () => [...vector.slice(0, 1), ...table.slice(1, cut).getChild(name), ...again(table.slice(cut))],
                stream: () => again(table, 'stream'),
                file: () => again(table, 'file'),
                json: () => {
                    const json = JSON.parse(arrow.RecordBatchJSONWriter.writeAll(table).toString(true));
                    return new arrow.Table(arrow.RecordBatchReader.from(json)).getChild(name);
                },
                renamed: () => again(new arrow.Table({ another: vector })),
                rebuilt: () => again(new arrow.Table({ built: arrow.vectorFromArray([...vector], vector.type) })),
            };
            const attempt = (read) => { try { return columnToNotation(read(), column); } catch (error) { return error.stack; } };
            results[file][name] = Object.fromEntries(Object.entries(ways).map(([way, read]) => [way, attempt(read)]));
            if (logical) {
                const elements = type.kind === 'list' ? type : type.children[0];
                results[file][name].logical = Array.from(vector, (tensor) => toLogical(tensor, elements.children[0]));
            }
        }
    }
    return results;
`;

const UNREGISTERED = `
    const tags = ({ name, type, metadata }) => [name, [...metadata], (type.children ?? []).map(tags)];
    const plain = (cell) => cell instanceof arrow.Vector || cell instanceof arrow.StructRow || cell instanceof arrow.MapRow || Array.isArray(cell)
        ? Array.from(cell, plain)
        : ArrayBuffer.isView(cell) ? Array.from(cell) : cell;
    const cells = (vector) => Array.from({ length: vector.length }, (_, i) => { try { return plain(vector.get(i)); } catch { return 'throws'; } });
    const describe = (table) => table.schema.fields.map((field, i) => [tags(field), \`\${field.type}\`, cells(table.getChildAt(i))]);
    arrow.setDefaultUseBigInt?.(false);
    return input.files.map((bytes) => {
        const table = arrow.tableFromIPC(bytes.slice());
        return describe(input.rewrite ? arrow.tableFromIPC(arrow.tableToIPC(table)) : table);
    });
`;

describe.each(MAJORS)('on the %s tarball', (major) => {
    describe.each([
        ['each extension column without defects', sound, false],
        ['with packedBool8, each column of packed booleans', packed, true],
    ])('%s', (_, fixtures, packedBool8) => {
        let results;
        beforeAll(() => { results = evaluate(major, READ, { fixtures, packedBool8 }); });

        test.each(fixtures)('of $name is exact, every way it is read', ({ name: file, columns }) => {
            for (const { name, values, logical } of columns) {
                for (const way of WAYS) {
                    expect({ name, way, values: results[file][name][way] }).toEqual({ name, way, values });
                }
                expect(results[file][name].logical).toEqual(logical);
            }
        });
    });

    test('with nothing registered, every fixture reads as on stock, and is written back with its tags', () => {
        const files = fixtureNames.map((name) => fixture(name, () => true).bytes);
        const onStock = evaluate('stock', UNREGISTERED, { files });

        expect(JSON.stringify(onStock, (_key, value) => typeof value === 'bigint' ? 0 : value)).toContain('ARROW:extension:name');
        expect(evaluate(major, UNREGISTERED, { files })).toEqual(onStock);
        expect(evaluate(major, UNREGISTERED, { files, rewrite: true })).toEqual(onStock);
    });
});
