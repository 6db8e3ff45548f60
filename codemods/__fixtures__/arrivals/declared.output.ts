import type { RecordBatch, Table, Vector } from 'apache-arrow';
import { timestampToMillis, withNumberTimestamps } from 'apache-arrow';

declare const shared: Table;

export const first = (): Date => new Date(timestampToMillis(shared.get(0)!.time, shared.getChild('time')?.type));

export const firsts = (...columns: Vector[]): number[] => columns.map((column) => timestampToMillis(column.get(0), column.type) / 1000);

export function watch(subscribe: (listener: (batch: RecordBatch) => void) => void): void {
    subscribe((next) => console.log(withNumberTimestamps(next).toArray()));
}

export abstract class Source {
    abstract load(): Promise<Table>;

    async rows(): Promise<unknown[]> {
        return [...withNumberTimestamps(await this.load())];
    }
}
