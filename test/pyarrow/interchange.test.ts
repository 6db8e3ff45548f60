import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { report } from '../files/programs.js';
import { MAJORS } from '../support/projects.js';
import { python } from './python.js';

const SEEDS = process.env.PYARROW_SEEDS ?? '6';

let directory: string, names: string[];
beforeAll(() => {
    directory = fs.mkdtempSync(path.join(os.tmpdir(), 'lossless-arrow-pyarrow-'));
    names = python('write.py', directory, SEEDS);
});
afterAll(() => fs.rmSync(directory, { recursive: true }));

describe.each(MAJORS)('on %s', (major) => {
    test('what pyarrow and polars write has their values, for every type, codec and format', () => {
        expect(names).toEqual(expect.arrayContaining(['pyarrow-without-runs.v4.arrow', 'polars-long.lz4.arrows', 'polars-int128.zstd.arrow']));
        expect(report(major, 'pyarrow/programs/read.mjs', directory, ...names)).toEqual([]);
    });

    test('they find it valid and unchanged once it is written, sliced, compressed or built again here', () => {
        const originals = names.filter((name) => name.endsWith('.zstd.arrow'));
        const written = report(major, 'pyarrow/programs/rewrite.mjs', directory, ...originals);
        expect(written).toHaveLength(5 * originals.length);
        expect(python('compare.py', directory)).toEqual({ equal: written, failures: [] });
    });
});
