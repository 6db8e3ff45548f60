import { tableFromIPC, timestampToMillis } from 'apache-arrow';

export function summarize(bytes) {
    const table = tableFromIPC(bytes);
    const times = table.getChild('time');
    return {
        first: new Date(timestampToMillis(times.get(0), times.type)),
        seconds: timestampToMillis(times.at(-1), times.type) / 1000,
        latest: Math.max(...Array.from(times, (value) => timestampToMillis(value, times.type))),
        order: Array.from(times, (value) => timestampToMillis(value, times.type)).sort((a, b) => a - b).map((time) => time - 1),
    };
}
