import fs from 'node:fs';
import path from 'node:path';

import { UserError } from '../errors.js';
import { run, type RunOptions, type RunResult } from './process.js';

export type GitOptions = Omit<RunOptions, 'cwd'>;

export const AUTHOR = { name: 'The lossless-arrow authors', email: 'lossless-arrow@example.invalid' };

// Git for Windows knows this name too.
const NOTHING = '/dev/null';

// The global and system files are not read at all. These outrank a repository's own file, and git's default paths.
const SETTINGS = [
    'apply.ignoreWhitespace=no',
    'commit.gpgSign=false',
    `core.attributesFile=${NOTHING}`,
    'core.autocrlf=false',
    `core.excludesFile=${NOTHING}`,
    'core.fsmonitor=false',
    `core.hooksPath=${NOTHING}`,
    'core.quotePath=false',
    'core.safecrlf=false',
    'diff.suppressBlankEmpty=false',
    'gc.auto=0',
    'i18n.commitEncoding=UTF-8',
    'i18n.logOutputEncoding=UTF-8',
    'log.showSignature=false',
    'maintenance.auto=false',
    'rerere.enabled=false',
    // The user's list of trusted repositories is not read either. Clone.open has their own git rule on a clone first.
    'safe.directory=*',
].flatMap((setting) => ['-c', setting]);

/** A repository, driven so that neither the user's configuration nor `GIT_*` variables change a result. */
export class Git {
    public constructor(public readonly directory: string) { }

    public static async init(directory: string): Promise<Git> {
        fs.mkdirSync(directory, { recursive: true });
        const git = new Git(directory);
        await git.text(['init', '--quiet', '--template=']);
        return git;
    }

    /** A path inside the `.git` directory of a repository made by `init`. */
    public internalPath(...parts: string[]): string {
        return path.join(this.directory, '.git', ...parts);
    }

    public attempt(args: readonly string[], options: GitOptions = {}): Promise<RunResult> {
        const env = { ...isolatedEnvironment(), ...options.env };
        return run('git', [...SETTINGS, ...args], { cwd: this.directory, env, input: options.input });
    }

    public async bytes(args: readonly string[], options?: GitOptions): Promise<Buffer> {
        const { ok, stdout, stderr } = await this.attempt(args, options);
        if (!ok) {
            throw new UserError(`git ${args[0]} failed in ${this.directory}: ${stderr.trim() || stdout.toString().trim()}`);
        }
        return stdout;
    }

    public async text(args: readonly string[], options?: GitOptions): Promise<string> {
        return (await this.bytes(args, options)).toString().trimEnd();
    }

    /** The output of a command that prints one item to a line or, with `-z`, ends each with a NUL. */
    public async list(args: readonly string[], options?: GitOptions): Promise<string[]> {
        return (await this.text(args, options)).split(args.includes('-z') ? '\0' : '\n').filter(Boolean);
    }

    /** The object that `revision` names, if there is one. */
    public async resolve(revision: string): Promise<string | undefined> {
        const { ok, stdout } = await this.attempt(['rev-parse', '--verify', '--quiet', '--end-of-options', revision]);
        return ok ? stdout.toString().trim() : undefined;
    }

    public commitTree(tree: string, parent: string, message: string, env?: NodeJS.ProcessEnv): Promise<string> {
        return this.text(['commit-tree', tree, '-p', parent], { input: message, env });
    }

    /** Copies the objects that `revisions` reach into another repository. `^commit` leaves out what it reaches. */
    public async copyObjects(revisions: readonly string[], target: Git): Promise<void> {
        const pack = await this.bytes(['pack-objects', '--quiet', '--revs', '--stdout'], {
            input: `${revisions.join('\n')}\n`,
        });
        await target.text(['unpack-objects', '-q'], { input: pack });
    }
}

function isolatedEnvironment(): NodeJS.ProcessEnv {
    const inherited = Object.entries(process.env).filter(([name]) => !/^GIT_(?!EXEC_PATH$)/i.test(name));
    return {
        ...Object.fromEntries(inherited),
        GIT_CONFIG_GLOBAL: NOTHING,
        GIT_CONFIG_NOSYSTEM: '1',
        GIT_ATTR_NOSYSTEM: '1',
        GIT_NO_REPLACE_OBJECTS: '1',
        GIT_LITERAL_PATHSPECS: '1',
        GIT_TERMINAL_PROMPT: '0',
        GIT_EDITOR: 'true',
        // With a fixed author and date, the same series always gives the same commits.
        GIT_AUTHOR_NAME: AUTHOR.name,
        GIT_AUTHOR_EMAIL: AUTHOR.email,
        GIT_AUTHOR_DATE: '946684800 +0000',
        GIT_COMMITTER_NAME: AUTHOR.name,
        GIT_COMMITTER_EMAIL: AUTHOR.email,
        GIT_COMMITTER_DATE: '946684800 +0000',
        LC_ALL: 'C',
    };
}
