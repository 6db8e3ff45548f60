// Any spelling of a decimal is stored as the integer that it was made from. Mistyped text is stored, or refused.
import assert from 'node:assert/strict';
import { Decimal, vectorFromArray } from 'apache-arrow';

import { mistype } from './random.mjs';

export default function (choices) {
    const { below, pick, digits } = choices;
    const [bitWidth, precision] = pick([[32, 9], [64, 18], [128, 38], [256, 76]]);
    const scale = below(precision + 4) - 3;
    const stored = (text) => {
        const words = vectorFromArray([text], new Decimal(scale, precision, bitWidth)).data[0].values.subarray(0, bitWidth / 32);
        return BigInt.asIntN(bitWidth, words.reduceRight((high, word) => high << 32n | BigInt(word), 0n));
    };

    const sign = pick(['', '+', '-']), unscaled = digits(1 + below(precision)), point = below(unscaled.length + 1);
    const exponent = unscaled.length - point - scale;
    const text = `${sign}${'0'.repeat(below(3))}${unscaled.slice(0, point)}.${unscaled.slice(point)}${'0'.repeat(below(3))}${pick(['e', 'E'])}${exponent}`;
    assert.equal(stored(text), BigInt(sign + unscaled), text);

    const typed = mistype(text, choices);
    let value;
    try {
        value = stored(typed);
    } catch (error) {
        assert.match(error.message, /^Cannot store [^]{1,400}$/);
        return 'refused';
    }
    assert.equal(Number(`${value}e${-scale}`), Number(typed) + 0, typed);
    return 'read';
}
