// One measurement: one workload, one library, in a process of its own.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

import { Bench } from 'tinybench';

import { loadSubject } from './subjects.js';
import { byIndex, iterate, WORKLOADS } from './workloads.js';

export interface Measurement {
    /** The median time of a run, in milliseconds. */
    time: number;
    /** The most that the process had grown at the end of a run, inputs included, in bytes. */
    memory: number;
    /** Of every cell of the result, if the job asks to verify it. */
    digest: string;
}

function makeBusy(subject, file) {
    const table = subject.read(file('ten-types'), false);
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
    return typeof cell === 'object' && cell !== null ? `[${Array.from(cell, text)}]` : `${typeof cell}:${cell}`;
}

async function measure([workloadIndex, name, library, directory, verify]): Promise<Measurement> {
    const workload = WORKLOADS[workloadIndex];
    const subject = await loadSubject(name, library);
    const idle = process.memoryUsage.rss();
    const file = (base: string) => new Uint8Array(fs.readFileSync(path.join(directory, base)));
    if (workload.busy) {
        makeBusy(subject, file);
    }
    const { run, cells } = await workload.prepare(subject, file);

    const bench = new Bench({ time: 250, iterations: 3, warmupTime: 100, warmupIterations: 1, throws: true });
    // Sampled, because on Linux a process starts with its parent's `maxRSS`.
    let memory = 0;
    const afterEach = () => void (memory = Math.max(memory, process.memoryUsage.rss() - idle));
    const [task] = bench.add(workload.name, () => void run(), { async: false, afterEach }).runSync();

    const hash = createHash('sha1');
    for (const cell of verify ? cells() : []) {
        hash.update(`${text(cell)};`);
    }
    return { time: task.result.latency.p50, memory, digest: hash.digest('hex') };
}

measure(JSON.parse(process.argv[2])).then((result) => console.log(JSON.stringify(result)));
