import fs from 'node:fs';
import path from 'node:path';

import { commit, expectRefusal, git, Sandbox, writeTree } from './sandbox.js';
import { constants, NAMES, SERIES } from './upstream.js';

const EXTRA = 'feat: Add an extra\n\nIt is needed.\n\nPatch: gamma/extra';

describe('apply', () => {
    test('makes one commit per patch on the pinned source', async () => {
        const box = await Sandbox.create();
        await box.succeed('apply');
        expect(
            git(box.checkout, 'log', '--reverse', '--format=%B%x00', 'v21.2.0..').split('\0').map((text) => text.trim()),
        )
            .toEqual([...SERIES.map(({ message }) => message), '']);
        expect(box.read('upstream/checkout/src/values.ts')).toBe(constants({ 5: 500, 7: 70 }));
        expect(git(box.checkout, 'status', '--porcelain')).toBe('');
        expect(fs.readdirSync(box.temporary)).toEqual([]);
    });

    test('gives the same commits, files and patches under a hostile git configuration', async () => {
        const [plain, hostile] = [await Sandbox.applied(), await Sandbox.create()];
        hostile.makeGitHostile();
        await hostile.succeed('apply');
        expect(git(hostile.checkout, 'rev-parse', 'HEAD')).toBe(git(plain.checkout, 'rev-parse', 'HEAD'));
        expect(hostile.snapshot('upstream/checkout/src')).toEqual(plain.snapshot('upstream/checkout/src'));

        fs.appendFileSync(path.join(hostile.checkout, '.git', 'config'), '[diff]\nnoprefix = true\ncontext = 1\n');
        fs.rmSync(hostile.path('patches'), { recursive: true });
        await hostile.succeed('export', '--force');
        expect(hostile.snapshot('patches')).toEqual(plain.snapshot('patches'));
    });

    test('reads CRLF, a byte-order mark and comments, and export leaves them be', async () => {
        const box = await Sandbox.create();
        box.edit('patches/series', (text) => `# The order\n\n${text}`);
        box.list('patches').forEach((file) =>
            box.edit(`patches/${file}`, (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`)
        );
        const before = box.snapshot('patches');
        await box.succeed('apply');
        await box.succeed('export');
        expect(box.read('upstream/checkout/src/values.ts')).toBe(constants({ 5: 500, 7: 70 }));
        expect(box.snapshot('patches')).toEqual(before);
    });

    test('reads what git format-patch writes', async () => {
        const box = await Sandbox.applied();
        const title = `feat: Add an extra${', and more'.repeat(9)}`;
        commit(box.checkout, `${title}\n\nIt is needed.`, { 'src/extra.ts': 'export { };\n' });
        writeTree(box.directory, {
            'patches/gamma/extra.patch': `${git(box.checkout, 'format-patch', '-1', '--stdout')}\n`,
        });
        git(box.checkout, 'reset', '--hard', 'HEAD^');
        box.edit('patches/series', (text) => `${text}gamma/extra.patch\n`);
        await box.succeed('apply');
        expect(git(box.checkout, 'log', '-1', '--format=%B')).toBe(`${title}\n\nIt is needed.\n\nPatch: gamma/extra`);
    });

    test.each([
        ['an edit', (box: Sandbox) => writeTree(box.checkout, { 'src/mode.ts': 'mine' })],
        ['a new file', (box: Sandbox) => writeTree(box.checkout, { 'src/new.ts': 'mine' })],
        ['a commit', (box: Sandbox) => commit(box.checkout, EXTRA, { 'src/new.ts': 'mine' })],
        ['a new message', (box: Sandbox) => git(box.checkout, 'commit', '--amend', '--message', EXTRA)],
        ['a commit behind a detached HEAD', (box: Sandbox) => {
            commit(box.checkout, EXTRA, { 'src/new.ts': 'mine' });
            git(box.checkout, 'checkout', '--detach', 'HEAD^');
        }],
    ])('does not discard %s', async (_, change) => {
        const box = await Sandbox.applied();
        change(box);
        const state = () => [box.snapshot('upstream/checkout/src'), git(box.checkout, 'show-ref', '--head')];
        const before = state();
        expectRefusal(await box.run('apply'), 'not exported');
        expect(state()).toEqual(before);
    });

    test('--force sets unexported work aside', async () => {
        const box = await Sandbox.applied();
        commit(box.checkout, EXTRA, { 'src/committed.ts': 'one' });
        writeTree(box.checkout, { 'src/untracked.ts': 'two' });
        const branch = /saved\/\w+/.exec(await box.succeed('apply', '--force'))![0];
        expect(box.list('upstream/checkout/src').filter((file) => /committed|untracked/.test(file))).toEqual([]);
        expect(git(box.checkout, 'show', `${branch}:src/committed.ts`)).toBe('one');
        expect(git(box.checkout, 'show', 'stash^3:src/untracked.ts')).toBe('two');
    });

    test('follows a change of the patches, and --if-stale does nothing without one', async () => {
        const box = await Sandbox.applied();
        box.edit('patches/alpha/flip.patch', (text) => text.replace('bigint', 'other'));
        await box.succeed('apply', '--if-stale');
        expect(box.read('upstream/checkout/src/mode.ts')).toContain('other');

        writeTree(box.checkout, { 'src/mode.ts': 'mine' });
        await box.succeed('apply', '--if-stale');
        expect(box.read('upstream/checkout/src/mode.ts')).toBe('mine');
    });

    test('names the patch, file and hunk that do not apply, and makes no checkout', async () => {
        const box = await Sandbox.create();
        box.edit(
            'patches/beta/apart.patch',
            (text) => text.replace(' export const line9 = 9', ' export const line9 = 0'),
        );
        expectRefusal(await box.run('apply'), 'patches/beta/apart.patch', 'src/values.ts: hunk 1 (@@ -4,7 +4,7 @@)');
        expect(fs.existsSync(box.checkout)).toBe(false);
    });

    test('refuses source that is not what the pin names', async () => {
        const box = await Sandbox.create();
        box.edit('node_modules/apache-arrow-upstream/src/Arrow.ts', (text) => `${text}\n`);
        expectRefusal(await box.run('apply'), 'does not hold the source of apache-arrow 21.2.0');
    });

    test('leaves alone a folder that is in the place of the checkout', async () => {
        const box = await Sandbox.create();
        writeTree(box.checkout, { 'src/mode.ts': 'mine' });
        expectRefusal(await box.run('apply'), 'no git repository');
        expect(box.snapshot('upstream/checkout')).toEqual({ 'src/mode.ts': 'mine' });
    });

    test.each([
        ['../escape.patch', 'expected topic/name.patch'],
        ['alpha/first.patch', 'listed twice'],
        ['alpha/none.patch', 'no such file'],
    ])('refuses the line %s in the order file', async (line, message) => {
        const box = await Sandbox.create();
        box.edit('patches/series', (text) => `${text}${line}\n`);
        expectRefusal(await box.run('apply'), line, message);
    });
});

describe('export', () => {
    test('writes patches that git am applies', async () => {
        const box = await Sandbox.applied();
        const tree = git(box.checkout, 'rev-parse', 'HEAD^{tree}');
        git(box.checkout, 'reset', '--hard', 'v21.2.0');
        git(box.checkout, 'am', ...NAMES.map((name) => box.path(`patches/${name}.patch`)));
        expect(git(box.checkout, 'rev-parse', 'HEAD^{tree}')).toBe(tree);
        expect(git(box.checkout, 'log', '-1', '--format=%s', 'HEAD~2')).toBe('feat: Raise it to 5·10²');
    });

    test('changes only the patch that was mended, though later ones touch its file', async () => {
        const box = await Sandbox.applied();
        const first = git(box.checkout, 'rev-parse', 'HEAD~3');
        writeTree(box.checkout, { 'src/values.ts': constants({ 5: 500, 7: 70, 20: 0 }) });
        git(box.checkout, 'commit', '--all', `--fixup=${first}`);
        expectRefusal(await box.run('export'), 'not folded', '--autosquash');

        git(box.checkout, 'rebase', '--interactive', '--autosquash', 'v21.2.0');
        expect(await box.succeed('export')).toBe('Wrote patches/alpha/first.patch\n');
        await box.succeed('apply');
        expect(box.read('upstream/checkout/src/values.ts')).toContain('line20 = 0');
    });

    test('adds, names and removes patches', async () => {
        const box = await Sandbox.applied();
        git(box.checkout, 'reset', '--hard', 'HEAD~2');
        commit(box.checkout, EXTRA, { 'src/extra.ts': 'export { };\n' });
        commit(box.checkout, 'fix: Have no trailer\n\nIt was forgotten.', { 'src/other.ts': 'export { };\n' });
        await box.succeed('export');
        const files = ['alpha/first.patch', 'alpha/second.patch', 'gamma/extra.patch', 'local/have-no-trailer.patch'];
        expect(box.read('patches/series')).toBe(`${files.join('\n')}\n`);
        expect(box.list('patches')).toEqual([...files, 'series']);
        expect(fs.existsSync(box.path('patches/beta'))).toBe(false);
    });

    test('keeps the name of a patch whose message gets a last paragraph', async () => {
        const box = await Sandbox.applied();
        git(box.checkout, 'commit', '--amend', '--message', `${SERIES[3].message}\n\nFixes: #12`);
        expect(await box.succeed('export')).toBe('Wrote patches/alpha/flip.patch\n');
        expect(box.read('patches/alpha/flip.patch')).toContain('Fixes: #12\n\nRequires: alpha/second\nMajor: 22\n');
    });

    test('keeps the list in docs/patches.md current', async () => {
        const box = await Sandbox.applied();
        const top = '# Patches\n\n<!-- export writes everything below this line. -->\n';
        writeTree(box.directory, { 'docs/patches.md': `${top}\nstale` });
        await box.succeed('export');
        expect(box.read('docs/patches.md')).toMatch(new RegExp(`^${top}\n## alpha\n`));
        expect(box.read('docs/patches.md')).toContain(
            '| [flip](../patches/alpha/flip.patch) | feat!: Flip the mode | second |  |\n',
        );
    });

    test('carries binary files, other encodings, odd names and deletions through apply', async () => {
        const box = await Sandbox.applied();
        fs.rmSync(path.join(box.checkout, 'src', 'mode.ts'));
        commit(box.checkout, EXTRA, {
            'test/bytes.bin': Buffer.from([0, 13, 10, 255]),
            'test/latin 1 é.txt': Buffer.from('caf\xE9  \nno newline', 'latin1'),
            'test/empty': '',
        });
        const tree = git(box.checkout, 'rev-parse', 'HEAD^{tree}');
        await box.succeed('export');
        fs.rmSync(box.checkout, { recursive: true });
        await box.succeed('apply');
        expect(git(box.checkout, 'rev-parse', 'HEAD^{tree}')).toBe(tree);
        expect(await box.succeed('export')).toBe('patches/ is up to date.\n');
    });

    test.each([
        ['uncommitted edits', 'src/new.ts', (box: Sandbox) => writeTree(box.checkout, { 'src/new.ts': '' })],
        [
            'a name that leaves patches/',
            'Patch: topic/name',
            (box: Sandbox) => commit(box.checkout, 'fix: A\n\nPatch: ../a', { a: '' }),
        ],
        [
            'a name used twice',
            'second one named',
            (box: Sandbox) => commit(box.checkout, 'fix: A\n\nPatch: beta/apart', { a: '' }),
        ],
        ['a message that git would cut', '---', (box: Sandbox) => commit(box.checkout, 'fix: A\n\nB\n---\nC', { a: '' })],
        [
            'a rebase under way',
            'rebase',
            (box: Sandbox) => git(box.checkout, '-c', 'sequence.editor=echo break >', 'rebase', '-i', 'HEAD^'),
        ],
        [
            'patches that have changed since',
            'has changed since',
            (box: Sandbox) => box.edit('patches/alpha/flip.patch', (text) => text.replace('Flip', 'Turn')),
        ],
        ['no checkout', 'Run apply first', (box: Sandbox) => fs.rmSync(box.checkout, { recursive: true })],
    ])('refuses %s, and writes nothing', async (_, message, change) => {
        const box = await Sandbox.applied();
        change(box);
        const before = box.snapshot('patches');
        expectRefusal(await box.run('export'), message);
        expect(box.snapshot('patches')).toEqual(before);
    });
});

test.each([
    ['a new commit', (box: Sandbox) => commit(box.checkout, EXTRA, { 'src/mine.ts': 'mine\n' })],
    ['a mended patch', (box: Sandbox) => {
        writeTree(box.checkout, { 'src/mine.ts': 'mine\n' });
        git(box.checkout, 'add', '--all');
        git(box.checkout, 'commit', '--amend', '--no-edit');
    }],
])('with %s and a changed patch file, apply and export both give steps that keep the two', async (_, change) => {
    const box = await Sandbox.applied();
    change(box);
    box.edit('patches/alpha/flip.patch', (text) => text.replace('bigint', 'theirs'));
    const stepsIn = ({ stderr }: { stderr: string }) => stderr.match(/(?<=^ {2})(lossless-arrow|git|\().*/gm) ?? [];
    const steps = stepsIn(await box.run('export'));
    expect(stepsIn(await box.run('apply'))).toEqual(steps);

    for (const [program, ...args] of steps.map((step) => step.split(' '))) {
        if (program === 'lossless-arrow') {
            await box.succeed(...args);
        } else {
            git(box.directory, ...program === 'git' ? args : ['-C', box.checkout, 'commit', '--amend', '--no-edit']);
        }
    }
    expect(Object.values(box.snapshot('patches')).join()).toMatch(/^(?=[^]*\n\+mine\n)(?=[^]*'theirs')/);
});
