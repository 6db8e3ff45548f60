import fs from 'node:fs';
import { RecordBatchReader } from 'apache-arrow';

export async function* batches(file) {
    yield* await RecordBatchReader.from(fs.createReadStream(file));
}
