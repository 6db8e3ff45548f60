import { DataType, tableFromIPC, type List, type TimestampMicrosecond, type Vector } from 'apache-arrow';

interface Trip { started: number | null; day: number }

function label(value: unknown, type: DataType): string {
    if (DataType.isTimestamp(type) && typeof value === 'number') {
        return new Date(value).toISOString();
    }
    return String(value);
}

export function report(bytes: Uint8Array): string {
    const table = tableFromIPC(bytes);
    const trips = tableFromIPC(bytes).toArray() as Trip[];
    const lines = table.schema.fields.map((field) => label(table.getChild(field.name)!.get(0), field.type));
    for (const trip of trips) {
        if (trip.started !== null) lines.push(new Date(trip.started).toISOString());
    }
    const typed = tableFromIPC<{ at: TimestampMicrosecond }>(bytes).toArray();
    const at: number = typed[0].at;
    return [...lines, at, label(table.getChildAt(0)!.get(1), table.schema.fields[0].type)].join();
}

export function visits(column: Vector<List<TimestampMicrosecond>>): string {
    const first: number | null = column.get(0)!.get(0);
    return `${first} of ${column.get(1)}`;
}
