import type { SpawnSyncOptions } from 'node:child_process';
import path from 'node:path';

import spawn from 'cross-spawn';

export const ROOT = path.resolve(__dirname, '..', '..');

export interface Outcome {
    status: number | null;
    stdout: string;
    stderr: string;
}

/** Runs a program as a user would from a shell: without the settings that `npm test` puts in the environment. */
export function attempt(program: string, args: string[], options: SpawnSyncOptions = {}): Outcome {
    const inherited = Object.entries(process.env)
        .filter(([name]) => !/^(npm_(config_(local_prefix|prefix|omit.*)|package_.*|lifecycle_.*)|GIT_.*)$/.test(name));
    const { error, status, stdout, stderr } = spawn.sync(program, args, {
        maxBuffer: 2 ** 30,
        ...options,
        env: { ...Object.fromEntries(inherited), ...options.env },
    });
    if (error) {
        throw error;
    }
    return { status, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** The output of a program that has to succeed. */
export function succeed(program: string, args: string[], options: SpawnSyncOptions = {}): string {
    const { status, stdout, stderr } = attempt(program, args, options);
    if (status !== 0) {
        throw new Error(`${path.basename(program)} exited with ${status}:\n${stderr}${stdout}`.slice(0, 20_000));
    }
    return stdout;
}

export function npm(cwd: string, ...args: string[]): string {
    return succeed('npm', [...args, '--no-audit', '--no-fund', '--no-update-notifier', '--prefer-offline'], { cwd });
}

/** For a program that uses no network. Where this variable is set, reading it is most of Node's start-up. */
export const OFFLINE = { NODE_EXTRA_CA_CERTS: undefined };
