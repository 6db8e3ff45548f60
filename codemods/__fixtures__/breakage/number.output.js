import { tableFromIPC, timestampToMillis } from 'apache-arrow';

function toNumber(value) {
    return typeof value === 'bigint' ? Number(value) : 0 + value;
}

export function firstTwo(bytes) {
    const times = tableFromIPC(bytes).getChild('time');
    return [Number(timestampToMillis(times.get(0), times.type)), toNumber(timestampToMillis(times.get(1), times.type))];
}
