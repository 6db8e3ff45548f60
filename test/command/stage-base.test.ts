import { commitsBy, resolveBase } from '../../scripts/stage/base.js';
import { Git } from '../../scripts/system/git.js';
import { commit, git, scratchDirectory } from './sandbox.js';

/** A clone with a release, and a commit of the user's on it. */
function cloneOn(branch: string): string {
    const clone = scratchDirectory();
    git(clone, 'init', '--quiet', `--initial-branch=${branch}`);
    commit(clone, 'Release', { 'src/Arrow.ts': '' });
    git(clone, 'tag', 'v21.2.0');
    commit(clone, 'My experiment', { 'secret.txt': '' });
    return clone;
}

test('in a clone of one tag, which has no main branch, the base is that release', async () => {
    const clone = cloneOn('work');
    expect(await resolveBase(new Git(clone), undefined))
        .toMatchObject({ commit: git(clone, 'rev-parse', 'v21.2.0'), upstream: 'v21.2.0', leftOut: 1 });
});

test('where no remote is upstream, the user\'s own commits in the base are counted', async () => {
    const clone = new Git(cloneOn('main'));
    const base = await resolveBase(clone, undefined);
    expect(base.isGuess).toBe(true);
    expect([await commitsBy(clone, base, 'test@example.invalid'), await commitsBy(clone, base, 'est@example.invalid')]).toEqual([1, 0]);
});
