import { UserError } from '../errors.js';
import type { Git } from '../system/git.js';

/** The commit that the branches start from. */
export interface Base {
    commit: string;
    /** Its short hash and its subject. */
    label: string;
    /** The branch that stands for upstream in this clone, if one does. */
    upstream?: string;
    /** How many commits of HEAD are not in the base. They are counted only if the user named none. */
    leftOut: number;
    /** How many commits of the base upstream lacks, and every pull request would therefore have. */
    local: number;
}

const UPSTREAM_URL = /github\.com[:/]apache\/arrow-js(\.git)?\/? /i;

/** `ref`, or by default the newest commit of HEAD that upstream has too. */
export async function resolveBase(git: Git, ref: string | undefined): Promise<Base> {
    const { directory } = git;
    const start = await git.resolve(`${ref ?? 'HEAD'}^{commit}`);
    if (!start && ref !== undefined) {
        throw new UserError(`${directory} has no branch, tag or commit "${ref}".`);
    }
    if (!start || !await git.resolve(`${start}:src/Arrow.ts`)) {
        throw new UserError(`${directory} is not a clone of apache/arrow-js: ${ref ?? 'HEAD'} has no src/Arrow.ts.`);
    }
    const current = await git.text(['branch', '--show-current']);
    if (ref === undefined && current.startsWith('lossless/')) {
        throw new UserError(`${directory} is on ${current}, a staged branch. Name the base, as in --base main.`);
    }
    const upstream = await upstreamBranch(git);
    const shared = upstream && (await git.attempt(['merge-base', start, upstream])).stdout.toString().trim();
    const commit = ref === undefined && shared ? shared : start;
    const count = async (from: string, to: string): Promise<number> => Number(await git.text(['rev-list', '--count', `${from}..${to}`]));
    return {
        commit,
        label: await git.text(['log', '-1', '--format=%h ("%s")', commit]),
        upstream: shared ? upstream.replace(/^refs\/\w+\//, '') : undefined,
        leftOut: await count(commit, start),
        local: shared ? await count(shared, commit) : 0,
    };
}

/** The main branch of the remote that is apache/arrow-js, or else of the likeliest other remote, or else the local one. */
async function upstreamBranch(git: Git): Promise<string | undefined> {
    const remotes = await git.list(['remote', '--verbose']);
    const nameOf = (line: string): string => line.split('\t')[0];
    const likeliest = [...remotes.filter((line) => UPSTREAM_URL.test(line)).map(nameOf), 'upstream', 'origin', ...remotes.map(nameOf)];
    const refs = await git.list(['for-each-ref', '--format=%(refname)', 'refs/remotes', 'refs/heads']);
    return [...likeliest.map((remote) => `refs/remotes/${remote}`), 'refs/heads']
        .flatMap((prefix) => ['main', 'master', 'HEAD'].map((branch) => `${prefix}/${branch}`))
        .find((candidate) => refs.includes(candidate));
}
