import * as inputs from './inputs.js';
import * as plainLoops from './plain-loops.js';
import type { SubjectName } from './subjects.js';

export interface Workload {
    group: string;
    name: string;
    /** The others are given as a multiple of the first one's speed. */
    subjects: SubjectName[];
    /** The least that multiple should be for our tarballs. */
    target?: number;
    /** Whether the process first reads and builds ten other column types, through the same loops. */
    busy?: boolean;
    /** `run` is timed. `cells` gives the result in a form that all subjects must agree on. */
    prepare(subject, file: (name: string) => Uint8Array): Promise<{ run(): unknown; cells(): Iterable<unknown> }>;
}

const ROWS = 1_000_000;

// Each value is stored, so that the engine cannot skip making it. A mask of -1 keeps them all.
export function byIndex(column, out, mask) {
    for (let i = 0, n = column.length; i < n; i++) {
        out[i & mask] = column.get(i);
    }
}

export function iterate(column, out, mask) {
    let i = 0;
    for (const value of column) {
        out[i++ & mask] = value;
    }
}

function looping(loop, column, normalize = (cell) => cell) {
    const recent = Array.from({ length: 1024 }, () => null);
    return {
        run: () => loop(column, recent, 1023),
        cells() {
            const all = [];
            loop(column, all, -1);
            return all.map(normalize);
        },
    };
}

const once = (run, cells = (result) => result) => ({ run, cells: () => cells(run()) });

const build = (type, values) => async (subject) => {
    const input = values();
    const stored = (column) => type === 'micros' ? column.data[0].values.subarray(0, column.length) : column;
    return once(() => subject.build(input, subject.types[type]()), stored);
};

// Stock has only milliseconds.
const asMicros = (cell) => typeof cell === 'number' ? BigInt(cell) * 1000n : cell;

const read = (name, loop, useBigInt = true) => async (subject, file) =>
    looping(loop, subject.read(file(name), useBigInt).getChildAt(0), useBigInt ? asMicros : undefined);

const decode = (type, name) => async (subject, file) => {
    if (subject.name !== 'loop') {
        await subject.registerExtensions();
    }
    return looping(subject.name === 'loop' ? plainLoops[type] : byIndex, subject.read(file(name), true).getChildAt(0));
};

const tenTypes = (use) => async (subject, file) => {
    const bytes = file('ten-types');
    return use({ ...subject, bytes, table: subject.read(bytes, false) });
};
const rowsOf = (table) => Array.from(table, (row: Iterable<unknown>) => [...row]);

const BUILDS = [
    ['Build LargeUtf8, 1M short ASCII strings', 3, build('largeUtf8', () => inputs.ascii(ROWS))],
    ['Build LargeUtf8, 1M short strings in mixed scripts', 3, build('largeUtf8', () => inputs.scripts(ROWS))],
    ['Build LargeUtf8, 20,000 strings of 5 kB', 1.2, build('largeUtf8', () => inputs.pages(20_000))],
    ['Build LargeBinary, 1M values of 24 bytes', 1.2, build('largeBinary', () => inputs.bytes(ROWS, 24))],
    ['Build Timestamp (microseconds) from 1M Dates', 1.2, build('micros', () => inputs.dates(ROWS))],
    ['Build Int32, 1M values, 10% null', 1.2, build('int32', () => inputs.withNulls(inputs.integers(ROWS)))],
    ['Build List<Int32>, 250,000 lists of 4', 1.2, build('list', () => inputs.lists(ROWS / 4))],
];

const reads = (shape) => [
    ['Read 1M timestamps by index', 1, read(`timestamps${shape}`, byIndex)],
    ['Iterate 1M timestamps', 1, read(`timestamps${shape}`, iterate)],
    ['Iterate 1M LargeUtf8 strings', 1.2, read(`strings${shape}`, iterate)],
];

const decodes = (shape) => [
    ['Read 1M hugeints', 0.8, decode('hugeint', `hugeint${shape}`)],
    ['Read 1M UUIDs', 0.8, decode('uuid', `uuid${shape}`)],
];

const EVERYDAY = [
    ['tableFromIPC, ten types', tenTypes(({ arrow, bytes }) => once(() => arrow.tableFromIPC(bytes), (table) => [table.numRows, ...table.getChildAt(0)]))],
    ['tableToIPC, ten types', tenTypes(({ arrow, read, table }) => once(() => arrow.tableToIPC(table), (bytes) => rowsOf(read(bytes, false))))],
    ['Iterate rows, reading three fields', tenTypes(({ table }) => once(() => Array.from(table, ({ c0, c5, c7 }) => [c0, c5, c7])))],
    ['Rows to objects with toJSON', tenTypes(({ table }) => once(() => table.toArray().map((row) => row.toJSON()), (rows) => rows.map(Object.values)))],
    ['toArray of each of ten types', tenTypes(({ table }) => once(() => table.schema.names.map((name) => table.getChild(name).toArray())))],
    ['Read 1M timestamps in Number mode', read('timestamps', byIndex, false)],
    ['Iterate 1M dictionary values', read('labels', iterate)],
    ['Build a dictionary of 1M values', build('dictionary', () => inputs.labels(ROWS))],
    ['Read 250,000 lists of 4', async (subject, file) => {
        const column = subject.read(file('lists'), false).getChildAt(0);
        return once(() => Array.from(column, (list: Iterable<number>) => [...list]));
    }],
    ['Build 20,000 vectors of 4', async (subject) => {
        const numbers = inputs.lists(10_000), strings = numbers.map((list) => list.map(String));
        const { build, types } = subject;
        return once(() => [...numbers.map((list) => build(list, types.int32())), ...strings.map((list) => build(list, types.largeUtf8()))]);
    }],
].map(([name, prepare]) => [name, 1, prepare]);

/** Builds a column of each size and reads it back. */
const scaling = (rows) => [['LargeUtf8', 'largeUtf8', inputs.ascii], ['Timestamp', 'micros', inputs.micros], ['List<Int32>', 'list', inputs.lists]]
    .map(([name, type, values]: [string, string, (rows: number) => unknown[]]) => [name, undefined, async (subject) => {
        const input = values(rows), recent = [];
        return once(() => iterate(subject.build(input, subject.types[type]()), recent, 1023), () => recent);
    }]);

const group = (title: string, subjects: SubjectName[], rows, busy = false): Workload[] =>
    rows.map(([name, target, prepare]) => ({ group: title, name, subjects, target, busy, prepare }));

export const SMALL = 'Build and iterate 400,000 rows';
export const LARGE = 'Build and iterate 4,000,000 rows';

export const WORKLOADS: Workload[] = [
    ...group('Against Flechette', ['flechette', 'stock', '22'], [...BUILDS, ...reads('')]),
    ...group('Against Flechette, in a busy process', ['flechette', 'stock', '22'], [...BUILDS, ...reads('-batches')], true),
    ...group('Against a plain loop', ['loop', '22'], decodes('')),
    ...group('Against a plain loop, in a busy process', ['loop', '22'], decodes('-batches'), true),
    ...group('Against stock', ['stock', '21', '22'], EVERYDAY),
    ...group(SMALL, ['22'], scaling(400_000)),
    ...group(LARGE, ['22'], scaling(4_000_000)),
];
