import { tableFromIPC } from '@apache-arrow/es2015-esm';

export const load = (bytes) => tableFromIPC(bytes);
