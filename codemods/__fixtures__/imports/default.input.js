import Arrow from 'apache-arrow';

export const load = (bytes) => Arrow.tableFromIPC(bytes);
