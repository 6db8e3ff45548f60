import fs from 'node:fs';
import path from 'node:path';

import { MAJORS } from '../support/projects.js';
import { run } from './programs.js';

const reports = fs.readdirSync(path.join(__dirname, 'reports'));

describe.each(reports)('the report %s', (report) => {
    test('fails on stock', () => {
        expect(() => run('stock', `reports/${report}`)).toThrow(/exited with 1/);
    });

    test.each(MAJORS)('passes on %s', (major) => {
        expect(() => run(major, `reports/${report}`)).not.toThrow();
    });
});
