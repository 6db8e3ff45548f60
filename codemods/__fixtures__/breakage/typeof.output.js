import { tableFromIPC, timestampToMillis } from 'apache-arrow';

export function label(bytes, index) {
    const times = tableFromIPC(bytes).getChild('time');
    const time = timestampToMillis(times.get(index), times.type);
    return typeof time === 'number' ? new Date(time).toISOString() : 'unknown';
}
