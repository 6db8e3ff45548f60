import { UserError } from '../errors.js';
import type { Git } from '../system/git.js';

/** The commit that the branches start from. */
export interface Base {
    commit: string;
    /** Its short hash and its subject. */
    label: string;
    /** The branch or tag that stands for upstream in this clone, if one does. */
    upstream?: string;
    /** How many commits of HEAD are not in the base. They are counted only if the user named none. */
    leftOut: number;
    /** How many commits of the base upstream lacks, and every pull request would therefore have. */
    local: number;
    /** The user named none, and no remote is apache/arrow-js to say what upstream has. */
    isGuess: boolean;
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
    const remotes = await git.list(['remote', '--verbose']);
    const apache = remotes.filter((line) => UPSTREAM_URL.test(line)).map(nameOf);
    const upstream = await upstreamBranch(git, [...apache, 'upstream', 'origin', ...remotes.map(nameOf)])
        ?? await releaseBelow(git, start);
    const shared = upstream && (await git.attempt(['merge-base', start, upstream])).stdout.toString().trim();
    const commit = ref === undefined && shared ? shared : start;
    return {
        commit,
        label: await git.text(['log', '-1', '--format=%h ("%s")', commit]),
        upstream: shared ? upstream.replace(/^refs\/\w+\//, '') : undefined,
        leftOut: await count(git, `${commit}..${start}`),
        local: shared ? await count(git, `${shared}..${commit}`) : 0,
        isGuess: ref === undefined && !apache.some((remote) => shared && upstream.startsWith(`refs/remotes/${remote}/`)),
    };
}

/** How many commits of the base, its first aside, that person committed. Upstream's are committed by GitHub. */
export function commitsBy(git: Git, { commit }: Base, email: string | undefined): Promise<number> {
    return count(git, '--min-parents=1', '--fixed-strings', `--committer=<${email}>`, commit);
}

async function count(git: Git, ...selection: string[]): Promise<number> {
    return Number(await git.text(['rev-list', '--count', ...selection, '--']));
}

function nameOf(remoteLine: string): string {
    return remoteLine.split('\t')[0];
}

/** The nearest release tag. A shallow clone of one tag has no main branch. */
async function releaseBelow(git: Git, commit: string): Promise<string | undefined> {
    const { ok, stdout } = await git.attempt(['describe', '--tags', '--abbrev=0', '--match=v[0-9]*', commit]);
    return ok ? `refs/tags/${stdout.toString().trim()}` : undefined;
}

/** The main branch of the first of these remotes that has one, or else the local one. */
async function upstreamBranch(git: Git, likeliest: readonly string[]): Promise<string | undefined> {
    const refs = await git.list(['for-each-ref', '--format=%(refname)', 'refs/remotes', 'refs/heads']);
    return [...likeliest.map((remote) => `refs/remotes/${remote}`), 'refs/heads']
        .flatMap((prefix) => ['main', 'master', 'HEAD'].map((branch) => `${prefix}/${branch}`))
        .find((candidate) => refs.includes(candidate));
}
