import { parentPort, Worker, workerData } from 'node:worker_threads';

import { UserError } from '../errors.js';

/** Runs the job that `file` serves on a thread of its own, which leaves this one free to answer Ctrl-C. */
export function runJob<Result>(file: string, input: unknown): Promise<Result> {
    return new Promise((resolve, reject) => {
        // An error loses its class on the way here.
        new Worker(file, { workerData: input }).once('message', resolve)
            .once('error', (error: Error) => reject(error.name === 'UserError' ? new UserError(error.message) : error));
    });
}

/** The other end of `runJob`. */
export function serveJob<Input, Result>(job: (input: Input) => Result): void {
    parentPort?.postMessage(job(workerData as Input));
}
