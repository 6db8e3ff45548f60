import fs from 'node:fs';
import path from 'node:path';

import { buildSync } from 'esbuild';

import { MAJORS, projectDir } from '../support/projects.js';
import { launch, open, serving, tableCells } from './chromium.js';

// DuckDB compiles WebAssembly, which this allows. It does not allow `eval` or `new Function`.
const POLICY = 'default-src \'self\'; script-src \'self\' \'wasm-unsafe-eval\'';
const PAGE = '<!doctype html><meta charset="utf-8"><p role="status"></p><table><tbody></tbody></table><script src="page.js"></script>';

const source = (name: string) => fs.readFileSync(path.join(__dirname, 'pages', name), 'utf8');

test.each(MAJORS)('on the %s tarball, the rows of a DuckDB result reach a worker exact, with no unsafe-eval', async (major) => {
    const duckdb = (name: string) => fs.readFileSync(path.join(projectDir(major), 'node_modules', '@duckdb', 'duckdb-wasm', 'dist', name));
    const { outputFiles } = buildSync({ stdin: { contents: source('to-worker.js'), resolveDir: projectDir(major) }, bundle: true, minify: true, write: false });
    const files = {
        '/': PAGE,
        '/page.js': outputFiles[0].text,
        '/receiver.js': source('receiver.js'),
        '/duckdb-worker.js': duckdb('duckdb-browser-eh.worker.js'),
        '/duckdb.wasm': duckdb('duckdb-eh.wasm'),
    };
    const browser = await launch();
    await serving(files, POLICY, async (url) => {
        const { page, status } = await open(browser, url);

        expect(status).toBe('Done, without eval');
        expect(Object.fromEntries(await tableCells(page))).toEqual({
            id: '9007199254740993n',
            huge: '170141183460469231731687303715884105727n',
            price: '"1234567890123456789012345678.0000000001"',
            at: '1709618828123456789n',
            day: 'Date(2024-03-05T00:00:00.000Z)',
            span: 'Object(months: 1, days: 2, nanoseconds: 3000n)',
            blob: 'Uint8Array(0, 255)',
            uuid: '"00112233-4455-6677-8899-aabbccddeeff"',
            list: 'Array(Object(name: "één", ok: NaN), null)',
            map: 'Map(Array(1, "one"))',
        });
    }).finally(() => browser.close());
});
