// `npm run test:large`. It needs 7 GiB of memory and as much disk, so it is no part of `npm test`.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { Command, Option } from 'commander';
import { buildSync } from 'esbuild';

import { attempt } from '../support/programs.js';
import { type Major, MAJORS, projectDir } from '../support/projects.js';
import type { Measurement } from './measure.js';
import { GIB, type Scenario, SCENARIOS } from './scenarios.js';

const inGiB = (bytes: number) => `${(bytes / GIB).toFixed(2)} GiB`;

/** Prints how a scenario went, and returns whether it passed. */
function runScenario(scenario: Scenario, major: Major, program: string): boolean {
    const { name, limit = Infinity } = scenario;
    const args = [program, `${SCENARIOS.indexOf(scenario)}`, projectDir(major), path.dirname(program)];
    const { status, stdout, stderr } = attempt(process.execPath, args);
    if (status !== 0) {
        console.log(`FAIL ${major}: ${name}\n${stderr}`);
        return false;
    }
    const { bytes, chunks, peak, seconds }: Measurement = JSON.parse(stdout);
    const bound = Number.isFinite(limit) ? ` of ${inGiB(limit)} allowed` : '';
    console.log(`${peak <= limit ? 'ok  ' : 'FAIL'} ${major}: ${name}: ${inGiB(bytes)} in ${chunks} chunks, peak ${inGiB(peak)}${bound}, ${seconds.toFixed(0)} s`);
    return peak <= limit;
}

new Command('npm run test:large --')
    .argument('[words...]', 'run only the scenarios whose name holds each of these')
    .addOption(new Option('--major <version>', 'test only this tarball').choices(MAJORS))
    .action((words: string[], { major }, command: Command) => {
        const scenarios = SCENARIOS.filter(({ name }) => words.every((word) => name.toLowerCase().includes(word.toLowerCase())));
        if (scenarios.length === 0) {
            command.error(`No scenario matches. They are:\n${SCENARIOS.map(({ name }) => `  ${name}`).join('\n')}`);
        }
        const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'lossless-arrow-large-'));
        try {
            // Bundled, so that no TypeScript loader adds to the memory that is measured.
            const program = path.join(directory, 'measure.cjs');
            buildSync({ entryPoints: [path.join(__dirname, 'measure.ts')], outfile: program, bundle: true, platform: 'node' });
            const passed = (major ? [major] : MAJORS).flatMap((each) => scenarios.map((scenario) => runScenario(scenario, each, program)));
            process.exitCode = passed.includes(false) ? 1 : 0;
        } finally {
            fs.rmSync(directory, { recursive: true });
        }
    })
    .parse();
