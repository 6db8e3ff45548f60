// One library on one workload, in a process of its own. It sets up, and then does what its parent asks.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

import { Bench } from 'tinybench';

import { loadSubject } from './subjects.js';
import { WORKLOADS } from './workloads/index.js';
import { byIndex, iterate } from './workloads/steps.js';

export interface Job { workload: number; subject: string; library: string; files: string; cpu: boolean }

/** In bytes: how much the process grew during its first run, and how much of that the result holds. */
export interface Memory { grown: number; kept: number }

/** Every so many cells are compared. It is prime, so that it keeps in step with no pattern in the data. */
const SAMPLE = 97;

function makeBusy(subject, file) {
    const table = subject.read(file('ten-types'), false);
    subject.objects(subject.read(file('wide'), true).selectAt(Array.from({ length: 24 }, (_, i) => 100 + i)));
    subject.objects(table);
    const recent = [];
    for (let i = 0; i < table.numCols; i++) {
        const column = table.getChildAt(i);
        const values = Array.from(column, (cell) => i === table.numCols - 1 && cell ? [...cell as number[]] : cell);
        for (const each of [column, subject.build(values, column.type)]) {
            byIndex(each, recent, 1023);
            iterate(each, recent, 1023);
        }
    }
}

function text(cell): string {
    if (cell instanceof Uint8Array) {
        return Buffer.from(cell.buffer, cell.byteOffset, cell.length).toString('hex');
    }
    if (typeof cell === 'object' && cell !== null) {
        return `[${Array.from(Symbol.iterator in cell ? cell : Object.entries(cell), text)}]`;
    }
    return `${typeof cell}:${cell}`;
}

function digest(cells: Iterable<unknown>): string {
    const hash = createHash('sha1');
    let count = 0;
    for (const cell of cells) {
        if (count++ % SAMPLE === 0) {
            hash.update(`${text(cell)};`);
        }
    }
    return hash.update(`${count}`).digest('hex');
}

function live(): number {
    gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
}

function memory(run: () => unknown): Memory {
    const before = live(), { rss } = process.memoryUsage();
    const results = [run()];
    const grown = process.memoryUsage.rss() - rss;
    const kept = live() - before;
    // Held until here, so that the collector leaves it.
    results.pop();
    return { grown, kept };
}

function cpuTime(): number {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
}

/** The mean time of a run, in milliseconds, so that the collection of its garbage counts. */
function time(run: () => unknown, duration: number, { cpu }: Job): number {
    const bench = new Bench({ ...cpu && { now: cpuTime }, time: duration, iterations: 1, warmup: false, throws: true });
    return bench.add('run', () => void run(), { async: false }).runSync()[0].result.latency.mean;
}

async function serve(job: Job) {
    const workload = WORKLOADS[job.workload];
    const subject = await loadSubject(job.subject, job.library);
    const file = (name: string) => new Uint8Array(fs.readFileSync(path.join(job.files, name)));
    if (workload.busy) {
        makeBusy(subject, file);
    }
    const { run, cells } = await workload.prepare(subject, file);
    // A short run needs many repeats before the engine has optimized it.
    const warm = () => time(run, 150, job) < 25 && time(run, 500, job);
    const requests = { memory: () => memory(run), digest: () => digest(cells()), warm, time: () => time(run, 80, job) };
    process.on('message', (request: string) => process.send(requests[request]()));
    process.send('ready');
}

await serve(JSON.parse(process.argv[2]));
