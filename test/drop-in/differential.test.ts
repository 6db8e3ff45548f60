import { MAJORS } from '../support/projects.js';
import { evaluateWarm } from '../support/thread.js';
import { comparison, type Report } from './differential/libraries.js';

const RUNS = 100;

test.each(MAJORS)('seeded programs that are right on stock give the same on %s, or an error that names the switch', (major) => {
    const reports = evaluateWarm<Report[]>(major, comparison(), [Number(major), RUNS]);
    expect(reports.filter(({ difference }) => difference)).toEqual([]);
    expect(reports.filter(({ right }) => right < RUNS / 10)).toEqual([]);
});
