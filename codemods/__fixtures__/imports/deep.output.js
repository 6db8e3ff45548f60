import { tableFromIPC } from 'apache-arrow/ipc/serialization';
import { withNumberTimestamps } from 'apache-arrow';

export const load = (bytes) => withNumberTimestamps(tableFromIPC(bytes));
