import { tableFromIPC } from 'apache-arrow/ipc/serialization';

export const load = (bytes) => tableFromIPC(bytes);
