import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

/** What git says of the user's files. Unlike the patch commands, this follows the user's own configuration. */
export class Repositories {
    private readonly roots = new Map<string, string | undefined>();
    private readonly statuses = new Map<string, Status | Error>();

    /** The top of the work tree that a directory is in. */
    rootOf(directory: string): string | undefined {
        if (!this.roots.has(directory)) {
            const parent = path.dirname(directory);
            const here = fs.existsSync(path.join(directory, '.git'));
            this.roots.set(directory, here ? directory : parent === directory ? undefined : this.rootOf(parent));
        }
        return this.roots.get(directory);
    }

    /** Undefined when git cannot tell. */
    isIgnored(file: string): boolean | undefined {
        const status = this.statusOf(file);
        return status instanceof Error ? undefined : status?.ignored.has(file);
    }

    /** Why changing the file could lose work, if it could. */
    riskOf(file: string): string | undefined {
        const status = this.statusOf(file);
        if (status instanceof Error) {
            return `git could not tell whether it has uncommitted changes (${status.message})`;
        }
        const code = status?.changed.get(file);
        return code && (code === '??' ? 'it is not committed to git' : 'it has uncommitted changes');
    }

    private statusOf(file: string): Status | Error | undefined {
        const root = this.rootOf(path.dirname(file));
        if (root && !this.statuses.has(root)) {
            this.statuses.set(root, readStatus(root));
        }
        return root ? this.statuses.get(root) : undefined;
    }
}

interface Status {
    readonly changed: ReadonlyMap<string, string>;
    readonly ignored: ReadonlySet<string>;
}

function readStatus(root: string): Status | Error {
    // A file system monitor is a program that the repository names, and none of the user's code is to run.
    const args = [
        '--no-optional-locks',
        '-c',
        'core.fsmonitor=false',
        'status',
        '--porcelain',
        '-z',
        '--no-renames',
        '--untracked-files=all',
        '--ignored=matching',
        '--ignore-submodules=all',
    ];
    // Inside a git hook these point at the repository that is being committed to.
    const env = { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined };
    const { error, status, stdout, stderr } = spawnSync('git', args, {
        cwd: root,
        env,
        encoding: 'utf8',
        maxBuffer: 2 ** 30,
    });
    if (error || status !== 0) {
        return error ?? new Error(stderr.split('\n')[0]);
    }
    const entries = stdout
        .split('\0')
        .filter(Boolean)
        .map((entry) => [path.resolve(root, entry.slice(3)), entry.slice(0, 2)] as const);
    return {
        changed: new Map(entries.filter(([, code]) => code !== '!!')),
        ignored: new Set(entries.filter(([, code]) => code === '!!').map(([file]) => file)),
    };
}
