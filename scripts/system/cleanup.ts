import { constants } from 'node:os';

type Task = () => void;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const tasks = new Set<Task>();
const controllers = new Set<AbortController>();
let openSections = 0;
let deferredSignal: NodeJS.Signals | undefined;
let listening = false;

/** Runs `task` if the process ends early, newest task first. Returns a function that withdraws it. */
export function onEarlyExit(task: Task): () => void {
    listen();
    tasks.add(task);
    return () => void tasks.delete(task);
}

/** Runs steps that must happen together. A signal takes effect once they are done. */
export async function uninterrupted<T>(steps: () => Promise<T>): Promise<T> {
    listen();
    openSections++;
    try {
        return await steps();
    } finally {
        if (--openSections === 0 && deferredSignal) {
            interrupt(deferredSignal);
        }
    }
}

/** Runs steps that answer a signal themselves, so that they can wait for a child and then tidy up. */
export async function interruptible<T>(steps: (signal: AbortSignal) => Promise<T>): Promise<T> {
    listen();
    const controller = new AbortController();
    controllers.add(controller);
    try {
        return await steps(controller.signal);
    } finally {
        controllers.delete(controller);
    }
}

export function isUninterrupted(): boolean {
    return openSections > 0;
}

function listen(): void {
    if (!listening) {
        listening = true;
        process.on('exit', runTasks);
        SIGNALS.forEach((signal) => process.on(signal, interrupt));
    }
}

function interrupt(signal: NodeJS.Signals): void {
    if (controllers.size > 0) {
        process.exitCode = 128 + constants.signals[signal];
        controllers.forEach((controller) => controller.abort());
    } else if (openSections > 0) {
        deferredSignal = signal;
    } else {
        process.exit(128 + constants.signals[signal]);
    }
}

function runTasks(): void {
    for (const task of [...tasks].reverse()) {
        try {
            task();
        } catch {
            // The process is ending, and the remaining tasks still have to run.
        }
    }
}
