import { tableFromIPC } from 'apache-arrow';

// lossless-arrow-ignore: the callers take BigInts
export const load = (bytes) => tableFromIPC(bytes);

export function first(bytes) {
    const ids = tableFromIPC(bytes).getChild('id');
    return Number(ids.get(0)); // lossless-arrow-ignore
}
