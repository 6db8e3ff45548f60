import fs from 'node:fs';
import path from 'node:path';

import { UserError } from '../errors.js';
import { Git } from '../system/git.js';
import { run, type RunResult } from '../system/process.js';

// These would point git at another repository than the one that the user named.
const LOCATION = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|NAMESPACE|PREFIX|\w*OBJECT_DIRECTOR(Y|IES))$/i;

/** What the user is told to call their fork, if the clone knows none. */
export const DEFAULT_REMOTE = 'fork';

export interface Fork {
    remote: string;
    owner: string;
}

/** The user's clone of apache/arrow-js. Their git configuration gives the identity, and nothing else. */
export class Clone {
    private constructor(
        public readonly git: Git,
        /** Where the repository keeps what all of its work trees share. */
        public readonly gitDirectory: string,
    ) { }

    public static async open(location: string): Promise<Clone> {
        if (!fs.statSync(location, { throwIfNoEntry: false })?.isDirectory()) {
            throw new UserError(`${location} is not a git repository: there is no such directory.`);
        }
        const directory = fs.realpathSync(location);
        const { ok, stdout, stderr } = await runAsUser(directory, ['rev-parse', '--git-common-dir', '--show-cdup']);
        if (!ok && !stderr.includes('not a git repository')) {
            throw new UserError(`git cannot open ${location}: ${stderr.replace(/^fatal: /, '').trim()}`);
        }
        const [gitDirectory, toRoot = ''] = stdout.toString().split('\n');
        const root = path.resolve(directory, toRoot);
        // A plain folder inside some other repository is not what the user meant.
        if (!ok || (toRoot !== '' && !fs.existsSync(path.join(root, 'src', 'Arrow.ts')))) {
            throw new UserError(`${location} is not a git repository. Pass the path of your clone of apache/arrow-js.`);
        }
        return new Clone(new Git(root), path.resolve(directory, gitDirectory));
    }

    /** The environment under which a commit is the user's own. */
    public async identity(): Promise<NodeJS.ProcessEnv> {
        const env: NodeJS.ProcessEnv = {};
        // Left to itself, git makes up an address from the host name.
        const noGuess = process.env.EMAIL ? [] : ['-c', 'user.useConfigOnly=true'];
        for (const role of ['AUTHOR', 'COMMITTER']) {
            const { stdout } = await runAsUser(this.git.directory, [...noGuess, 'var', `GIT_${role}_IDENT`]);
            const identity = /^(.+) <(.*)> (\d+ [+-]\d+)/.exec(stdout.toString());
            if (!identity) {
                throw new UserError('The staged commits carry your name, and git does not know it. Set user.name and '
                    + `user.email with git config in ${this.git.directory}.`);
            }
            [, env[`GIT_${role}_NAME`], env[`GIT_${role}_EMAIL`]] = identity;
            env[`GIT_${role}_DATE`] = `@${identity[3]}`;
        }
        return env;
    }

    /** The commit of each local branch, or of each branch of a remote as it was last fetched or pushed. */
    public async branches(remote?: string): Promise<Map<string, string>> {
        const prefix = remote ? `refs/remotes/${remote}/` : 'refs/heads/';
        const lines = await this.git.list(['for-each-ref', '--format=%(refname) %(objectname)', prefix]);
        return new Map(lines.map((line) => line.slice(prefix.length).split(' ') as [string, string]));
    }

    /** The branches that some work tree has checked out, or is rebasing. */
    public async busyBranches(): Promise<Set<string>> {
        const lines = await this.git.list(['worktree', 'list', '--porcelain']);
        const linked = path.join(this.gitDirectory, 'worktrees');
        const names = fs.existsSync(linked) ? fs.readdirSync(linked) : [];
        const rebasing = [this.gitDirectory, ...names.map((name) => path.join(linked, name))]
            .flatMap((directory) => ['rebase-merge', 'rebase-apply'].map((kind) => path.join(directory, kind, 'head-name')))
            .filter((file) => fs.existsSync(file))
            .map((file) => `branch ${fs.readFileSync(file, 'utf8').trim()}`);
        return new Set([...lines, ...rebasing].flatMap((line) => /^branch refs\/heads\/(.*)/.exec(line)?.[1] ?? []));
    }

    /** A remote that is someone's GitHub fork, `origin` for preference. */
    public async fork(): Promise<Fork | undefined> {
        const forks = (await this.git.list(['remote', '--verbose'])).flatMap((line) => {
            const [, remote, owner] = /^(\S+)\t.*github\.com[:/]([\w-]+)\/.* \(push\)$/.exec(line) ?? [];
            return remote && owner.toLowerCase() !== 'apache' ? [{ remote, owner }] : [];
        });
        return forks.find(({ remote }) => remote === 'origin') ?? forks[0];
    }
}

function runAsUser(cwd: string, args: readonly string[]): Promise<RunResult> {
    const inherited = Object.entries(process.env).filter(([name]) => !LOCATION.test(name));
    return run('git', args, { cwd, env: { ...Object.fromEntries(inherited), LC_ALL: 'C' } });
}
