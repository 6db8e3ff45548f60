import { formatHeader, PRIVATE_TRAILERS, withoutTrailers } from '../series/header.js';
import { splitReproduction } from '../series/reproduction.js';
import type { Git } from '../system/git.js';
import type { Step } from './stacks.js';

/**
 * Makes the commits of the staged branches. A commit that differs from an existing one only in its date is not made
 * again: so a second run moves no branch, and a branch starts with the very commits of the branch that it requires.
 */
export class StagedCommits {
    private readonly known = new Map<string, string>();

    private constructor(
        private readonly git: Git,
        private readonly base: string,
        private readonly identity: NodeJS.ProcessEnv,
    ) { }

    public static async load(git: Git, base: string, identity: NodeJS.ProcessEnv): Promise<StagedCommits> {
        const commits = new StagedCommits(git, base, identity);
        const format = '--format=%H %T %P %an <%ae>%n%B';
        const log = await git.list(['log', '-z', '--no-notes', format, '--branches=lossless/*', `^${base}`, '--']);
        for (const record of log) {
            const space = record.indexOf(' ');
            commits.known.set(record.slice(space + 1).trimEnd(), record.slice(0, space));
        }
        return commits;
    }

    /** The last commit of `steps` on the base. */
    public async tipOf(steps: readonly Step[]): Promise<string> {
        const author = `${this.identity.GIT_AUTHOR_NAME} <${this.identity.GIT_AUTHOR_EMAIL}>`;
        let head = this.base;
        for (const { patch, tree } of steps) {
            const header = { ...patch.header, body: splitReproduction(patch.header).reason };
            const message = formatHeader(withoutTrailers(header, PRIVATE_TRAILERS));
            const key = `${tree} ${head} ${author}\n${message.trimEnd()}`;
            head = this.known.get(key) ?? await this.git.commitTree(tree, head, message, this.identity);
            this.known.set(key, head);
        }
        return head;
    }
}
