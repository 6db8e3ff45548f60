import fs from 'node:fs';
import path from 'node:path';

import transform from './bigint-timestamps';

const FIXTURES = path.join(__dirname, '__fixtures__');

const inputs = fs
    .readdirSync(FIXTURES, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.includes('.input.'))
    .sort();

function migrate(file: string, source: string, options = {}) {
    return transform({ path: path.join(FIXTURES, file), source }, undefined, options);
}

describe.each(inputs)('%s', (file) => {
    const input = fs.readFileSync(path.join(FIXTURES, file), 'utf8');
    const output = fs.readFileSync(path.join(FIXTURES, file.replace('.input.', '.output.')), 'utf8');

    test('becomes its output', () => {
        expect(migrate(file, input)).toBe(output);
        expect(output === input).toBe(/^look-alikes|silenced/.test(file));
    });

    test('is not changed by a second run', () => {
        expect(migrate(file, output)).toBe(output);
    });

    test('keeps a byte-order mark and CRLF', () => {
        const onWindows = (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`;
        expect(migrate(file, onWindows(input))).toBe(onWindows(output));
    });

    test('gets no pin with --no-pin, and settles in one run', () => {
        const marked = migrate(file, input, { pin: false });
        expect(marked.match(/withNumberTimestamps\([^)]/g)).toEqual(input.match(/withNumberTimestamps\([^)]/g));
        expect(marked.includes('lossless-arrow-check')).toBe(/withNumberTimestamps|lossless-arrow-check/.test(output));
        expect(migrate(file, marked, { pin: false })).toBe(marked);
    });
});
