import { parentPort, Worker, workerData } from 'node:worker_threads';

/** Runs the job that `file` serves on a thread of its own, which leaves this one free to answer Ctrl-C. */
export function runJob<Result>(file: string, input: unknown): Promise<Result> {
    return new Promise((resolve, reject) => {
        new Worker(file, { workerData: input }).once('message', resolve).once('error', reject);
    });
}

/** The other end of `runJob`. */
export function serveJob<Input, Result>(job: (input: Input) => Result): void {
    parentPort?.postMessage(job(workerData as Input));
}
