// What a consumer would write by hand to decode a column, with no registry in the way.

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

const isValid = ({ nullCount, nullBitmap }, i) => nullCount === 0 || (nullBitmap[i >> 3] & (1 << (i & 7))) !== 0;

export function hugeint(column, out, mask) {
    let row = 0;
    for (const { values, length, nullCount, nullBitmap } of column.data) {
        const view = new DataView(values.buffer, values.byteOffset);
        const nulls = { nullCount, nullBitmap };
        for (let i = 0; i < length; i++) {
            out[row++ & mask] = isValid(nulls, i) ? (view.getBigInt64(16 * i + 8, true) << 64n) | view.getBigUint64(16 * i, true) : null;
        }
    }
}

export function uuid(column, out, mask) {
    let row = 0;
    for (const { values, length, nullCount, nullBitmap } of column.data) {
        const nulls = { nullCount, nullBitmap };
        for (let i = 0; i < length; i++) {
            let text = null;
            if (isValid(nulls, i)) {
                text = '';
                for (let j = 0; j < 16; j++) {
                    text += j === 4 || j === 6 || j === 8 || j === 10 ? `-${HEX[values[16 * i + j]]}` : HEX[values[16 * i + j]];
                }
            }
            out[row++ & mask] = text;
        }
    }
}
