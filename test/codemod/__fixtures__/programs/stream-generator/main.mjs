// expect: converted
import { batches } from './batches.mjs';

for await (const batch of batches(process.argv[2])) {
    console.log(batch.toArray().map((row) => ({ ...row.toJSON(), visits: undefined, span: undefined })));
}
