// Runs one scenario, in a process of its own so that the peak memory is that scenario's.
import { createRequire } from 'node:module';
import path from 'node:path';

import { SCENARIOS } from './scenarios.js';

export interface Measurement {
    bytes: number;
    chunks: number;
    peak: number;
    seconds: number;
}

const [index, project, directory] = process.argv.slice(2);
const arrow = createRequire(path.join(project, 'package.json'))('apache-arrow');

SCENARIOS[Number(index)].run(arrow, directory).then((result) => {
    const measurement: Measurement = { ...result, peak: process.resourceUsage().maxRSS * 1024, seconds: process.uptime() };
    console.log(JSON.stringify(measurement));
});
