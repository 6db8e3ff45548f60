import fs from 'node:fs';
import path from 'node:path';

import type { Browser } from 'playwright-core';

import { PRODUCERS } from '../files/programs.js';
import { MAJORS, projectDir } from '../support/projects.js';
import { launch, open, serving, tableCells } from './chromium.js';

const COMPRESSED = ['pandas-default.feather', 'polars-lz4.arrow', 'pyarrow-zstd.feather', 'polars-zstd.arrows'];
const read = (...parts: string[]) => fs.readFileSync(path.join(...parts));

let browser: Browser;
beforeAll(async () => {
    browser = await launch();
});
afterAll(() => browser?.close());

describe.each(MAJORS)('the %s tarball', (major) => {
    test.each(['Arrow.es2015.min.js', 'Arrow.esnext.min.js'])('reads LZ4 and ZSTD from a File and a Response with %s, and names a page', async (bundle) => {
        const files = {
            '/': read(__dirname, 'pages', 'script-tag.html'),
            '/script-tag.js': read(__dirname, 'pages', 'files.js'),
            '/Arrow.js': read(projectDir(major), 'node_modules', 'apache-arrow', bundle),
            '/names': JSON.stringify([...COMPRESSED, '/', 'missing.arrow']),
            ...Object.fromEntries(COMPRESSED.map((name) => [`/${name}`, read(PRODUCERS, name)])),
        };
        const rows = await serving(files, 'default-src \'self\'', async (url) => tableCells((await open(browser, url)).page));

        for (const [i, name] of COMPRESSED.entries()) {
            const expected = JSON.parse(read(PRODUCERS, `${name}.json`).toString());
            expect(rows[i].map((text) => JSON.parse(text))).toEqual([expected, expected]);
        }
        expect(rows.slice(COMPRESSED.length)).toEqual([[expect.stringContaining('HTML')], [expect.stringContaining('status 404')]]);
    });
});
