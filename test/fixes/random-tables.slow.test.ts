import { pathToFileURL } from 'node:url';

import { MAJORS } from '../support/projects.js';
import { run } from './programs.js';

const flechette = pathToFileURL(require.resolve('@uwdata/flechette')).href;
const TABLES = 400;

test.each(MAJORS)('sliced, padded and nested tables keep their values through each writer, and in Flechette, on %s', (major) => {
    const firstSeed = 1 + TABLES * MAJORS.indexOf(major);
    expect(JSON.parse(run(major, 'programs/random-tables.mjs', `${firstSeed}`, `${TABLES}`, flechette))).toEqual([]);
});
