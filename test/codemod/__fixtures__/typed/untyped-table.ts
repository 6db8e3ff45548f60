import { DataType, Table, tableFromIPC, Vector } from 'apache-arrow';

interface Props { table?: Table; column: string }

export function span({ table, column }: Props): number {
    if (!table) return 0;
    const times = table.getChild(column);
    return times ? times.get(times.length - 1) - times.get(0) : 0;
}

export class Grid {
    private table: Table | null = null;
    private times?: Vector;

    open(bytes: Uint8Array): void {
        this.table = tableFromIPC(bytes);
        this.times = this.table.getChild('at') ?? undefined;
    }

    dates(): Date[] {
        if (!this.times) return [];
        return [...this.times].map((time) => new Date(time));
    }

    sum(): number {
        let sum = 0;
        for (const row of this.table!) sum += row.at as number;
        for (const field of this.table?.schema.fields ?? []) {
            if (DataType.isDate(field.type)) sum += this.table?.getChild(field.name)?.get(0);
        }
        return sum;
    }
}
