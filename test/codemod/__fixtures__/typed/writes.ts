import { DateDay, makeBuilder, Table, tableFromArrays, TimestampMillisecond, Vector, vectorFromArray } from 'apache-arrow';

export function calendar(millis: number[]): Table {
    const days: Vector<DateDay> = vectorFromArray(millis, new DateDay());
    const builder = makeBuilder({ type: new TimestampMillisecond() });
    millis.forEach((time) => builder.append(time));
    const times = builder.finish().toVector();
    times.set(0, 5);
    const first: number | null = times.get(0);
    return new Table({ days, times, first: vectorFromArray([first]) });
}

export function rows(): { at: number }[] {
    const table = tableFromArrays({ at: [new Date(0)] });
    return table.toArray();
}

export function seconds(): number {
    const table = tableFromArrays({ at: [new Date(0)] });
    const rows: { at: number }[] = table.toArray();
    return rows[0].at / 1000;
}
