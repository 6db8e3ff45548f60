import { tableFromIPC } from 'apache-arrow';

export function label(bytes, index) {
    const times = tableFromIPC(bytes).getChild('time');
    const time = times.get(index);
    return typeof time === 'number' ? new Date(time).toISOString() : 'unknown';
}
