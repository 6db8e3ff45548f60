import { tableFromIPC } from 'apache-arrow';

export const toJSON = (bytes) => JSON.stringify(tableFromIPC(bytes).toArray());
