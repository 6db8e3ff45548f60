import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { run } from '../fixes/programs.js';
import { MAJORS } from '../support/projects.js';
import { python } from './python.js';

const TABLES = 500;

test.each(MAJORS)('pyarrow validates what %s writes, whatever its fields say of nulls, and writes it to Parquet', (major) => {
    const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'valid-output-'));
    try {
        run(major, 'programs/valid-output.mjs', `${1 + TABLES * MAJORS.indexOf(major)}`, `${TABLES}`, directory);
        const outcome = python('judge.py', directory);

        expect(outcome.failures).toEqual([]);
        expect(outcome.validated).toBe(fs.readdirSync(directory).length);
        // Parquet has no unions, among other types.
        expect(outcome.parquet).toBeGreaterThan(0.7 * outcome.validated);
    } finally {
        fs.rmSync(directory, { recursive: true });
    }
});
