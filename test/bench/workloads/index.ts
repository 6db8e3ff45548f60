import * as inputs from '../inputs.js';
import { buildAndIterate, BUILDS, decodes, reads } from './columns.js';
import { EVERYDAY } from './everyday.js';
import { CHECKS, COMPRESSED } from './reading.js';
import { decimals, IPC, objects, ROWS, VALUES } from './rows.js';
import type { Named, Prepare } from './steps.js';

export interface Workload {
    group: string;
    name: string;
    /** The others are given as a multiple of the first one's speed. */
    subjects: string[];
    /** Whether the process first reads and builds other tables and column types, through the same loops. */
    busy: boolean;
    prepare: Prepare;
}

export const SCALING = 'Ten times the rows';

/** The groups that another release can run too, and so have a column in. */
export const OPEN_GROUPS = ['Tables', 'Columns', 'In a busy process', 'Extension types', 'Programs written for stock'];

const group = (title: string, subjects: string[], workloads: Named[], busy = false): Workload[] =>
    workloads.map(([name, prepare]) => ({ group: title, name, subjects, busy, prepare }));

/** The two subjects are the 22 tarball, with one size of input each. */
const scaled = (name: string, sized: (times: number) => Prepare): Named =>
    [name, (subject, file) => sized(subject.name === 'large' ? 10 : 1)(subject, file)];

export const WORKLOADS: Workload[] = [
    ...group('Tables', ['flechette', 'stock', '22'], [...VALUES, ...ROWS, ...IPC]),
    ...group('Columns', ['flechette', '22'], [...BUILDS, ...reads('')]),
    ...group('In a busy process', ['flechette', '22'], [VALUES[0], VALUES[2], ...BUILDS.slice(-2), ...reads('-batches')], true),
    ...group('Extension types', ['loop', '22'], decodes('-batches')),
    ...group('Programs written for stock', ['stock', '21'], EVERYDAY),
    ...group('Compressed files', ['stock', '22'], COMPRESSED),
    ...group('Checks alone', ['22', 'checks'], CHECKS),
    ...group(SCALING, ['small', 'large'], [
        scaled('`tableToObjects`, 100,000 rows of 8 columns', (times) => objects('flat', times)),
        scaled('`tableToObjects`, 50,000 rows of two lists and a struct', (times) => objects('nested', times)),
        scaled('`vectorToArray`, 500,000 decimals as Numbers', decimals),
        scaled('Build and iterate 200,000 LargeUtf8 strings', (times) => buildAndIterate('largeUtf8', () => inputs.ascii(200_000 * times))),
        scaled('Build and iterate 100,000 lists of 4', (times) => buildAndIterate('list', () => inputs.lists(100_000 * times))),
    ]),
];
