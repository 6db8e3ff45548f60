// Runs seeded programs on stock and on ours. Wherever stock is right by the plain model, ours gives the same, or an error
// that names the switch. With the switch off, it gives the same.
import { inspect, isDeepStrictEqual } from 'node:util';

import fc from 'fast-check';

import { BUILDING } from './building.mjs';
import { CHANGING } from './changing.mjs';
import { JOINING } from './joining.mjs';

/** Each has `inputs`, `run(arrow, input)`, and `isRight(input, stock's result, our error)`. */
const PROGRAMS = { ...BUILDING, ...CHANGING, ...JOINING };

const show = (value) => inspect(value, { depth: 8, breakLength: Infinity });

async function outcome(program, arrow, input, checked) {
    arrow.setCheckedWrites?.(checked);
    try {
        return { result: await program.run(arrow, structuredClone(input)) };
    } catch (error) {
        return { error: String(error) };
    } finally {
        arrow.setCheckedWrites?.(true);
    }
}

/** Whether stock was right. Throws if ours then differs. */
async function compareOne(program, stock, ours, input) {
    const expected = await outcome(program, stock, input);
    if (expected.error) return false;
    const checked = await outcome(program, ours, input, true);
    if (!program.isRight(input, expected.result, checked.error)) return false;
    const unchecked = await outcome(program, ours, input, false);
    if (isDeepStrictEqual(unchecked, expected) && (isDeepStrictEqual(checked, expected) || checked.error?.includes('setCheckedWrites(false)'))) return true;
    throw new Error(`input ${show(input)}\nstock ${show(expected)}\nchecked ${show(checked)}\nunchecked ${show(unchecked)}`);
}

/** For each kind of program: how many ran, in how many stock was right, and the smallest difference if there is one. */
export async function compare(stock, ours, seed, runs) {
    ours.setDefaultUseBigInt(false);
    const reports = [];
    for (const [name, program] of Object.entries(PROGRAMS)) {
        let right = 0;
        const { numRuns, errorInstance } = await fc.check(fc.asyncProperty(program.inputs, async (input) => {
            right += await compareOne(program, stock, ours, input);
        }), { seed, numRuns: runs, timeout: 20_000 });
        reports.push({ name, runs: numRuns, right, difference: errorInstance?.message });
    }
    return reports;
}
