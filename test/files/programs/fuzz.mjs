// Usage: fuzz.mjs TARGET FIRST_SEED COUNT [ARGUMENT]. Runs one case of fuzz-TARGET.mjs for each seed. A case returns
// what became of its input, or throws. Prints the number of each outcome, and the failures.
import { random } from './random.mjs';

const MAX_CPU_SECONDS = 2;
const MAX_RESIDENT_BYTES = 2 ** 29;

const [target, firstSeed, count, argument] = process.argv.slice(2);
const { default: runCase } = await import(`./fuzz-${target}.mjs`);

const outcomes = {}, failures = [];
for (let seed = +firstSeed; seed < +firstSeed + +count && failures.length < 10; seed++) {
    const before = process.cpuUsage();
    try {
        const outcome = runCase(random(seed), argument);
        outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    } catch (error) {
        failures.push(`seed ${seed}: ${error.stack.slice(0, 600)}`);
    }
    const { user, system } = process.cpuUsage(before), resident = process.memoryUsage.rss();
    if (user + system > MAX_CPU_SECONDS * 1e6 || resident > MAX_RESIDENT_BYTES) {
        failures.push(`seed ${seed}: took ${(user + system) / 1e6} s, with ${resident} bytes resident`);
    }
}
console.log(JSON.stringify({ outcomes, failures }));
