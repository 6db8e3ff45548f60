import fs from 'node:fs';
import path from 'node:path';

import { GIT_HEAD, serveRegistry } from './registry.js';
import { expectRefusal, git, Sandbox, writeTree } from './sandbox.js';
import { BASE, constants, NAMES } from './upstream.js';

const withValues = (values: string) => ({ ...BASE, 'src/values.ts': values });
const withoutMode = Object.fromEntries(Object.entries(BASE).filter(([file]) => file !== 'src/mode.ts'));
const [SHIFTED, MERGED_ONE, MERGED_TWO, CONFLICT, DELETED, NO_SOURCE] = [
    '22.0.0',
    '21.3.0',
    '21.4.0',
    '21.5.0',
    '21.6.0',
    '21.7.0',
];

let registry: Awaited<ReturnType<typeof serveRegistry>>;
let box: Sandbox;

beforeAll(async () => {
    registry = await serveRegistry({
        '21.2.0': BASE,
        [SHIFTED]: withValues(`// A new line\n${constants({ 3: 30 })}`),
        [MERGED_ONE]: withValues(constants({ 5: 50 })),
        [MERGED_TWO]: withValues(constants({ 5: 500, 20: 0 })),
        [CONFLICT]: withValues(constants({ 7: 77 })),
        [DELETED]: withoutMode,
        [NO_SOURCE]: {},
    });
});
afterAll(() => registry.close());

beforeEach(async () => {
    box = await Sandbox.applied();
    box.env.npm_config_registry = registry.url;
});

const order = () => box.read('patches/series').trim().split('\n').map((file) => file.replace('.patch', ''));
const values = () => box.read('upstream/checkout/src/values.ts');
const projectState = () => [
    box.snapshot('patches'),
    box.snapshot('node_modules'),
    box.read('package.json'),
    box.read('upstream/pin.json'),
    fs.readdirSync(box.directory),
];
const fullState = () => [
    projectState(),
    box.snapshot('upstream/checkout/src'),
    git(box.checkout, 'show-ref', '--head'),
    git(box.checkout, 'status', '--porcelain', '--branch'),
];

test('it moves the pin, the dependency and the patches, under a hostile git configuration too', async () => {
    box.makeGitHostile();
    await box.succeed('upgrade', `v${SHIFTED}`);

    expect(JSON.parse(box.read('upstream/pin.json'))).toMatchObject({
        version: SHIFTED,
        tag: `v${SHIFTED}`,
        commit: GIT_HEAD,
    });
    expect(JSON.parse(box.read('package.json'))).toMatchObject({
        config: { release: 2 },
        dependencies: { 'apache-arrow-upstream': `npm:apache-arrow@${SHIFTED}` },
    });
    expect(order()).toEqual(NAMES);
    expect(box.read('patches/alpha/flip.patch')).toContain('Major: 23');
    expect(box.read('patches/alpha/second.patch')).toContain('\n#2 has the details.');
    await box.succeed('check');
    expect(await box.succeed('export')).toBe('patches/ is up to date.\n');
    fs.rmSync(box.checkout, { recursive: true });
    await box.succeed('apply');
    expect(values()).toBe(`// A new line\n${constants({ 3: 30, 5: 500, 7: 70 })}`);
});

test('it drops a merged patch, though the release lacks its tests, and the Requires that name it', async () => {
    expect(await box.succeed('upgrade', MERGED_ONE)).toContain('Dropped alpha/first, which upstream has merged.');
    expect(order()).toEqual(NAMES.slice(1));
    expect(box.list('patches')).not.toContain('alpha/first.patch');
    expect(box.read('patches/alpha/second.patch')).not.toContain('Requires');
    await box.succeed('check');
});

test('it drops two merged patches of which the second changed the lines of the first', async () => {
    expect((await box.succeed('upgrade', MERGED_TWO)).match(/^Dropped [^,]+/gm)).toEqual([
        'Dropped alpha/first',
        'Dropped alpha/second',
    ]);
    expect(values()).toBe(constants({ 5: 500, 7: 70, 20: 0 }));
    await box.succeed('check');
});

