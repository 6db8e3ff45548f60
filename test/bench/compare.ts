// Runs the subjects of one workload in turns.
import { fork } from 'node:child_process';

import { OFFLINE } from '../support/programs.js';
import type { Job, Memory } from './measure.js';
import type { Result } from './report.js';
import { SCALING, WORKLOADS } from './workloads/index.js';

/** A workload that has taken this long stops at `MIN_ROUNDS`. */
const BUDGET_MS = 3000;
const MIN_ROUNDS = 3;

function start(program: string, job: Job) {
    const child = fork(program, [JSON.stringify(job)], { execArgv: ['--expose-gc'], env: { ...process.env, ...OFFLINE } });
    const failure = new Promise<never>((_, reject) => child.on('exit', () => reject(new Error(`${job.subject} failed: ${WORKLOADS[job.workload].name}`))));
    const answer = <T>() => Promise.race([new Promise<T>((resolve) => child.once('message', resolve)), failure]);
    return { child, ready: answer(), ask: <T>(request: string) => (child.send(request), answer<T>()) };
}

export async function compare(program: string, jobs: Job[], rounds: number, isCapped: boolean): Promise<Result> {
    const { group, name } = WORKLOADS[jobs[0].workload];
    const result: Result = jobs.map(({ subject }) => ({ subject, times: [] }));
    const processes = jobs.map((job) => start(program, job));
    const askAll = <T>(request: string) => Promise.all(processes.map(({ ask }) => ask<T>(request)));
    try {
        await Promise.all(processes.map(({ ready }) => ready));
        if (group === SCALING) {
            (await askAll<Memory>('memory')).forEach((memory, i) => result[i].memory = memory);
        }
        await askAll('warm');
        const end = performance.now() + BUDGET_MS;
        for (let round = 0; round < rounds && !(isCapped && round >= MIN_ROUNDS && performance.now() > end); round++) {
            for (const i of round % 2 ? [...jobs.keys()].reverse() : jobs.keys()) {
                result[i].times.push(await processes[i].ask<number>('time'));
            }
        }
        const digests = group === SCALING ? [] : await askAll<string>('digest');
        const other = digests.findIndex((digest) => digest !== digests[0]);
        if (other > 0) {
            throw new Error(`${name}: the result of ${jobs[other].subject} differs from that of ${jobs[0].subject}.`);
        }
        return result;
    } finally {
        processes.forEach(({ child }) => child.kill());
    }
}
