import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import spawn from 'cross-spawn';

import { attempt, npm, ROOT } from '../support/programs.js';
import { tarball } from '../support/projects.js';
import { launch, open, tableCells } from './chromium.js';

const clone = fs.mkdtempSync(path.join(os.tmpdir(), 'lossless-arrow-example-'));
const example = path.join(clone, 'examples', 'duckdb-browser');

beforeAll(() => {
    const filter = (file: string) => path.basename(file) !== 'node_modules';
    fs.cpSync(path.join(ROOT, 'examples', 'duckdb-browser'), example, { recursive: true, filter });
    fs.cpSync(tarball('22'), path.join(clone, 'out', path.basename(tarball('22'))));
    npm(example, 'install');
});

afterAll(() => fs.rmSync(clone, { recursive: true, force: true }));

test('the example compiles under strict TypeScript', () => {
    expect(attempt(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd: example }))
        .toMatchObject({ status: 0, stdout: '' });
});

test('the example shows the exact values of a DuckDB-WASM query', async () => {
    const browser = await launch();
    const server = spawn('npm', ['start', '--', '--serve=127.0.0.1:0'], { cwd: example });
    const closed = once(server, 'close');
    try {
        const url = await new Promise<string>((resolve, reject) => {
            let log = '';
            server.stderr!.on('data', (chunk) => {
                const address = /Local:.*(http:\/\/127\.0\.0\.1:\d+\/)/.exec(log += chunk);
                if (address) {
                    resolve(address[1]);
                }
            });
            closed.then(() => reject(new Error(log)));
        });
        const { page, status } = await open(browser, url);

        expect(status).toMatch(/^Done/);
        expect(await tableCells(page)).toEqual([
            ['nanoseconds', 'Timestamp<NANOSECOND>', '1709618828123456789', '"2024-03-05T06:07:08.123456789Z"'],
            ['latest', 'Timestamp<MICROSECOND>', '9223372036854775806', '"+294247-01-10T04:00:54.775806Z"'],
            ['infinity', 'Timestamp<MICROSECOND>', '9223372036854775807', '"+294247-01-10T04:00:54.775807Z"'],
            ['before_epoch', 'Timestamp<MICROSECOND>', '-1', '"1969-12-31T23:59:59.999999Z"'],
            ['day', 'Date32<DAY>', '19787', '"2024-03-05"'],
            ['price', 'Decimal[18e+2]', '1999', '"19.99"'],
            ['id', 'Int64', '9007199254740993', '"9007199254740993"'],
        ]);
    } finally {
        // esbuild serves until its input ends.
        server.stdin!.end();
        await Promise.all([closed, browser.close()]);
    }
});
