// expect: pinned
const { RecordBatchReader, Table } = require('apache-arrow');

const reader = RecordBatchReader.from(require('fs').readFileSync(process.argv[2]));
for (let step = reader.next(); !step.done; step = reader.next()) {
    console.log(new Table(step.value).toString());
}
