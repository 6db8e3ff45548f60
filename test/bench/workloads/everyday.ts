// What programs that were written for stock do.
import * as inputs from '../inputs.js';
import { build, read } from './columns.js';
import { byIndex, iterate, once, type Named, type Prepare } from './steps.js';

const tenTypes = (use): Prepare => async (subject, file) => {
    const bytes = file('ten-types');
    return use({ ...subject, bytes, table: subject.read(bytes, false) });
};
const firstColumn = (table) => [table.numRows, ...table.getChildAt(0)];

export const EVERYDAY: Named[] = [
    ['`tableFromIPC`, ten types', tenTypes(({ arrow, bytes }) => once(() => arrow.tableFromIPC(bytes), firstColumn))],
    ['`tableToIPC`, ten types', tenTypes(({ arrow, table }) => once(() => arrow.tableToIPC(table), (bytes) => firstColumn(arrow.tableFromIPC(bytes))))],
    ['`toArray` of each of ten types', tenTypes(({ table }) => once(() => table.schema.names.map((name) => table.getChild(name).toArray())))],
    ['Read 1M timestamps in Number mode', read('timestamps', byIndex, false)],
    ['Iterate 1M dictionary values', read('labels', iterate)],
    ['Build LargeUtf8, 100,000 short strings', build('largeUtf8', () => inputs.ascii(100_000))],
    ['Build a dictionary of 1M values', build('dictionary', () => inputs.labels(1_000_000))],
    ['Read 50,000 lists of 4', async (subject, file) => {
        const column = subject.read(file('lists'), false).getChildAt(0);
        return once(() => Array.from(column, (list: Iterable<number>) => [...list]));
    }],
    ['Build 4,000 vectors of 4', async ({ build, types }) => {
        const numbers = inputs.lists(2000), strings = numbers.map((list) => list.map(String));
        return once(() => [...numbers.map((list) => build(list, types.int32())), ...strings.map((list) => build(list, types.largeUtf8()))]);
    }],
];
