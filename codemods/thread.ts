import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

import type { Report } from './report';
import type { RunOptions } from './run';

/** Babel's parser recurses once for each `+` and each `else if` of a chain, and the main thread's stack is 1 MB. */
const STACK_MEGABYTES = 256;

type Message = { readonly done: number; readonly total: number } | { readonly report: Report };

/** `run` in a thread of its own, which has a deep stack and leaves the main one free to show progress. */
export function runInThread(paths: readonly string[], { onProgress, ...options }: RunOptions): Promise<Report> {
    const worker = new Worker(__filename, {
        workerData: { paths, options },
        resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    });
    return new Promise((resolve, reject) => {
        worker.on('error', reject);
        worker.on('message', (message: Message) =>
            'report' in message ? resolve(message.report) : onProgress?.(message.done, message.total),
        );
    });
}

if (!isMainThread && require.main === module) {
    const post = (message: Message): void => parentPort!.postMessage(message);
    const onProgress = (done: number, total: number): void => post({ done, total });
    void import('./run.js')
        .then(({ run }) => run(workerData.paths, { ...workerData.options, onProgress }))
        .then((report) => post({ report }));
}
