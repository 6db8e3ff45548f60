import fs from 'node:fs';
import path from 'node:path';

import type { Browser } from 'playwright-core';

import { type Flavor, MAJORS, projectDir } from '../support/projects.js';
import { launch, open, serving, tableCells } from './chromium.js';

let browser: Browser;
beforeAll(async () => {
    browser = await launch();
});
afterAll(() => browser?.close());

async function load(flavor: Flavor, bundle: string) {
    const files: Record<string, string> = {
        '/': path.join(__dirname, 'pages', 'script-tag.html'),
        '/script-tag.js': path.join(__dirname, 'pages', 'script-tag.js'),
        '/Arrow.js': path.join(projectDir(flavor), 'node_modules', 'apache-arrow', bundle),
    };
    const contents = Object.fromEntries(Object.entries(files).map(([url, file]) => [url, fs.readFileSync(file)]));
    return serving(contents, 'default-src \'self\'', async (url) => {
        const { page, status } = await open(browser, url);
        return { status, cells: await tableCells(page) };
    });
}

describe('under a Content-Security-Policy without unsafe-eval', () => {
    test('the stock bundle cannot build a vector, so the policy is in force', async () => {
        expect((await load('stock', 'Arrow.es2015.min.js')).status).toBe('Failed: EvalError');
    });

    describe.each(MAJORS)('the %s tarball', (major) => {
        test.each(['Arrow.es2015.min.js', 'Arrow.esnext.min.js'])('builds vectors with %s', async (bundle) => {
            expect(await load(major, bundle)).toEqual({
                status: 'Done',
                cells: [
                    ['7', 'één', '[1,2]', '{"a": true}', '1709618828123456789'],
                    ['null', 'null', '[3]', '{"a": false}', 'null'],
                ],
            });
        });
    });
});
