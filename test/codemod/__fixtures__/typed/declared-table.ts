import { tableFromIPC, type Int32, type Table, type TimestampMillisecond } from 'apache-arrow';

type Trip = { id: Int32; started: TimestampMillisecond };

function load(bytes: Uint8Array): Table<Trip> {
    return tableFromIPC<Trip>(bytes);
}

export function starts(bytes: Uint8Array): Date[] {
    const trips = load(bytes);
    const earliest: number = trips.getChild('started')!.get(0)!;
    return trips.toArray().filter((trip) => trip.started > earliest).map((trip) => new Date(trip.started));
}
