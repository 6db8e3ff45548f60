import fs from 'node:fs';

import { extract } from 'tar';

import { expectRefusal, git, Sandbox } from './sandbox.js';
import { BASE, constants, testOf } from './upstream.js';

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

test('a Dependency reaches the tarballs and the branches that have its patch, and no others', async () => {
    const box = await Sandbox.create();
    await box.addPatch('feat: Unzip\n\nFiles are zipped.\n\nFormerly: old/zip\nDependency: fzstd@^0.1.1\nPatch: gamma/zip', {
        'src/Arrow.dom.ts': `${BASE['src/Arrow.dom.ts']}export { decompress } from 'fzstd';\n`,
        'test/unit/zip-tests.ts': 'import { decompress } from \'apache-arrow\';\n\ntest(\'it\', () => expect(decompress).toBeDefined());\n',
    });
    expectRefusal(await box.run('check'), 'npm install --save-exact "fzstd@^0.1.1"');
    box.edit('package.json', (text) => text.replace('"dependencies": {', '$& "fzstd": "0.1.1",'));
    expect(await box.succeed('check', '--alone', 'zip')).toContain('ok   gamma/zip (1 test)');

    const built = async (topic: string) => {
        await box.succeed('build', '--only', topic, '--out', topic);
        extract({ file: box.path(`${topic}/${box.list(topic)[0]}`), cwd: box.path(topic), strip: 1, sync: true });
        return [JSON.parse(box.read(`${topic}/package.json`)).dependencies.fzstd, box.read(`${topic}/Arrow.es2015.min.js`)];
    };
    expect(await built('gamma')).toEqual(['^0.1.1', expect.stringContaining('invalid zstd data')]);
    expect(await built('beta')).toEqual([undefined, expect.not.stringContaining('zstd')]);
    expect(box.read('gamma/LICENSE.txt')).toMatch(/^The licence\n[^]*fzstd[^]*MIT License/);

    const clone = box.makeClone('arrow-js', { 'package.json': '{\n  "dependencies": {\n    "tslib": "^2"\n  }\n}\n' });
    expect(await box.succeed('stage', clone)).toMatch(/lossless\/gamma\/zip adds fzstd to package.json.*lockfile/);
    expect(git(clone, 'show', 'lossless/gamma/zip:package.json'))
        .toBe('{\n  "dependencies": {\n    "fzstd": "^0.1.1",\n    "tslib": "^2"\n  }\n}');
    expect(git(clone, 'show', 'lossless/alpha/flip:package.json')).not.toContain('fzstd');
    expect(git(clone, 'log', '--all', '--format=%B') + box.read('out/pull-requests/gamma--zip.md'))
        .not.toMatch(/Formerly|old\/zip|Dependency:/);
});
