// For a long run: FUZZ_SEED=1000000 FUZZ_SCALE=20 npm run test:slow -- files/fuzz
import { PRODUCERS, report } from './programs.js';

const firstSeed = process.env.FUZZ_SEED ?? '1';
const scale = Number(process.env.FUZZ_SCALE ?? 1);

test.each([
    ['LZ4 frames', 'lz4', 4000, ['read', 'refused']],
    ['damaged files and streams', 'ipc', 15_000, ['read', 'refused', 'refused at a cell']],
    ['ISO 8601 text', 'iso8601', 10_000, ['read', 'refused']],
    ['decimal text', 'decimal', 10_000, ['read', 'refused']],
    ['what stock writes', 'stock', 1000, ['read']],
])('%s: a value or a clear error, within bounds of time and memory', (_, target, cases, expected) => {
    const { outcomes, failures } = report('21', 'files/programs/fuzz.mjs', target, firstSeed, `${cases * scale}`, PRODUCERS);
    expect(failures).toEqual([]);
    expect(Object.keys(outcomes)).toEqual(expect.arrayContaining(expected));
});
