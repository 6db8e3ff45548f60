import type { RecordBatch, Table, Vector } from 'apache-arrow';

declare const shared: Table;

export const first = (): Date => new Date(shared.get(0)!.time);

export const firsts = (...columns: Vector[]): number[] => columns.map((column) => column.get(0) / 1000);

export function watch(subscribe: (listener: (batch: RecordBatch) => void) => void): void {
    subscribe((next) => console.log(next.toArray()));
}

export abstract class Source {
    abstract load(): Promise<Table>;

    async rows(): Promise<unknown[]> {
        return [...await this.load()];
    }
}
