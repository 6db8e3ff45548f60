import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';

import { type Browser, chromium, type Page } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];

export function launch(): Promise<Browser> {
    const executablePath = process.env.CHROMIUM ?? (process.env.PATH ?? '').split(path.delimiter)
        .flatMap((directory) => NAMES.map((name) => path.join(directory, name)))
        .find((file) => fs.existsSync(file));
    if (!executablePath) {
        throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM to its executable.');
    }
    return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Serves `files`, by their paths and each under that Content-Security-Policy, until `use` is done. */
export async function serving<T>(files: Record<string, string | Uint8Array>, policy: string, use: (url: string) => Promise<T>): Promise<T> {
    const server = http.createServer(({ url = '' }, response) => {
        response.writeHead(files[url] ? 200 : 404, {
            'Content-Type': url === '/' ? 'text/html' : url.endsWith('.wasm') ? 'application/wasm' : 'text/javascript',
            'Content-Security-Policy': policy,
        }).end(files[url]);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    try {
        return await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    } finally {
        server.close().closeAllConnections();
    }
}

/** Opens a page that can reach its own server only, and waits until its status line says Done or Failed. */
export async function open(browser: Browser, url: string): Promise<{ page: Page; status: string }> {
    const page = await browser.newPage();
    await page.route((requested) => requested.origin !== new URL(url).origin, (route) => route.abort());
    await page.goto(url);
    const status = await page.getByRole('status').filter({ hasText: /^(Done|Failed)/ }).innerText({ timeout: 120_000 });
    return { page, status };
}

export async function tableCells(page: Page): Promise<string[][]> {
    const rows = await page.locator('tbody tr').all();
    return Promise.all(rows.map((row) => row.locator('td').allTextContents()));
}
