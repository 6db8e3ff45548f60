import spawn from 'cross-spawn';

import { errorCode, UserError } from '../errors.js';
import { isUninterrupted, onEarlyExit } from './cleanup.js';

const GRACE_MS = 5000;

export interface RunOptions {
    cwd?: string;
    env?: NodeJS.ProcessEnv;
    input?: string | Buffer;
}

export interface RunResult {
    ok: boolean;
    stdout: Buffer;
    stderr: string;
}

/** Runs a program to its end. A non-zero exit is a result; only a program that cannot start is an error. */
export function run(program: string, args: readonly string[], options: RunOptions = {}): Promise<RunResult> {
    return new Promise((resolve, reject) => {
        // Ctrl-C goes to the whole process group, so a step that must finish gets a group of its own.
        const detached = isUninterrupted() && process.platform !== 'win32';
        const child = spawn(program, args, { cwd: options.cwd, env: options.env, detached });
        const withdraw = onEarlyExit(() => void child.kill('SIGKILL'));
        const stdout: Buffer[] = [];
        const stderr: Buffer[] = [];
        child.stdout?.on('data', (chunk: Buffer) => stdout.push(chunk));
        child.stderr?.on('data', (chunk: Buffer) => stderr.push(chunk));
        // A program that exits before it has read its input reports why through its status.
        child.stdin?.on('error', () => undefined).end(options.input);
        child.on('error', (error) => {
            withdraw();
            reject(startFailure(program, error));
        });
        child.on('close', (status) => {
            withdraw();
            resolve({ ok: status === 0, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString() });
        });
    });
}

/**
 * Runs a program with its output on our stderr, and tells whether it succeeded. If `signal` aborts, the program and all
 * that it started are ended before this returns, so that none of them writes a file afterwards.
 */
export function runVisibly(
    program: string, args: readonly string[], { cwd, env, signal }: RunOptions & { signal: AbortSignal },
): Promise<boolean> {
    return new Promise((resolve, reject) => {
        const onWindows = process.platform === 'win32';
        const child = spawn(program, args, { cwd, env, stdio: ['ignore', 2, 2], detached: !onWindows });
        const kill = (how: NodeJS.Signals): void => {
            try {
                if (onWindows) {
                    spawn.sync('taskkill', ['/pid', String(child.pid), '/t', '/f']);
                } else {
                    process.kill(-Number(child.pid), how);
                }
            } catch {
                // Nothing is left of its process group.
            }
        };
        let timer: NodeJS.Timeout | undefined;
        const stop = (): void => {
            kill('SIGINT');
            timer = setTimeout(kill, GRACE_MS, 'SIGKILL');
        };
        const settle = (how: () => void): void => {
            signal.removeEventListener('abort', stop);
            clearTimeout(timer);
            if (signal.aborted) {
                kill('SIGKILL');
            }
            how();
        };
        signal.addEventListener('abort', stop);
        child.on('error', (error) => settle(() => reject(startFailure(program, error))));
        child.on('exit', (status) => settle(() => resolve(status === 0 && !signal.aborted)));
    });
}

function startFailure(program: string, error: Error): Error {
    return errorCode(error) === 'ENOENT'
        ? new UserError(`${program} was not found on the PATH. Install ${program} and run this again.`)
        : error;
}
