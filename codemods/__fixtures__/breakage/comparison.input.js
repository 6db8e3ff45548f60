import { tableFromIPC } from 'apache-arrow';

export function count(bytes) {
    const table = tableFromIPC(bytes);
    let future = 0;
    let unset = 0;
    for (const row of table) {
        if (row.time > Date.now()) future++;
        if (row['start time'] === 0) unset++;
    }
    return { future, unset };
}
