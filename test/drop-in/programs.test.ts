import path from 'node:path';

import { programsIn, runEach } from '../support/each-program.js';
import { MAJORS } from '../support/projects.js';

const folder = path.join(__dirname, 'programs');

describe.each(['stock', ...MAJORS] as const)('on %s', (flavor) => {
    let errors;
    beforeAll(() => { errors = runEach(flavor, folder); });

    test.each(programsIn(folder))('%s is right', (program) => {
        expect(errors[program]).toBeNull();
    });
});
