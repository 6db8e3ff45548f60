import { createRequire } from 'node:module';
import path from 'node:path';

import { type Flavor, projectDir } from '../support/projects.js';

/** The declarations are in the tarballs, which exist only once the tests run. */
export type Arrow = any;

/** An installed tarball, loaded into this process, for tests that make too many calls to send each to a program. */
export function load(flavor: Flavor, entry = 'apache-arrow'): Arrow {
    return createRequire(path.join(projectDir(flavor), 'package.json'))(entry);
}

/** A cell as arrays and primitives, so that it can be compared with a value written out by hand. */
export function plain(cell: unknown): unknown {
    if (typeof cell !== 'object' || cell === null) {
        return cell;
    }
    if (cell[Symbol.for('isArrowBigNum')]) {
        const words = [...cell as Uint32Array];
        return BigInt.asIntN(words.length * 32, words.reduceRight((high, word) => high << 32n | BigInt(word), 0n));
    }
    return (cell as Iterable<unknown>)[Symbol.iterator] ? Array.from(cell as Iterable<unknown>, plain) : cell;
}
