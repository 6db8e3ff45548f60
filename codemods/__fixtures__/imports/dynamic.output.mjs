import { withNumberTimestamps } from 'apache-arrow';

export async function viaAwait(bytes) {
    const arrow = await import('apache-arrow');
    return arrow.withNumberTimestamps(arrow.tableFromIPC(bytes));
}

export function viaThen(bytes) {
    return import('apache-arrow').then(({ tableFromIPC }) => withNumberTimestamps(tableFromIPC(bytes)));
}
