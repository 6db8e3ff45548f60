// The IPC that the read workloads start from. Stock writes it, in the parent, so that no measured process is warmed by it.
import * as inputs from './inputs.js';

const ROWS = 1_000_000;
const DUCKDB_BATCH = 2048;

const tags = (name: string, metadata = '') => new Map([['ARROW:extension:name', name], ['ARROW:extension:metadata', metadata]]);

export function makeFiles(arrow): Map<string, Uint8Array> {
    const item = (type) => new arrow.Field('item', type, true);
    const files = new Map<string, Uint8Array>();

    function write(name, columns, batchRows = Infinity) {
        const fields = columns.map(([, type, metadata], i) => new arrow.Field(`c${i}`, type, true, metadata));
        const children = columns.map(([values, type]) => arrow.vectorFromArray(values, type).data[0]);
        const whole = new arrow.RecordBatch(new arrow.Schema(fields), arrow.makeData({ type: new arrow.Struct(fields), children }));
        const batches = [];
        for (let start = 0; start < whole.numRows; start += batchRows) {
            batches.push(whole.slice(start, start + batchRows));
        }
        files.set(name, arrow.tableToIPC(new arrow.Table(batches)));
    }

    function writeBothShapes(name, values, type, metadata?) {
        write(name, [[values, type, metadata]]);
        write(`${name}-batches`, [[inputs.withNulls(values), type, metadata]], DUCKDB_BATCH);
    }

    // Stock takes only whole milliseconds, which leaves the number of digits as it is.
    const instants = (rows) => inputs.dates(rows).map(Number);
    writeBothShapes('timestamps', instants(ROWS), new arrow.TimestampMicrosecond());
    writeBothShapes('strings', inputs.ascii(ROWS), new arrow.LargeUtf8());
    writeBothShapes('hugeint', inputs.bytes(ROWS, 16), new arrow.FixedSizeBinary(16), tags('arrow.opaque', '{"type_name":"hugeint","vendor_name":"DuckDB"}'));
    writeBothShapes('uuid', inputs.bytes(ROWS, 16), new arrow.FixedSizeBinary(16), tags('arrow.uuid'));
    write('labels', [[inputs.labels(ROWS), new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32())]]);
    write('lists', [[inputs.lists(ROWS / 4), new arrow.List(item(new arrow.Int32()))]]);

    const integers = inputs.withNulls(inputs.integers(100_000));
    const each = (convert) => integers.map((n) => n === null ? null : convert(n));
    write('ten-types', [
        [integers, new arrow.Int32()],
        [each((n) => n % 256), new arrow.Uint8()],
        [each((n) => n / 8), new arrow.Float64()],
        [each(BigInt), new arrow.Int64()],
        [each((n) => n % 2 === 0), new arrow.Bool()],
        [each(String), new arrow.Utf8()],
        [each((n) => Uint8Array.of(n, n >> 8)), new arrow.Binary()],
        [each((n) => n % 30_000 * 86_400_000), new arrow.DateDay()],
        [each((n) => `label-${n % 50}`), new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32())],
        [each((n) => [n, n + 1]), new arrow.List(item(new arrow.Int32()))],
    ], DUCKDB_BATCH);
    return files;
}
