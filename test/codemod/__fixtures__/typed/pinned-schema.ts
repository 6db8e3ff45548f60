import { tableFromIPC, Table, TimestampSecond, Utf8, StructRowProxy } from 'apache-arrow';

type Visit = { page: Utf8; at: TimestampSecond };

function age(visit: StructRowProxy<Visit>): number {
    return 1e12 - visit.at;
}

export function load(bytes: Uint8Array): Table<Visit> {
    const visits: Table<Visit> = tableFromIPC(bytes);
    console.log(visits.toArray().map(age), new Date(visits.get(0)!.at));
    return visits;
}
