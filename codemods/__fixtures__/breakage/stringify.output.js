import { tableFromIPC, withNumberTimestamps } from 'apache-arrow';

export const toJSON = (bytes) => JSON.stringify(withNumberTimestamps(tableFromIPC(bytes)).toArray());