describe('at a conflict', () => {
    test('it stops with the project untouched, and goes on once the conflict is resolved', async () => {
        const before = projectState();
        expectRefusal(
            await box.run('upgrade', CONFLICT),
            'beta/apart conflicts',
            'src/values.ts',
            '--continue',
            '--abort',
        );
        expect(projectState()).toEqual(before);
        for (const args of [['apply'], ['apply', '--force'], ['export'], ['upgrade', SHIFTED]]) {
            expectRefusal(await box.run(...args), 'An upgrade is under way');
        }
        git(box.checkout, 'add', '--all');
        expectRefusal(await box.run('upgrade', '--continue'), 'still has conflicts', 'src/values.ts');

        writeTree(box.checkout, { 'src/values.ts': constants({ 5: 500, 7: 147 }) });
        await box.succeed('upgrade', '--continue');
        expect(order()).toEqual(NAMES);
        expect(box.read('patches/beta/apart.patch')).toMatch(
            /-export const line7 = 77;\n\+export const line7 = 147;[^]*apart-tests/,
        );
        await box.succeed('check');
    });

    test('--abort restores everything', async () => {
        const before = fullState();
        await box.run('upgrade', CONFLICT);
        writeTree(box.checkout, { 'src/values.ts': 'half resolved' });
        await box.succeed('upgrade', '--abort');
        expect(fullState()).toEqual(before);
        await box.succeed('apply');
    });

    test.each(['--abort', '--skip'])('%s leaves untracked files, and keeps what it overwrites in a commit', async (how) => {
        await box.run('upgrade', CONFLICT);
        writeTree(box.checkout, { 'src/added.ts': 'added', 'src/Arrow.ts': 'edited' });
        git(box.checkout, 'add', 'src/added.ts');
        writeTree(box.checkout, { 'notes/todo.txt': 'mine' });
        const [, kept] = /kept as the commit (\w+)/.exec(await box.succeed('upgrade', how))!;

        expect(box.read('upstream/checkout/notes/todo.txt')).toBe('mine');
        expect(git(box.checkout, 'show', `${kept}:src/added.ts`, `${kept}:src/Arrow.ts`)).toBe('addededited');
        expect(git(box.checkout, 'reflog')).toContain(kept);
    });

    test('--skip drops the patch, and a deleted file needs a decision', async () => {
        expectRefusal(await box.run('upgrade', DELETED), 'alpha/flip conflicts', 'src/mode.ts');
        expectRefusal(await box.run('upgrade', '--continue'), 'still has conflicts');
        expect(await box.succeed('upgrade', '--skip')).toMatch(/^Dropped alpha\/flip, as you asked./);
        expect(order()).toEqual(NAMES.slice(0, 3));
        expect(box.list('upstream/checkout/src')).not.toContain('mode.ts');
    });

    test('an install that fails changes nothing, and can be tried again', async () => {
        const empty = await serveRegistry({});
        const before = projectState();
        await box.run('upgrade', CONFLICT);
        writeTree(box.checkout, { 'src/values.ts': constants({ 5: 500, 7: 147 }) });
        box.env.npm_config_registry = empty.url;
        const outcome = await box.run('upgrade', '--continue').finally(empty.close);
        expectRefusal(outcome, 'npm install failed');
        expect(projectState()).toEqual(before);

        box.env.npm_config_registry = registry.url;
        await box.succeed('upgrade', '--continue');
        expect(values()).toContain('line7 = 147');
    });
});

test.each([
    [['99.0.0'], 'There is no apache-arrow 99.0.0. The newest versions are 22.0.0, 21.7.0'],
    [['latest'], '"latest" is no version'],
    [[NO_SOURCE], 'does not ship its source'],
    [[SHIFTED, '--commit', 'abc'], 'all 40 digits'],
    [[], 'either a version'],
    [['--continue'], 'No upgrade is under way'],
    [['--abort'], 'No upgrade is under way'],
])('%j is refused, and changes nothing', async (args, message) => {
    const before = fullState();
    expectRefusal(await box.run('upgrade', ...args), message);
    expect(fullState()).toEqual(before);
});

test('it does not discard unexported edits', async () => {
    writeTree(box.checkout, { 'src/mode.ts': 'mine' });
    expectRefusal(await box.run('upgrade', SHIFTED), 'not exported');
    expect(fs.readFileSync(path.join(box.checkout, 'src', 'mode.ts'), 'utf8')).toBe('mine');
});
