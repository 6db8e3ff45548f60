import fs from 'node:fs';
import path from 'node:path';

import { commit, expectRefusal, git, Sandbox, writeTree } from './sandbox.js';
import { constants, NAMES } from './upstream.js';

const BRANCHES = NAMES.map((name) => `lossless/${name}`).sort();

let box: Sandbox;
let clone: string;

beforeEach(async () => {
    box = await Sandbox.create();
    clone = box.makeClone();
});

const branches = () =>
    git(clone, 'branch', '--list', 'lossless/*', '--format=%(refname:short)').split('\n').filter(Boolean);
const refs = () => git(clone, 'show-ref', '--head');
const titles = (name: string) => git(clone, 'log', '--reverse', '--format=%s', `main..lossless/${name}`).split('\n');
const source = (name: string) => `${git(clone, 'show', `lossless/${name}:src/values.ts`)}\n`;
const text = (name: string) => box.read(`out/pull-requests/${name.replace(/\/(?=\w+$)/, '--')}.md`);

test('each branch holds its patch and what that requires, as the user\'s commits, without our trailers', async () => {
    await box.succeed('stage', clone);
    expect(branches()).toEqual(BRANCHES);
    expect(titles('beta/apart')).toEqual(['chore: Change the seventh line']);
    expect(source('beta/apart')).toBe(constants({ 7: 70 }));
    expect(titles('alpha/flip')).toEqual([
        'fix: Correct the fifth line',
        'feat: Raise it to 5·10²',
        'feat!: Flip the mode',
    ]);
    expect(git(clone, 'rev-parse', 'lossless/alpha/flip^')).toBe(git(clone, 'rev-parse', 'lossless/alpha/second'));
    expect(git(clone, 'log', '-1', '--format=%an <%ae>, %cn%n%B', 'lossless/alpha/second'))
        .toBe(
            'Zoë User <zoe@example.invalid>, Zoë User\nfeat: Raise it to 5·10²\n\nSome need more.\n#2 has the details.',
        );
    expect(git(clone, 'log', '--all', '--format=%B')).not.toMatch(/^(Patch|Requires|Major|\w+-Issue|Fails on stock):/m);
    git(clone, 'fsck', '--strict');
});

test('the texts have upstream\'s form', async () => {
    await box.succeed('stage', clone);
    expect(text('alpha/first')).toMatch(
        /^# fix: Correct the fifth line\n\n## What's Changed\n\nIt was 5, which is too small.\n\nCloses #1\./,
    );
    expect(text('alpha/first')).toContain('test/unit/first-tests.ts');
    expect(text('alpha/second')).toContain('Related to #2.');
    expect(text('alpha/second')).toContain('`lossless/alpha/first`: fix: Correct the fifth line');
    expect(text('alpha/flip')).toContain('- old-tests.ts\n- older-tests.ts');
    expect(NAMES.filter((name) => text(name).includes('Closes'))).toEqual(['alpha/first']);
    expect(NAMES.filter((name) => text(name).includes('**This contains breaking changes.**'))).toEqual(['alpha/flip']);
    expect(NAMES.filter((name) => text(name).includes('generated with an AI model'))).toEqual(NAMES);

    expect(box.list('out/pull-requests/issues')).toEqual(['alpha--flip.md', 'beta--apart.md']);
    expect(text('issues/beta/apart')).toContain('```js\nimport { line7 } from \'apache-arrow\';\n\nprocess.exit(line7 - 70);\n```');
    expect(text('issues/beta/apart')).toContain('> It has nothing to do with the fifth.\n');
    expect(text('beta/apart')).not.toContain('line7');
});

