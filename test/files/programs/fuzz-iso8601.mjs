// Text is stored as the instant that `Date` and plain arithmetic make of it. Mistyped text is stored, or refused.
import assert from 'node:assert/strict';
import { TimestampMicrosecond, vectorFromArray } from 'apache-arrow';

import { mistype } from './random.mjs';

const stored = (text) => vectorFromArray([text], new TimestampMicrosecond()).toArray()[0];
const two = (number) => `${number}`.padStart(2, '0');

export default function (choices) {
    const { below, pick, digits } = choices;
    const seconds = (below(2 ** 30) - 2 ** 29) * pick([1, 60, 15_000]) + below(60);
    const fraction = digits(below(12)), sign = pick([1, -1]), hours = below(24), minutes = below(60);
    const [suffix, offset] = pick([['', 0], ['Z', 0], [`${sign < 0 ? '-' : '+'}${two(hours)}${pick([':', ''])}${two(minutes)}`, sign * (hours * 60 + minutes)]]);
    const text = new Date(seconds * 1000).toISOString().replace('T', pick(['T', ' '])).replace('.000Z', (fraction && `.${fraction}`) + suffix);
    assert.equal(stored(text), BigInt(seconds - 60 * offset) * 1_000_000n + BigInt(fraction.padEnd(6, '0').slice(0, 6)), text);

    const typed = mistype(text, choices);
    let micros;
    try {
        micros = stored(typed);
    } catch (error) {
        assert.match(error.message, /^Cannot store [^]{1,400}$/);
        return 'refused';
    }
    const millis = /T.*Z$/.test(typed) ? Date.parse(typed) : NaN;
    assert.ok(Number.isNaN(millis) || !/^(\d{4}|[+-]\d{6})-/.test(typed) || /\.\d{10}/.test(typed) || (micros - BigInt(millis) * 1000n) / 1000n === 0n, typed);
    return 'read';
}
