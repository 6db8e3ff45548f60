import type { DateDay, TimestampMicrosecond, Utf8, Vector } from 'apache-arrow';

export function first(at: Vector<TimestampMicrosecond>): number | null {
    return at.get(0);
}

export function years(days: Vector<DateDay>): number[] {
    return [...days].map((day) => new Date(day!).getUTCFullYear());
}

export function latest(at: Vector<TimestampMicrosecond> | null): number {
    let latest = 0;
    for (const time of at ?? []) latest = Math.max(latest, time ?? 0);
    return latest;
}

export function label(names: Vector<Utf8>): string {
    return `${names.get(0)}`;
}
