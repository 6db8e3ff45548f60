import { tableFromIPC } from 'apache-arrow';

export function summarize(bytes) {
    const table = tableFromIPC(bytes);
    const times = table.getChild('time');
    return {
        first: new Date(times.get(0)),
        seconds: times.at(-1) / 1000,
        latest: Math.max(...times),
        order: [...times].sort((a, b) => a - b).map((time) => time - 1),
    };
}
