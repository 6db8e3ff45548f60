import fs from 'node:fs';
import path from 'node:path';

import { runNode } from '../support/projects.js';

// For a long run, set FUZZ_ROUNDS to a million or more, and FUZZ_SEED to anything new.
const { FUZZ_SEED = '1', FUZZ_ROUNDS = '5000' } = process.env;

test('a damaged cell of each preset type gives a value or a clear error, in little time and memory', () => {
    const source = fs.readFileSync(path.join(__dirname, 'programs', 'fuzz.mjs'), 'utf8');
    const env = { FUZZ_SEED, FUZZ_ROUNDS, NODE_OPTIONS: '--max-old-space-size=128' };
    const { values, errors, failures } = JSON.parse(runNode('22', source, { type: 'module', env }));

    expect(failures).toEqual([]);
    // Damage that every decoder shrugged off, or that none got past, would test little.
    expect(Object.keys(values)).toHaveLength(18);
    expect(Object.keys(errors)).toEqual(expect.arrayContaining(['variant', 'shreddedObject', 'variableTensor', 'bignum', 'bit', 'timeTZ']));
});
