import fs from 'node:fs';
import path from 'node:path';

import { Project } from '../../scripts/project.js';
import { PATCH_LIST_FILE, withPatchList } from '../../scripts/series/patch-list.js';
import { touchedFiles } from '../../scripts/series/patch.js';
import { readSeries } from '../../scripts/series/series.js';
import { ROOT } from '../support/programs.js';

const series = readSeries(new Project(ROOT).patchesDirectory);

test('docs/patches.md lists the series, as it does after apply and export', () => {
    const page = fs.readFileSync(path.join(ROOT, PATCH_LIST_FILE), 'utf8');
    expect(page).toContain(`${series[0].name}.patch`);
    expect(page).toBe(withPatchList(page, series));
});

test('the patches touch only src/ and test/unit/', () => {
    const files = series.flatMap(touchedFiles);
    expect(files).toContain('src/vector.ts');
    expect(files.filter((file) => !/^(src|test\/unit)\//.test(file))).toEqual([]);
});

test('every file that a patch adds starts with the licence header of the ASF', () => {
    const added = series.flatMap((
        { diff },
    ) => [...diff.toString().matchAll(/^--- \/dev\/null\n\+\+\+ b\/(.+)\n@@.*\n\+(.*)/gm)]);
    expect(added.length).toBeGreaterThan(0);
    expect(added.filter(([, , line]) => !line.startsWith('// Licensed to the Apache')).map(([, file]) => file)).toEqual(
        [],
    );
});
