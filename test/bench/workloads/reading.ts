// What reading a file costs: decompression, and the checks of its buffers.
import { createRequire } from 'node:module';
import path from 'node:path';

import { type Named, once } from './steps.js';

/** The last cell of every column. */
const lastRow = (table) => [table.numRows, ...table.slice(-1).get(0)].map(String);

export const COMPRESSED: Named[] = [
    ['`tableFromIPC`, 50 MB of Feather with LZ4', async ({ name, arrow }, file) => {
        if (name === 'stock') {
            const lz4js = createRequire(path.resolve('package.json'))('lz4js');
            arrow.compressionRegistry.set(arrow.CompressionType.LZ4_FRAME, { decode: (bytes) => lz4js.decompress(bytes) });
        }
        const bytes = file('feather');
        return once(() => arrow.tableFromIPC(bytes, { useBigInt: false }), lastRow);
    }],
];

/** The subject `checks` runs nothing but the checks of a read. At 20 times its speed, they are 5% of it. */
const checksOf = (name: string): Named[1] => async (subject, file) => {
    const bytes = file(name), read = () => subject.arrow.tableFromIPC(bytes);
    const { checkBitmap, checkColumn } = await subject.load('ipc/checks/buffers.mjs');
    const table = read(), columns = table.data.flatMap(({ children }) => children);
    const withChildren = (data) => [data, ...data.children.flatMap(withChildren)];
    const bitmaps = columns.flatMap(withChildren).filter(({ nullCount }) => nullCount > 0).map(({ nullBitmap, length, nullCount }) => [nullBitmap, { length, nullCount }]);
    function check() {
        bitmaps.forEach(([bitmap, node]) => checkBitmap(bitmap, node));
        columns.forEach((data) => checkColumn(data, data.length));
        return table;
    }
    return once(subject.name === 'checks' ? check : read, ({ numRows }) => [numRows]);
};

export const CHECKS: Named[] = [
    ['Of 8 flat columns, in 49 batches', checksOf('flat')],
    ['Of two lists and a struct, in 25 batches', checksOf('nested')],
    ['Of 1M strings, in one batch', checksOf('strings')],
];
