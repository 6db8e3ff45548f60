import { tableFromIPC } from 'apache-arrow';

function toNumber(value) {
    return typeof value === 'bigint' ? Number(value) : 0 + value;
}

export function firstTwo(bytes) {
    const times = tableFromIPC(bytes).getChild('time');
    return [Number(times.get(0)), toNumber(times.get(1))];
}
