// The few calls that the workloads make, in each library's own words.
import path from 'node:path';
import { pathToFileURL } from 'node:url';

export type SubjectName = 'stock' | '21' | '22' | 'flechette' | 'loop';

const load = (directory: string, file: string) => import(pathToFileURL(path.join(directory, file)).href);

async function arrowSubject(directory: string) {
    const arrow = await load(directory, 'Arrow.node.mjs');
    return {
        arrow,
        types: {
            largeUtf8: () => new arrow.LargeUtf8(),
            largeBinary: () => new arrow.LargeBinary(),
            micros: () => new arrow.TimestampMicrosecond(),
            int32: () => new arrow.Int32(),
            list: () => new arrow.List(new arrow.Field('item', new arrow.Int32(), true)),
            dictionary: () => new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32()),
        },
        build: (values, type) => arrow.vectorFromArray(values, type),
        read: (bytes, useBigInt) => arrow.tableFromIPC(bytes, { useBigInt }),
        registerExtensions: async () => (await load(directory, 'extensions/duckdb.mjs')).registerDuckDBExtensions(),
    };
}

async function flechetteSubject(directory: string) {
    const flechette = await load(directory, 'src/index.js');
    return {
        types: {
            largeUtf8: flechette.largeUtf8,
            largeBinary: flechette.largeBinary,
            micros: () => flechette.timestamp(flechette.TimeUnit.MICROSECOND),
            int32: flechette.int32,
            list: () => flechette.list(flechette.int32()),
        },
        build: (values, type) => flechette.columnFromArray(values, type),
        read: (bytes, useBigInt) => flechette.tableFromIPC(bytes, { useBigInt, useBigIntTimestamp: useBigInt }),
    };
}

/** `loop` is hand-written code over the buffers that stock reads. */
export async function loadSubject(name: SubjectName, directory: string) {
    return { name, ...await (name === 'flechette' ? flechetteSubject(directory) : arrowSubject(directory)) };
}
