// The values that every library is given. They are seeded, so each process makes the same ones.

function seeded(seed = 1) {
    return (limit: number) => (seed = (Math.imul(seed, 1103515245) + 12345) >>> 0, (seed >>> 8) % limit);
}

function generate<T>(rows: number, make: (random: (limit: number) => number, row: number) => T): T[] {
    const random = seeded();
    return Array.from({ length: rows }, (_, row) => make(random, row));
}

const ASCII = ['north', 'harbour', 'oak', 'meridian', 'lantern', 'quay', 'weathervane', 'elm'];
const SCRIPTS = ['north', 'größe', 'город', '東京都', 'مرحبا', 'ελιά', '🌳oak', 'नमस्ते'];

// Through a buffer, so that the engine holds a flat string as it does for parsed input, not a rope.
const flat = (text: string) => Buffer.from(text).toString();

export const ascii = (rows: number) => generate(rows, (random) => flat(`${ASCII[random(8)]}-${random(100_000)}`));
export const scripts = (rows: number) => generate(rows, (random) => flat(`${SCRIPTS[random(8)]}-${random(100_000)}`));
export const pages = (rows: number) => generate(rows, (random) => flat(`${random(100_000)} `.repeat(2500).slice(0, 5000)));
export const labels = (rows: number) => generate(rows, (random) => flat(`${ASCII[random(8)]}-${random(12)}`));
export const dates = (rows: number) => generate(rows, (random, row) => new Date(1_700_000_000_000 + row * 1000 + random(1000)));
export const integers = (rows: number) => generate(rows, (random) => random(1_000_000));
export const lists = (rows: number) => generate(rows, (random) => [random(1000), random(1000), random(1000), random(1000)]);
export const bytes = (rows: number, width: number) => generate(rows, (random) => new Uint8Array(width).map(() => random(256)));
export const records = (rows: number) => generate(rows, (random, row) => ({
    id: row,
    price: random(10) === 0 ? null : random(1_000_000) / 8,
    name: flat(`${ASCII[random(8)]}-${random(100_000)}`),
    city: ASCII[random(8)],
    ok: random(2) === 0,
    at: new Date(1_700_000_000_000 + row * 1000),
}));

/** The same values, with one in ten null. */
export function withNulls<T>(values: T[], seed = 2): (T | null)[] {
    const random = seeded(seed);
    return values.map((value) => random(10) === 0 ? null : value);
}
