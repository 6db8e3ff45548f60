import fs from 'node:fs';

import { expectRefusal, Sandbox } from './sandbox.js';
import { constants, testOf } from './upstream.js';

test('check passes a sound series, and makes no checkout', async () => {
    const box = await Sandbox.create();
    expect(await box.succeed('check')).toBe('The series of 4 patches is in order.\n');
    expect(fs.existsSync(box.checkout)).toBe(false);
});

test.each([
    ['a patch that is not listed', 'series', 'alpha/flip.patch\n', '', 'patches/alpha/flip.patch is not listed'],
    ['a listed patch that is missing', 'series', 'beta/apart', 'beta/gone', 'lists beta/gone.patch'],
    ['no reason', 'beta/apart.patch', 'It has nothing to do with the fifth.\n\n', '', 'beta/apart does not say why'],
    [
        'trailers in place of a reason',
        'alpha/first.patch',
        'It was 5, which is\ntoo small.\n\n',
        '',
        'alpha/first does not say why',
    ],
    ['a title in another form', 'beta/apart.patch', 'perf: ', '', 'beta/apart needs a title'],
    ['a breaking patch with no !', 'alpha/flip.patch', 'feat!:', 'feat:', 'alpha/flip needs both'],
    ['the wrong major', 'alpha/flip.patch', 'Major: 22', 'Major: 23', 'the next major is 22'],
    [
        'a requirement that comes later',
        'alpha/second.patch',
        'Requires: alpha/first',
        'Requires: beta/apart',
        'requires beta/apart',
    ],
    ['a hunk that does not match', 'alpha/flip.patch', '-export const mode', '-export let mode', 'src/mode.ts: hunk 1'],
    ['a hunk that is cut short', 'alpha/flip.patch', '@@ -1 +1 @@', '@@ -1,4 +1,4 @@', 'src/mode.ts: hunk 1'],
    ['a patch edited by hand', 'alpha/first.patch', '@@ -2,7 +2,7 @@', '@@ -3,7 +3,7 @@', 'not what export would write'],
])('check finds %s', async (_, file, from, to, message) => {
    const box = await Sandbox.create();
    box.edit(`patches/${file}`, (text) => text.replace(from, to));
    const before = box.snapshot('patches');
    expectRefusal(await box.run('check'), message);
    expect(box.snapshot('patches')).toEqual(before);
});

test('check --alone finds each way in which a patch can lean on one that it does not require', async () => {
    const box = await Sandbox.create();
    box.edit('patches/series', (text) => text.replace('alpha/flip.patch\n', ''));
    fs.rmSync(box.path('patches/alpha/flip.patch'));
    const header = (name: string) => `fix: Lean\n\nBy mistake.\n\nPatch: lean/${name}`;
    await box.addPatch(header('lines'), { 'src/values.ts': constants({ 5: 500, 7: 71 }) });
    await box.addPatch(header('types'), { 'src/more.ts': 'export { preset } from \'./extensions/preset.js\';\n' });
    await box.addPatch(header('values'), { 'test/unit/lean-tests.ts': testOf('line5', 500) });
    const outcome = await box.run('check', '--alone', 'alpha/second', 'lean');

    expectRefusal(outcome, 'these patches fail: lean/lines, lean/types, lean/values.');
    expect(outcome.stdout).toContain('ok   alpha/second (1 test)');
    expect(outcome.stdout).toMatch(/FAIL lean\/lines\n.*Requires: trailer is missing.*\n.*src\/values.ts/);
    expect(outcome.stdout).toMatch(/FAIL lean\/types\n.*src\/more.ts:1:\d+: TS2307/);
    expect(outcome.stdout).toMatch(/FAIL lean\/values\n.*lean-tests.ts fails:[^]*Received: 5\n/);
});