test('it prints the merge order and the lines to publish, and pushes nothing', async () => {
    const remote = path.join(box.home, 'remote.git');
    git(box.home, 'init', '--quiet', '--bare', remote);
    git(clone, 'remote', 'add', 'origin', remote);
    git(clone, 'remote', 'add', 'mine', 'git@github.com:zoe/arrow-js.git');
    const stdout = await box.succeed('stage', clone);

    expect([...stdout.matchAll(/^ +\d\. lossless\/(\S+)/gm)].map((match) => match[1]))
        .toEqual(['alpha/first', 'beta/apart', 'alpha/second', 'alpha/flip']);
    expect(stdout).toContain('gh issue create --repo apache/arrow-js --title \'Change the seventh line\'');
    expect(stdout).toContain('git push mine lossless/alpha/flip\n');
    expect(stdout).toContain(
        'gh pr create --repo apache/arrow-js --head zoe:lossless/alpha/flip --title \'feat!: Flip the mode\'',
    );
    expect(git(remote, 'for-each-ref')).toBe('');
});

test('the work tree, the index and the current branch stay as they are, even when run from inside the clone', async () => {
    writeTree(clone, { 'src/values.ts': 'staged' });
    git(clone, 'add', '--all');
    writeTree(clone, { 'src/values.ts': 'edited', 'notes.txt': 'untracked' });
    const state = () => [
        git(clone, 'status', '--porcelain', '--branch'),
        git(clone, 'diff'),
        git(clone, 'diff', '--cached'),
        git(clone, 'reflog'),
    ];
    const before = state();
    expect((await box.runIn(path.join(clone, 'src'), 'stage', '.')).status).toBe(0);
    expect(branches()).toEqual(BRANCHES);
    expect(state()).toEqual(before);
});

