/** Seeded choices. */
export function random(seed) {
    let state = seed * 7919 % 2147483646 + 1;
    const below = (limit) => Math.floor((state = state * 48271 % 2147483647) / 2147483647 * limit);
    const pick = (items) => items[below(items.length)];
    const times = (length, make) => Array.from({ length }, (_, i) => make(i));
    times(3, () => below(1)); // the first draws of neighbouring seeds are alike
    return { below, pick, times, digits: (count) => times(count, () => below(10)).join('') };
}

const EDGES = [0, 1, -1, 7, 8, 255, 2 ** 16, 2 ** 24, 2 ** 31 - 1, -(2 ** 31)];

/** A copy of `bytes` with one to three changes: to a bit, to a byte, or to a whole length or offset. */
export function damage(bytes, { below, pick, times }) {
    const copy = Buffer.from(bytes);
    const word = () => 4 * below(Math.floor(copy.length / 4));
    times(pick([1, 1, 2, 3]), () => pick([
        () => copy[below(copy.length)] ^= 1 << below(8),
        () => copy[below(copy.length)] = below(256),
        () => copy.writeInt32LE(pick(EDGES), word()),
        (at = word()) => copy.writeInt32LE(copy.readInt32LE(at) + pick([-8, -1, 1, 8]) | 0, at),
    ])());
    return copy;
}

/** `text` with a character put in, taken out or repeated very often. */
export function mistype(text, { below, pick }) {
    const at = below(text.length + 1);
    return text.slice(0, at) + pick(['', '', ...'-+.,:eETZ 0٣\n\0', '9'.repeat(20_000), '0'.repeat(20_000), ' '.repeat(20_000)]) + text.slice(at + below(2));
}
