import { RecordBatchReader, Table, type RecordBatch, type TimestampNanosecond } from 'apache-arrow';

export async function* batches(source: AsyncIterable<Uint8Array>): AsyncGenerator<RecordBatch, void, undefined> {
    const reader = await RecordBatchReader.from(source);
    await reader.open();
    yield* reader;
}

export function all(bytes: Uint8Array): Table {
    return new Table(RecordBatchReader.from(bytes).readAll());
}

export function newest(bytes: Uint8Array): number {
    let newest = 0;
    for (const batch of RecordBatchReader.from<{ at: TimestampNanosecond }>(bytes)) {
        for (const { at } of batch) newest = Math.max(newest, at);
    }
    return newest;
}
