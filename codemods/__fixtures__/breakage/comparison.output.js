import { tableFromIPC, timestampToMillis } from 'apache-arrow';

export function count(bytes) {
    const table = tableFromIPC(bytes);
    let future = 0;
    let unset = 0;
    const timeType = table.getChild('time')?.type;
    const startTimeType = table.getChild('start time')?.type;
    for (const row of table) {
        if (timestampToMillis(row.time, timeType) > Date.now()) future++;
        if (timestampToMillis(row['start time'], startTimeType) === 0) unset++;
    }
    return { future, unset };
}
