import Arrow from 'apache-arrow';

export const load = (bytes) => Arrow.withNumberTimestamps(Arrow.tableFromIPC(bytes));
