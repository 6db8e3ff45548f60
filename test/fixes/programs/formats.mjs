import { RecordBatchJSONWriter, tableToIPC } from 'apache-arrow';

/** Each writer, as a function from a table to what `tableFromIPC` takes. */
export const writers = {
    stream: (table) => tableToIPC(table, 'stream'),
    file: (table) => tableToIPC(table, 'file'),
    json: (table) => JSON.parse(RecordBatchJSONWriter.writeAll(table).toString(true)),
};
