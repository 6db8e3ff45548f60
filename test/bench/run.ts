// `npm run bench`. docs/performance.md has the method.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';

import { Command, InvalidArgumentError } from 'commander';
import { buildSync } from 'esbuild';

import { ROOT, succeed } from '../support/programs.js';
import { projectDir } from '../support/projects.js';
import { makeFiles } from './files.js';
import type { Measurement } from './measure.js';
import { report, type Results } from './report.js';
import type { SubjectName } from './subjects.js';
import { WORKLOADS, type Workload } from './workloads.js';

function libraryOf(subject: SubjectName): string {
    return subject === 'flechette'
        ? path.join(ROOT, 'node_modules', '@uwdata', 'flechette')
        : path.join(projectDir(subject === 'loop' ? 'stock' : subject), 'node_modules', 'apache-arrow');
}

function runRounds(workloads: Workload[], rounds: number, directory: string): Results {
    // Bundled, so that no TypeScript loader is at work in a measured process.
    const program = path.join(directory, 'measure.mjs');
    buildSync({ entryPoints: [path.join(__dirname, 'measure.ts')], outfile: program, bundle: true, platform: 'node', format: 'esm' });
    for (const [name, bytes] of makeFiles(createRequire(__filename)(libraryOf('stock')))) {
        fs.writeFileSync(path.join(directory, name), bytes);
    }

    const results: Results = new Map(workloads.map((workload) => [workload, new Map(workload.subjects.map((subject) => [subject, []]))]));
    for (let round = 1; round <= rounds; round++) {
        for (const workload of workloads) {
            console.error(`Round ${round} of ${rounds}: ${workload.group}: ${workload.name}`);
            const digests = new Set<string>();
            for (const subject of round % 2 ? workload.subjects : [...workload.subjects].reverse()) {
                const job = JSON.stringify([WORKLOADS.indexOf(workload), subject, libraryOf(subject), directory, round === 1]);
                const measurement: Measurement = JSON.parse(succeed(process.execPath, [program, job]));
                results.get(workload).get(subject).push(measurement);
                if (digests.add(measurement.digest).size > 1) {
                    throw new Error(`${workload.name}: the result of ${subject} differs from the one before it.`);
                }
            }
        }
    }
    return results;
}

function parseRounds(text: string): number {
    if (!/^[1-9]\d*$/.test(text)) {
        throw new InvalidArgumentError('Give a whole number, 1 or more.');
    }
    return Number(text);
}

new Command('npm run bench --')
    .argument('[words...]', 'run only the workloads whose group and name hold each of these')
    .option('--rounds <count>', 'how often to measure each', parseRounds, 5)
    .action((words: string[], { rounds }, command: Command) => {
        const workloads = WORKLOADS.filter(({ group, name }) => words.every((word) => `${group}: ${name}`.toLowerCase().includes(word.toLowerCase())));
        if (workloads.length === 0) {
            command.error(`No workload matches. They are:\n${WORKLOADS.map(({ group, name }) => `  ${group}: ${name}`).join('\n')}`);
        }
        const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'lossless-arrow-bench-'));
        try {
            const results = runRounds(workloads, rounds, directory);
            console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}, ${rounds} rounds.`);
            console.log('Speed as a multiple of the first column\'s: the median round (slowest-fastest).');
            console.log(report(results));
        } finally {
            fs.rmSync(directory, { recursive: true });
        }
    })
    .parse();
