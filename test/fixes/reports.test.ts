import path from 'node:path';

import { programsIn, runEach } from '../support/each-program.js';
import { MAJORS } from '../support/projects.js';

const folder = path.join(__dirname, 'reports');

test('every report fails on stock, but for those of our own faults', () => {
    const passing = Object.entries(runEach('stock', folder)).filter(([, error]) => error === null).map(([name]) => name);
    expect(passing).toEqual(['empty-list-table-with-mode.mjs', 'iterate-after-all-null-page.mjs']);
});

describe.each(MAJORS)('on %s', (major) => {
    let errors;
    beforeAll(() => { errors = runEach(major, folder); });

    test.each(programsIn(folder))('the report %s passes', (report) => {
        expect(errors[report]).toBeNull();
    });
});
