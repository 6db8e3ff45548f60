// What the workloads are made of.

/** `run` is timed. `cells` gives the result in a form that all subjects must agree on. */
export type Prepare = (subject, file: (name: string) => Uint8Array) => Promise<{ run(): unknown; cells(): Iterable<unknown> }>;

export type Named = [name: string, prepare: Prepare];

// Each value is stored, so that the engine cannot skip making it. A mask of -1 keeps them all.
export function byIndex(column, out, mask) {
    for (let i = 0, n = column.length; i < n; i++) {
        out[i & mask] = column.get(i);
    }
}

export function iterate(column, out, mask) {
    let i = 0;
    for (const value of column) {
        out[i++ & mask] = value;
    }
}

export function looping(loop, column, normalize = (cell) => cell) {
    const recent = Array.from({ length: 1024 }, () => null);
    return {
        run: () => loop(column, recent, 1023),
        cells() {
            const all = [];
            loop(column, all, -1);
            return all.map(normalize);
        },
    };
}

export const once = (run, cells = (result) => result) => ({ run, cells: () => cells(run()) });
