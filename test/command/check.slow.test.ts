import fs from 'node:fs';

import { expectRefusal, Sandbox } from './sandbox.js';

test('check passes a sound series, and makes no checkout', async () => {
    const box = await Sandbox.create();
    expect(await box.succeed('check')).toBe('The series of 4 patches is in order.\n');
    expect(fs.existsSync(box.checkout)).toBe(false);
});

test.each([
    ['a patch that is not listed', 'series', 'alpha/flip.patch\n', '', 'patches/alpha/flip.patch is not listed'],
    ['a listed patch that is missing', 'series', 'beta/apart', 'beta/gone', 'lists beta/gone.patch'],
    ['a program in place of a reason', 'beta/apart.patch', 'It has nothing to do with the fifth.\n\n', '', 'beta/apart does not say why'],
    [
        'trailers in place of a reason',
        'alpha/first.patch',
        'It was 5, which is\ntoo small.\n\n',
        '',
        'alpha/first does not say why',
    ],
    ['a title in another form', 'beta/apart.patch', 'chore: ', 'perf: ', 'beta/apart needs a title'],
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

test('check takes a former name under Requires, but not one that is still in use', async () => {
    const box = await Sandbox.create();
    box.edit('patches/alpha/first.patch', (text) => text.replace('Closes-Issue', 'Formerly: old/one\nCloses-Issue'));
    box.edit('patches/alpha/second.patch', (text) => text.replace('Requires: alpha/first', 'Requires: old/one'));
    await box.succeed('check');
    box.edit('patches/alpha/first.patch', (text) => text.replace('Formerly:', 'Formerly: beta/apart\nFormerly:'));
    expectRefusal(await box.run('check'), '"Formerly: beta/apart", but that patch still exists');
});
