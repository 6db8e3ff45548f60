// Compiles on stock 21.2.0 with `tsc --strict --noEmit --skipLibCheck --target es2022 --module nodenext`; must on 21.
import { Builder, Date_, Float64, Int32, Table, tableFromArrays, Utf8Builder, Vector } from 'apache-arrow';

export const days: Table<{ day: Date_ }> = tableFromArrays({ day: [new Date()] });
export const cell = (value: Parameters<Builder<Int32, null>['append']>[0]): number | null => value;
export class Cached extends Vector<Float64> { storage = new Map<string, number>(); }
export class Logged extends Utf8Builder {
  protected override _flushPending(pending: Map<number, Uint8Array | undefined>, bytes: number) { super._flushPending(pending, bytes); }
}
