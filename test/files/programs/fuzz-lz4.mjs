// Frames of random sequences must give the bytes that they were made from. Damaged ones must give bytes, or an error.
import assert from 'node:assert/strict';
import { decodeLZ4 } from 'apache-arrow/ipc/compression/lz4';

import { damage } from './random.mjs';

/** The magic number, and a descriptor of linked blocks with no checksums. */
const HEADER = [0x04, 0x22, 0x4D, 0x18, 0x40, 0x40, 0xC0];

const int32 = (value) => [0, 8, 16, 24].map((shift) => value >> shift & 255);
const restOf = (length) => length < 15 ? [] : [...Array(Math.floor((length - 15) / 255)).fill(255), (length - 15) % 255];

/** A block, whose content is added to `content`. */
function block(content, { below, pick, times }) {
    const someLength = () => below(pick([4, 16, 20, 110, 600]));
    const literals = (count) => times(count, () => content[content.length] = below(256));
    if (below(5) === 0) {
        const stored = literals(someLength());
        return [...int32(stored.length | 1 << 31), ...stored];
    }
    const bytes = times(below(8), () => {
        const taken = literals(Math.max(someLength(), +(content.length === 0)));
        const distance = 1 + below(Math.min(content.length, pick([9, 65535]))), extra = someLength();
        times(4 + extra, () => content.push(content.at(-distance)));
        return [Math.min(taken.length, 15) << 4 | Math.min(extra, 15), ...restOf(taken.length), ...taken, distance & 255, distance >> 8, ...restOf(extra)];
    }).flat();
    const last = literals(someLength());
    bytes.push(Math.min(last.length, 15) << 4, ...restOf(last.length), ...last);
    return [...int32(bytes.length), ...bytes];
}

export default function (choices) {
    const content = [];
    const frame = Uint8Array.from([...HEADER, ...choices.times(choices.below(4), () => block(content, choices)).flat(), ...int32(0)]);
    const size = choices.pick([content.length, undefined]);
    assert.deepEqual(decodeLZ4(frame, size), Uint8Array.from(content));

    let output;
    try {
        output = decodeLZ4(damage(frame, choices), size);
    } catch (error) {
        assert.match(error.message, /^wrong |outside the bounds/);
        return 'refused';
    }
    assert.ok(size === undefined ? output.length <= 255 * frame.length : output.length === size);
    return 'read';
}
