import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';

import { buildSync } from 'esbuild';
import type { Browser } from 'playwright-core';

import { LISTED, makeApp, RESULT } from '../trace/app.js';
import { launch, open } from './chromium.js';

// The bare import is one that a bundler would drop, if the package let it.
const MAIN = `
    import 'apache-arrow/trace';
    import * as app from './app.mjs';
    globalThis.app = app;
    document.querySelector('p').textContent = 'Done';`;
const WITH_REPORT = `${MAIN} import { timestampReport } from 'apache-arrow/trace'; globalThis.timestampReport = timestampReport;`;

const app = makeApp({ 'main.mjs': MAIN, 'report.mjs': WITH_REPORT });
const server = http.createServer(({ url }, response) => {
    const file = path.join(app, 'out', path.basename(url));
    response.setHeader('Content-Type', url === '/' ? 'text/html' : 'text/javascript');
    response.end(url === '/' ? '<p role="status"></p><script type="module" src="/page.js"></script>' : fs.existsSync(file) ? fs.readFileSync(file) : '');
});
let browser: Browser;
let origin: string;

beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    browser = await launch();
});

afterAll(async () => {
    await browser.close();
    server.close();
});

async function load(entry: string, options: object) {
    buildSync({ absWorkingDir: app, entryPoints: [entry], outfile: 'out/page.js', bundle: true, format: 'esm', ...options });
    return (await open(browser, `${origin}/`)).page;
}

test.each([['linked'], ['inline']])('with a source map that is %s, it lists both reads, and neither once they are mended', async (sourcemap) => {
    const page = await load('report.mjs', { minify: true, sourcemap });
    expect(await page.evaluate('[app.after(), timestampReport()]')).toEqual([RESULT, []]);
    expect(await page.evaluate('[app.before(), timestampReport()]'))
        .toEqual([RESULT, LISTED.map((use) => ({ ...use, file: `${origin}/${use.file}` }))]);
});

test('without a map, it names the lines of the bundle and the package, in the console', async () => {
    const page = await load('main.mjs', {});
    const [message] = await Promise.all([
        page.waitForEvent('console', (event) => event.text().startsWith('apache-arrow/trace')),
        page.evaluate('app.before()'),
    ]);
    const bundle = fs.readFileSync(path.join(app, 'out', 'page.js'), 'utf8').split('\n');
    const listed = [...message.text().matchAll(/page\.js:(\d+)(?: \(in (\w+)\))?/g)].map(([, line, name]) => [bundle[Number(line) - 1], name]);
    expect(listed).toEqual([[expect.stringContaining('getChild("at").get(0)'), undefined], [expect.stringContaining('getUTCFullYear'), 'grid']]);
});

test('in a minified bundle without a map, it still counts, and names no line', async () => {
    const page = await load('report.mjs', { minify: true });
    expect(await page.evaluate('app.before(), timestampReport()'))
        .toEqual(LISTED.map((use) => ({ ...use, file: `${origin}/page.js`, line: 0, package: null })));
});
