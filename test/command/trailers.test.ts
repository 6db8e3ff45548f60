import fs from 'node:fs';
import path from 'node:path';

import { extract } from 'tar';

import { parseHeader } from '../../scripts/series/header.js';
import { matchPatches, withRequirements } from '../../scripts/series/selection.js';
import { commit, expectRefusal, git, Sandbox } from './sandbox.js';
import { BASE } from './upstream.js';

describe('Formerly', () => {
    const patch = (name: string, trailers = '') =>
        ({ name, header: parseHeader(`fix: It\n\nWhy.\n\n${trailers}`), diff: Buffer.alloc(0) });
    const series = [
        patch('rows/read', 'Formerly: perf/rows\nFormerly: fixes/write\nRequires: perf/rows'),
        patch('fixes/other'),
        patch('rows/write', 'Requires: perf/rows\nRequires: rows/read'),
    ];
    const names = (patches: typeof series) => patches.map(({ name }) => name);

    test.each([
        ['perf/rows', ['rows/read']],
        ['patches/perf/rows.patch', ['rows/read']],
        ['perf', ['rows/read']],
        ['fixes', ['rows/read', 'fixes/other']],
        ['write', ['rows/write']],
    ])('--only %s chooses %j', (selector, expected) => {
        expect(names(matchPatches(series, [selector]))).toEqual(expected);
    });

    test('a former name works without its topic, and under Requires', () => {
        expect(names(matchPatches([patch('a/new', 'Formerly: b/old')], ['old']))).toEqual(['a/new']);
        expect(names(withRequirements(series, [series[2]]))).toEqual(['rows/read', 'rows/write']);
    });

    test('check takes a former name under Requires, but not one that is still in use', async () => {
        const box = await Sandbox.create();
        box.edit('patches/alpha/first.patch', (text) => text.replace('Closes-Issue', 'Formerly: old/one\nCloses-Issue'));
        box.edit('patches/alpha/second.patch', (text) => text.replace('Requires: alpha/first', 'Requires: old/one'));
        await box.succeed('check');
        box.edit('patches/alpha/first.patch', (text) => text.replace('Formerly:', 'Formerly: beta/apart\nFormerly:'));
        expectRefusal(await box.run('check'), '"Formerly: beta/apart", but that patch still exists');
    });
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

    const clone = path.join(box.home, 'arrow-js');
    git(box.home, 'init', '--quiet', clone);
    fs.appendFileSync(path.join(clone, '.git', 'config'), '[user]\nname = User\nemail = user@example.invalid\n');
    commit(clone, 'Release', { ...BASE, 'package.json': '{\n  "dependencies": {\n    "tslib": "^2"\n  }\n}\n' });
    expect(await box.succeed('stage', clone)).toMatch(/lossless\/gamma\/zip adds fzstd to package.json.*lockfile/);
    expect(git(clone, 'show', 'lossless/gamma/zip:package.json'))
        .toBe('{\n  "dependencies": {\n    "fzstd": "^0.1.1",\n    "tslib": "^2"\n  }\n}');
    expect(git(clone, 'show', 'lossless/alpha/flip:package.json')).not.toContain('fzstd');
    expect(git(clone, 'log', '--all', '--format=%B') + box.read('out/pull-requests/gamma--zip.md'))
        .not.toMatch(/Formerly|old\/zip|Dependency:/);
});
