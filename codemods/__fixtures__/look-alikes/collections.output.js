import { tableFromIPC } from 'apache-arrow';

export function lookUp(cache, params, headers, list) {
    const times = new Map();
    return [new Date(times.get(1)), new Date(cache.get('time')), params.get(0) / 1000, headers.get('date'), list.at(-1) - 1];
}

export function shadowed(bytes) {
    const tableFromIPC = (text) => JSON.parse(text);
    return new Date(tableFromIPC(bytes).get(0).time);
}

export const size = (bytes) => tableFromIPC(bytes).numRows;
