import fs from 'node:fs';
import path from 'node:path';

import { ROOT } from './programs.js';

export const FIXTURES = path.join(ROOT, 'test', 'fixtures');

/** The files that have an `.expected.json`, such as `duckdb/nested.arrows`. */
export const fixtureNames = ['duckdb', 'pyarrow'].flatMap((producer) => fs.readdirSync(path.join(FIXTURES, producer))
    .filter((name) => /\.arrows?$/.test(name))
    .map((name) => `${producer}/${name}`));

export const fixturePath = (name) => path.join(FIXTURES, name);

export function expectedOf(name) {
    return JSON.parse(fs.readFileSync(fixturePath(name.replace(/\.arrows?$/, '.expected.json')), 'utf8'));
}
