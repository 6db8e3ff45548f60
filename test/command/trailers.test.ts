import { formatHeader, parseHeader } from '../../scripts/series/header.js';
import { normalizePatchFile } from '../../scripts/series/patch.js';
import { matchPatches, withRequirements } from '../../scripts/series/selection.js';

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
        ['write', ['rows/read', 'rows/write']],
    ])('--only %s chooses %j', (selector, expected) => {
        expect(names(matchPatches(series, [selector]))).toEqual(expected);
    });

    test('a former name works without its topic, and under Requires', () => {
        expect(names(matchPatches([patch('a/new', 'Formerly: b/old')], ['old']))).toEqual(['a/new']);
        expect(names(withRequirements(series, [series[2]]))).toEqual(['rows/read', 'rows/write']);
    });
});

describe('a trailer is found', () => {
    test.each([
        ['above a last paragraph', 'Why.\n\nPatch: a/b\n\nFixes: #12', 'Why.\n\nFixes: #12'],
        ['beside a foreign one', 'Why.\n\nPatch: a/b\nFixes: #12', 'Why.\n\nFixes: #12'],
        ['above the note of a cherry-pick', 'Why.\n\nPatch: a/b\n(cherry picked from commit 123)', 'Why.\n\n(cherry picked from commit 123)'],
        ['right below the text', 'Why.\nPatch: a/b\n\nMore.', 'Why.\n\nMore.'],
        ['but not in a sentence or in code', 'Major: a change.\n\n```\nPatch: c/d\n```\n\nPatch: a/b', 'Major: a change.\n\n```\nPatch: c/d\n```'],
    ])('%s', (_, message, body) => {
        const header = parseHeader(`fix: It\n\n${message}\n`);
        expect(header).toEqual({ title: 'fix: It', body, trailers: [{ key: 'Patch', value: 'a/b' }] });
        expect(parseHeader(formatHeader(header))).toEqual(header);
    });
});

test('a trailer with a wrong value is found above a last paragraph too, so that it can be refused', () => {
    expect(parseHeader('fix: It\n\nWhy.\n\nPatch: my-fix\n\nFixes: #12\n').trailers).toEqual([{ key: 'Patch', value: 'my-fix' }]);
});

test.each(['\n', '\r\n'])('a patch that was saved without its last %j is whole', (eol) => {
    const lines = ['@@ -1 +1 @@', '-a', '+b'];
    expect(normalizePatchFile(Buffer.from(lines.join(eol))).toString()).toBe(`${lines.join('\n')}\n`);
});