test('a second run changes nothing, at another time and under a hostile git configuration', async () => {
    await box.succeed('stage', clone);
    const state = () => [refs(), box.snapshot('out'), fs.statSync(box.path('out/pull-requests/alpha--first.md')).mtimeMs];
    const before = state();
    box.makeGitHostile();
    box.env.GIT_COMMITTER_DATE = '2031-01-01T00:00:00Z';
    expect((await box.succeed('stage', clone)).match(/\(unchanged/g)).toHaveLength(4);
    expect(state()).toEqual(before);
});

test('hooks and signing in the clone do not get in the way', async () => {
    box.makeGitHostile();
    git(clone, 'config', 'commit.gpgSign', 'true');
    git(clone, 'config', 'core.hooksPath', path.join(box.home, 'template', 'hooks'));
    await box.succeed('stage', clone);
    expect(source('alpha/second')).toBe(constants({ 5: 500 }));
});

test('--only, --base and --out choose the patches, the start and the place of the texts', async () => {
    git(clone, 'tag', '--annotate', '--message', 'Old', 'old');
    commit(clone, 'Later', { 'later.txt': '' });
    await box.succeed('stage', clone, '--only', 'alpha/second', '--base', 'old', '--out', 'my téxts');
    expect(branches()).toEqual(['lossless/alpha/first', 'lossless/alpha/second']);
    expect(git(clone, 'rev-parse', 'lossless/alpha/first^')).toBe(git(clone, 'rev-parse', 'main^'));
    expect(box.list('my téxts')).toEqual(['.written.json', 'alpha--first.md', 'alpha--second.md', 'commands.txt']);
});

test('its own branches follow the base, but not one with the user\'s commits, or one that is checked out', async () => {
    await box.succeed('stage', clone);
    git(clone, 'switch', 'lossless/alpha/flip');
    git(clone, 'commit', '--amend', '--message', 'Reworded after a review');
    expectRefusal(await box.run('stage', clone), '--base main');
    git(clone, 'switch', 'main');
    commit(clone, 'Later', { 'src/values.ts': constants({ 20: 0 }) });
    git(clone, 'worktree', 'add', '../elsewhere', 'lossless/beta/apart');
    writeTree(box.directory, { 'out/pull-requests/alpha--first.md': 'My words' });
    const kept = () => git(clone, 'rev-parse', 'lossless/alpha/flip', 'lossless/beta/apart');
    const before = kept();

    expectRefusal(
        await box.run('stage', clone),
        'alpha/flip has commits that stage did not make',
        'beta/apart is checked out',
    );
    expect(kept()).toBe(before);
    expect(source('alpha/second')).toBe(constants({ 5: 500, 20: 0 }));
    expect(text('alpha/first')).toBe('My words');
});

test('a branch of that name that it never made is left alone', async () => {
    git(clone, 'branch', 'lossless/beta/apart');
    expectRefusal(await box.run('stage', clone), 'lossless/beta/apart has commits');
    expect(git(clone, 'rev-parse', 'lossless/beta/apart')).toBe(git(clone, 'rev-parse', 'main'));
});

test('patches that the base has merged get no branch, and are no dependency', async () => {
    commit(clone, 'Merge both', { 'src/values.ts': constants({ 5: 500 }) });
    expect(await box.succeed('stage', clone)).toContain('alpha/first is in the base already');
    expect(branches()).toEqual(['lossless/alpha/flip', 'lossless/beta/apart']);
    expect(titles('alpha/flip')).toEqual(['feat!: Flip the mode']);
    expect(text('alpha/flip')).not.toContain('lossless/alpha/second');
});

test('an edited text is kept for a second clone and in a renamed folder, and the others are brought up to date', async () => {
    await box.succeed('stage', clone);
    writeTree(box.directory, { 'out/pull-requests/alpha--flip.md': 'My words', 'out/pull-requests/issues/beta--apart.md': 'Mine' });
    const second = box.makeClone('second', { 'src/values.ts': constants({ 5: 50 }) });
    expect(await box.succeed('stage', second)).toContain('Kept your edits to out/pull-requests/alpha--flip.md.');
    expect(text('alpha/second')).not.toContain('lossless/alpha/first');

    fs.renameSync(box.path('out/pull-requests'), box.path('out/moved'));
    await box.succeed('stage', clone, '--out', 'out/moved');
    expect([box.read('out/moved/alpha--flip.md'), box.read('out/moved/issues/beta--apart.md')]).toEqual(['My words', 'Mine']);
    expect(box.read('out/moved/alpha--second.md')).toContain('lossless/alpha/first');
});

test('it names the base, and leaves out local commits unless --base asks for them', async () => {
    const release = git(clone, 'rev-parse', '--short', 'HEAD');
    git(clone, 'remote', 'add', 'origin', 'git@github.com:zoe/arrow-js.git');
    git(clone, 'remote', 'add', 'apache', 'https://github.com/apache/arrow-js.git');
    git(clone, 'update-ref', 'refs/remotes/apache/main', 'HEAD');
    commit(clone, 'My experiment', { 'secret.txt': '' });
    git(clone, 'update-ref', 'refs/remotes/origin/main', 'HEAD');

    expect(await box.succeed('stage', clone, '--only', 'beta'))
        .toMatch(`Base: ${release} ("Release"), which is on apache/main.\nLeft out 1 commit of HEAD`);
    expect(git(clone, 'log', '--format=%s', 'lossless/beta/apart')).toBe('chore: Change the seventh line\nRelease');
    expect(await box.succeed('stage', clone, '--only', 'beta', '--base', 'HEAD')).toContain('warning: The base has 1 commit');
    expect(git(clone, 'log', '--format=%s', 'lossless/beta/apart')).toContain('My experiment');
});

test('a remade branch is pushed with --force-with-lease until the fork has it, but never over the commits of others', async () => {
    const pushLine = async () => /git push.*/.exec(await box.succeed('stage', clone, '--only', 'beta'))![0];
    const forkHas = (commit: string) => git(clone, 'update-ref', 'refs/remotes/fork/lossless/beta/apart', commit);
    const [plain, forced] = ['git push fork lossless/beta/apart', 'git push --force-with-lease fork lossless/beta/apart'];
    git(clone, 'remote', 'add', 'fork', 'git@github.com:zoe/arrow-js.git');
    expect(await pushLine()).toBe(plain);
    forkHas('lossless/beta/apart');
    commit(clone, 'Later', { 'later.txt': '' });
    expect([await pushLine(), await pushLine()]).toEqual([forced, forced]);
    forkHas('lossless/beta/apart');
    expect(await pushLine()).toBe(plain);
    forkHas('main');
    expect(await pushLine()).toBe(plain);
    expect(box.read('out/pull-requests/commands.txt')).toContain('git will refuse this push');
});

test('of many branches it shows the best that can be sent now, and a file has them all', async () => {
    await box.succeed('apply');
    for (const size of [6, 5, 4, 3, 2, 1]) {
        commit(box.checkout, `fix: Add\n\nWhy.\n\nPatch: many/size${size}`, { [`src/size${size}.ts`]: '//\n'.repeat(size) });
    }
    commit(box.checkout, 'fix: Add\n\nWhy.\n\nUpstream-Merged: https://example.invalid/9\nPatch: many/merged', { 'src/merged.ts': '' });
    await box.succeed('export');
    const lines = (await box.succeed('stage', clone)).trimEnd().split('\n');
    expect(lines).toContain('Do not send lossless/many/merged: upstream has it, as https://example.invalid/9.');
    expect(lines.slice(-7)).toEqual([
        '8 can be sent now, and 2 once others are merged. Best first:',
        '   1. lossless/alpha/first (created, needed by 2)',
        ...[1, 2, 3, 4].map((size) => `   ${size + 1}. lossless/many/size${size} (created)`),
        'out/pull-requests/commands.txt lists all 10, with their commands.',
    ]);
    expect(box.read('out/pull-requests/commands.txt').match(/^git push /gm)).toHaveLength(10);
});

test('the breaking branch updates the tests that expect milliseconds, and names one that it cannot', async () => {
    const [updated, changed] = ['test/unit/vector/vector-tests.ts', 'test/unit/builders/date-tests.ts'];
    const suite = (unit: string, end = '') => `suite('unit = ${unit}', () => {\n    check(when.getTime()${end});\n});\n`;
    commit(clone, 'Tests', { [updated]: suite('MILLI') + suite('DAY'), [changed]: 'rewritten();\n' });
    expect(await box.succeed('stage', clone, '--only', 'flip')).toContain(`${changed} has changed too much`);
    expect(`${git(clone, 'show', `lossless/alpha/flip:${updated}`)}\n`).toBe(suite('MILLI') + suite('DAY', ' / 86400000'));
    expect(git(clone, 'diff', '--name-only', 'main', 'lossless/alpha/second', '--', updated)).toBe('');
    expect(text('alpha/flip')).toContain(`\`${updated}\` (updated)`);
});

describe('bad input leaves no branch and no file', () => {
    const refuse = async (args: string[], ...parts: string[]) => {
        const before = refs();
        expectRefusal(await box.run('stage', ...args), ...parts);
        expect(refs()).toBe(before);
        expect(box.list('out')).toEqual([]);
        expect(fs.readdirSync(box.temporary)).toEqual([]);
    };

    test('a path that is no repository', async () => {
        await refuse([path.join(box.home, 'none')], 'not a git repository');
        await refuse([box.temporary], 'not a git repository');
    });

    test('a repository that is not arrow-js, and a folder inside one', async () => {
        git(box.home, 'init', '--quiet', 'other');
        await refuse([path.join(box.home, 'other')], 'not a clone of apache/arrow-js');
        commit(path.join(box.home, 'other'), 'Start', { 'lib/index.js': '' });
        await refuse([path.join(box.home, 'other')], 'not a clone of apache/arrow-js');
        await refuse([path.join(box.home, 'other', 'lib')], 'not a git repository');
    });

    test('an unknown ref or patch', async () => {
        await refuse([clone, '--base', 'nowhere'], '"nowhere"');
        await refuse([clone, '--base', '--all'], '"--all"');
        await refuse([clone, '--only', 'gamma'], ...NAMES);
    });

    test('no identity', async () => {
        git(clone, 'config', '--remove-section', 'user');
        await refuse([clone], 'user.name');
    });

    test('a conflict in a late patch', async () => {
        commit(clone, 'Later', { 'src/mode.ts': 'export const mode = \'other\';\n' });
        await refuse([clone], 'alpha/flip conflicts', 'src/mode.ts');
    });

    test('a branch that is in the way of one name', async () => {
        git(clone, 'branch', 'lossless/beta');
        await refuse([clone], 'refs/heads/lossless/beta');
    });

    test('a text that cannot be written', async () => {
        fs.mkdirSync(box.path('out/pull-requests/beta--apart.md'), { recursive: true });
        await refuse([clone], 'beta--apart.md');
    });
});
