// expect: converted
import fs from 'node:fs';
import { RecordBatchReader } from 'apache-arrow';

const reader = await RecordBatchReader.from(fs.createReadStream(process.argv[2]));
for await (const batch of reader) {
    for (const row of batch) {
        console.log(new Date(row.at).toISOString());
    }
}
