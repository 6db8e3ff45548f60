import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

import { adopt, type Flavor, projectDir } from './projects.js';

const SERVER = `
    import { createRequire } from 'node:module';
    import { workerData } from 'node:worker_threads';
    const { port, answered } = workerData;
    const require = createRequire(import.meta.url);
    port.on('message', async ({ body, input }) => {
        try {
            const arrow = await import('apache-arrow');
            port.postMessage({ value: await eval('(async (arrow, require, input) => {\\n' + body + '\\n})')(arrow, require, input) });
        } catch (error) {
            port.postMessage({ error: String(error?.stack ?? error) });
        }
        Atomics.store(answered, 0, 1);
        Atomics.notify(answered, 0);
    });`;
const PATIENCE_MS = 240_000;

const threads = new Map();

afterAll(() => Promise.all([...threads.values()].map(async ({ worker, file }) => {
    await worker.terminate();
    fs.rmSync(file);
})));

function start(flavor: Flavor) {
    const file = path.join(projectDir(flavor), `thread-${randomUUID()}.mjs`);
    fs.writeFileSync(file, SERVER);
    const { port1, port2 } = new MessageChannel();
    const answered = new Int32Array(new SharedArrayBuffer(4));
    return { file, answered, port: port1, worker: new Worker(file, { workerData: { port: port2, answered }, transferList: [port2] }) };
}

/**
 * `evaluate` without the cost of a new process: the calls of one test file share a thread, and so the loaded library.
 * What a body registers or sets as a default stays for the next one.
 */
export function evaluateWarm<T = unknown>(flavor: Flavor, body: string, input?: unknown): T {
    if (!threads.has(flavor)) {
        threads.set(flavor, start(flavor));
    }
    const { port, answered } = threads.get(flavor);
    Atomics.store(answered, 0, 0);
    port.postMessage({ body, input });
    Atomics.wait(answered, 0, 0, PATIENCE_MS);
    const { value, error } = receiveMessageOnPort(port)?.message ?? { error: 'The thread did not answer.' };
    if (error) {
        throw new Error(error);
    }
    return adopt(value) as T;
}
