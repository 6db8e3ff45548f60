import spawn from 'cross-spawn';

import { errorCode, UserError } from '../errors.js';
import { isUninterrupted, onEarlyExit } from './cleanup.js';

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
            reject(errorCode(error) === 'ENOENT'
                ? new UserError(`${program} was not found on the PATH. Install ${program} and run this again.`)
                : error);
        });
        child.on('close', (status) => {
            withdraw();
            resolve({ ok: status === 0, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString() });
        });
    });
}
