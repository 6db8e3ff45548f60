import { tableFromIPC, withNumberTimestamps } from '@apache-arrow/es2015-esm';

export const load = (bytes) => withNumberTimestamps(tableFromIPC(bytes));
