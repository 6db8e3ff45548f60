// `npm run test:differential -- [minutes] [first seed]`: the differential test with new seeds, on both tarballs in turn.
import { evaluate, MAJORS } from '../../support/projects.js';
import { comparison, type Report } from './libraries.js';

const [minutes = 10, firstSeed = Date.now() % 2 ** 30] = process.argv.slice(2).map(Number);
if (!(minutes > 0 && Number.isInteger(firstSeed))) {
    throw new Error('Give the minutes to run for, and optionally a whole number as the first seed.');
}

const body = comparison();
const end = Date.now() + minutes * 60_000;
let runs = 0;
let right = 0;
for (let seed = firstSeed; Date.now() < end && !process.exitCode; seed++) {
    const major = MAJORS[Math.abs(seed) % MAJORS.length];
    console.error(`Seed ${seed}, on ${major}`);
    for (const report of evaluate<Report[]>(major, body, [seed, 1000])) {
        runs += report.runs;
        right += report.right;
        if (report.difference) {
            console.error(`${report.name}\n${report.difference}`);
            process.exitCode = 1;
        }
    }
}
console.log(`${runs} programs from seed ${firstSeed}. Stock was right in ${right}, and ours ${process.exitCode ? 'differed' : 'never differed'}.`);
