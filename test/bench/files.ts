// The IPC that the read workloads start from. Flechette writes it, in the parent, so that no measured process is warmed by it.
import { FEATHER_BATCH, makeFeather } from './feather.js';
import * as inputs from './inputs.js';

const ROWS = 1_000_000;
const DUCKDB_BATCH = 2048;

type Column = [name: string, values: unknown[], type: unknown];

const tags = (name: string, metadata = '') => new Map([['ARROW:extension:name', name], ['ARROW:extension:metadata', metadata]]);

export function makeFiles(flechette): Map<string, Uint8Array> {
    const { binary, bool, dateDay, decimal, dictionary, fixedSizeBinary, float64, int32, int64, largeUtf8, list, struct, uint8, utf8 } = flechette;
    const micros = flechette.timestamp(flechette.TimeUnit.MICROSECOND);
    const files = new Map<string, Uint8Array>();

    function write(file: string, columns: Column[], maxBatchRows = Infinity, metadata = null) {
        const types = Object.fromEntries(columns.map(([name, , type]) => [name, type]));
        const table = flechette.tableFromArrays(columns, { types, maxBatchRows });
        table.schema.fields[0].metadata = metadata;
        files.set(file, flechette.tableToIPC(table, {}));
    }

    /** In batches, and with nulls that differ from column to column. */
    function writeAsDuckDB(file: string, columns: Column[], metadata?) {
        write(file, columns.map(([name, values, type], i) => [name, inputs.withNulls(values, i + 2), type]), DUCKDB_BATCH, metadata);
    }

    // Whole milliseconds, which stock reads exactly.
    for (const column of [['timestamps', inputs.dates(ROWS), micros], ['strings', inputs.ascii(ROWS), largeUtf8()]] as Column[]) {
        write(column[0], [column]);
        writeAsDuckDB(`${column[0]}-batches`, [column]);
    }
    const sixteenBytes: Column = ['value', inputs.bytes(ROWS / 4, 16), fixedSizeBinary(16)];
    writeAsDuckDB('hugeint-batches', [sixteenBytes], tags('arrow.opaque', '{"type_name":"hugeint","vendor_name":"DuckDB"}'));
    writeAsDuckDB('uuid-batches', [sixteenBytes], tags('arrow.uuid'));
    write('labels', [['value', inputs.labels(ROWS), dictionary(utf8())]]);
    write('lists', [['value', inputs.lists(50_000), list(int32())]]);
    writeAsDuckDB('prices', [['value', inputs.integers(500_000).map(BigInt), decimal(18, 2, 128)]]);

    function flatColumns(rows: number, suffix: number): Column[] {
        const integers = inputs.integers(rows);
        return [
            [`id${suffix}`, integers, int32()],
            [`count${suffix}`, integers.map(BigInt), int64()],
            [`price${suffix}`, integers.map((n) => n / 8), float64()],
            [`name${suffix}`, inputs.ascii(rows), utf8()],
            [`label${suffix}`, inputs.labels(rows), dictionary(utf8())],
            [`ok${suffix}`, integers.map((n) => n % 2 === 0), bool()],
            [`at${suffix}`, inputs.dates(rows), micros],
            [`day${suffix}`, integers.map((n) => n % 30_000 * 86_400_000), dateDay()],
        ];
    }
    writeAsDuckDB('flat', flatColumns(100_000, 0));
    const featherColumns = flatColumns(2 * FEATHER_BATCH, 0), types = Object.fromEntries(featherColumns.map(([name, , type]) => [name, type]));
    files.set('feather', makeFeather(flechette, flechette.tableFromArrays(featherColumns, { types, maxBatchRows: FEATHER_BATCH })));
    writeAsDuckDB('wide', Array.from({ length: 25 }, (_, i) => flatColumns(4096, i)).flat());

    const lists = inputs.lists(50_000), words = inputs.ascii(50_000);
    writeAsDuckDB('nested', [
        ['numbers', lists, list(int32())],
        ['words', lists.map((items) => items.slice(1).map((n) => words[n])), list(utf8())],
        ['point', lists.map(([x, y], row) => ({ x: x / 8, y, name: words[row] })), struct({ x: float64(), y: int32(), name: utf8() })],
    ]);

    writeAsDuckDB('ten-types', [
        ...flatColumns(30_000, 0).filter(([name]) => name !== 'at0'),
        ['small', inputs.integers(30_000).map((n) => n % 256), uint8()],
        ['bytes', inputs.bytes(30_000, 2), binary()],
        ['list', inputs.lists(30_000), list(int32())],
    ]);
    return files;
}
