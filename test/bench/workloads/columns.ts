// Building and reading one column.
import * as inputs from '../inputs.js';
import * as plainLoops from './plain-loops.js';
import { byIndex, iterate, looping, once, type Named, type Prepare } from './steps.js';

const ROWS = 1_000_000;

export const build = (type, values): Prepare => async (subject) => {
    const input = values();
    const stored = (column) => type === 'micros' ? column.data[0].values.subarray(0, column.length) : column;
    return once(() => subject.build(input, subject.types[type]()), stored);
};

// Stock has only milliseconds.
const asMicros = (cell) => typeof cell === 'number' ? BigInt(cell) * 1000n : cell;

export const read = (name, loop, useBigInt = true): Prepare => async (subject, file) =>
    looping(loop, subject.read(file(name), useBigInt).getChildAt(0), useBigInt ? asMicros : undefined);

const decode = (type, name): Prepare => async (subject, file) => {
    if (subject.name !== 'loop') {
        await subject.registerExtensions();
    }
    return looping(subject.name === 'loop' ? plainLoops[type] : byIndex, subject.read(file(name), true).getChildAt(0));
};

export const BUILDS: Named[] = [
    ['Build LargeUtf8, 200,000 short ASCII strings', build('largeUtf8', () => inputs.ascii(200_000))],
    ['Build LargeUtf8, 200,000 short strings in mixed scripts', build('largeUtf8', () => inputs.scripts(200_000))],
    ['Build LargeUtf8, 4,000 strings of 5 kB', build('largeUtf8', () => inputs.pages(4000))],
    ['Build LargeBinary, 1M values of 24 bytes', build('largeBinary', () => inputs.bytes(ROWS, 24))],
    ['Build Timestamp (microseconds) from 1M Dates', build('micros', () => inputs.dates(ROWS))],
    ['Build Int32, 1M values, 10% null', build('int32', () => inputs.withNulls(inputs.integers(ROWS)))],
    ['Build `List<Int32>`, 250,000 lists of 4', build('list', () => inputs.lists(ROWS / 4))],
];

export const reads = (shape): Named[] => [
    ['Read 1M timestamps by index', read(`timestamps${shape}`, byIndex)],
    ['Iterate 1M timestamps', read(`timestamps${shape}`, iterate)],
    ['Iterate 1M LargeUtf8 strings', read(`strings${shape}`, iterate)],
];

export const decodes = (shape): Named[] => [
    ['Read 250,000 hugeints', decode('hugeint', `hugeint${shape}`)],
    ['Read 250,000 UUIDs', decode('uuid', `uuid${shape}`)],
];

export const buildAndIterate = (type, values): Prepare => async (subject) => {
    const input = values(), recent = [];
    return once(() => {
        const column = subject.build(input, subject.types[type]());
        iterate(column, recent, 1023);
        return column;
    });
};
