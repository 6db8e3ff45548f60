import fs from 'node:fs';
import path from 'node:path';

import { ROOT } from '../support/programs.js';
import { evaluate, MAJORS } from '../support/projects.js';
import { PRELUDE } from './setup.js';

const VECTORS = path.join(ROOT, '..', 'shared', 'parquet-testing');

/** What `data_dictionary.json` rounds, or spells in a way of its own. */
const EXACT = {
    primitive_binary: Uint8Array.from(Buffer.from('AxM33q2+78r+', 'base64')),
    primitive_decimal4: '12.34',
    primitive_decimal8: '12345678.90',
    primitive_decimal16: '12345678912345678.90',
    primitive_float: Math.fround(1_234_567_940),
    primitive_int64: 1_234_567_890_123_456_789n,
    primitive_time: '12:33:54.123456',
    primitive_timestamp: '2025-04-16T16:34:56.780000Z',
    primitive_timestampntz: '2025-04-16T12:34:56.780000',
    primitive_timestamp_nanos: '2024-11-07T12:33:54.123456789Z',
};

(fs.existsSync(VECTORS) ? describe : describe.skip).each(MAJORS)("Parquet's Variant vectors on %s", (major) => {
    const read = (...names: string[]) => fs.readFileSync(path.join(VECTORS, ...names));

    test('each value decodes, and is the same once it has been written', () => {
        const names = fs.readdirSync(path.join(VECTORS, 'variant')).filter((name) => name.endsWith('.value')).map((name) => path.parse(name).name);
        const cells = names.map((name) => ({ metadata: read('variant', `${name}.metadata`), value: read('variant', `${name}.value`) }));
        const [decoded, rewritten] = evaluate<unknown[][]>(major, `${PRELUDE}
            const type = canonical.variantType();
            const values = [...arrow.makeVector(arrow.vectorFromArray(input, type.storageType).data[0].clone(type))];
            return [values, [...arrow.vectorFromArray(values, type)]];
        `, cells);

        const listed = JSON.parse(read('variant', 'data_dictionary.json').toString().replace(/,\s*}\s*$/, '}'));
        expect(names).toHaveLength(29);
        expect(Object.fromEntries(names.map((name, i) => [name, decoded[i]]))).toEqual({
            ...listed,
            ...EXACT,
            // Despite its name, this member is a decimal.
            object_primitive: { ...listed.object_primitive, double_field: '1.23456789' },
            long_string: expect.stringMatching(/^This string is for sure and certainly longer than 64 bytes/),
        });
        expect(rewritten).toEqual(decoded);
    });

    test('each shredded column reads as its whole one, also through IPC', () => {
        const files = fs.readdirSync(path.join(VECTORS, 'shredded'));
        const results = evaluate<{ isVariant: boolean; whole: unknown[]; shredded: unknown[]; written: unknown[]; sameOrder: boolean }[]>(major, `${PRELUDE}
            canonical.registerCanonicalExtensions();
            return input.map((bytes) => {
                const table = arrow.tableFromIPC(bytes);
                const [whole, shredded] = ['whole', 'shredded'].map((name) => table.getChild(name));
                return {
                    isVariant: [whole, shredded].every(({ type }) => type.extensionName === 'arrow.parquet.variant'),
                    whole: [...whole],
                    shredded: [...shredded],
                    written: [...arrow.tableFromIPC(arrow.tableToIPC(table)).getChild('shredded')],
                    sameOrder: String(whole) === String(shredded),
                };
            });
        `, files.map((name) => read('shredded', name)));

        expect(files).toHaveLength(128);
        for (const [i, { whole, ...rest }] of results.entries()) {
            expect({ file: files[i], ...rest }).toEqual({ file: files[i], isVariant: true, shredded: whole, written: whole, sameOrder: true });
        }
    });
});
