export async function viaAwait(bytes) {
    const arrow = await import('apache-arrow');
    return arrow.tableFromIPC(bytes);
}

export function viaThen(bytes) {
    return import('apache-arrow').then(({ tableFromIPC }) => tableFromIPC(bytes));
}
