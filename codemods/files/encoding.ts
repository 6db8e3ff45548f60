import { isUtf8 } from 'node:buffer';

/** `legacy` is any code page that agrees with ASCII. Each of its bytes is read as one character, and written back. */
export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'legacy';

export class EncodingError extends Error {}

function detect(bytes: Buffer): Encoding {
    const [a, b, c, d] = bytes;
    if (
        (a === 0 && b === 0 && bytes.length > 3) ||
        (a !== undefined && c === 0 && d === 0 && (b === 0 || b === 0xfe))
    ) {
        throw new EncodingError('it is encoded as UTF-32, or is not text; save it as UTF-8');
    }
    if (a === 0xff && b === 0xfe) {
        return 'utf16le';
    }
    if (a === 0xfe && b === 0xff) {
        return 'utf16be';
    }
    // Without a byte-order mark: code starts with an ASCII character.
    if (a === 0 || b === 0) {
        return a === 0 ? 'utf16be' : 'utf16le';
    }
    return isUtf8(bytes) ? 'utf8' : 'legacy';
}

/** A byte-order mark stays in the text, so `encode` gives the same bytes back. */
export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
    const encoding = detect(bytes);
    if (encoding === 'utf8' || encoding === 'legacy') {
        return { text: bytes.toString(encoding === 'utf8' ? 'utf8' : 'latin1'), encoding };
    }
    if (bytes.length % 2 !== 0) {
        throw new EncodingError('it starts as UTF-16 but has an odd number of bytes');
    }
    return { text: (encoding === 'utf16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le'), encoding };
}

export function encode(text: string, encoding: Encoding): Buffer {
    switch (encoding) {
        case 'utf8':
            return Buffer.from(text, 'utf8');
        case 'legacy':
            return Buffer.from(text, 'latin1');
        case 'utf16le':
            return Buffer.from(text, 'utf16le');
        case 'utf16be':
            return Buffer.from(text, 'utf16le').swap16();
    }
}
