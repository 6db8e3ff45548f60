import { createHash } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';

import { packTarball } from '../../scripts/build/tarball.js';
import { packageOf, type Tree } from './upstream.js';

export const GIT_HEAD = 'c0ffee'.padEnd(40, '0');

/** An npm registry on loopback whose only package is apache-arrow, with these sources by version. */
export async function serveRegistry(releases: Record<string, Tree>): Promise<{ url: string; close: () => void }> {
    const routes = new Map<string, string | Buffer>();
    const server = http.createServer(({ url = '' }, response) => {
        response.writeHead(routes.has(url) ? 200 : 404, { 'Content-Type': 'application/json' }).end(
            routes.get(url) ?? '{}',
        );
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

    const versions: Record<string, object> = {};
    for (const [version, source] of Object.entries(releases)) {
        const files = Object.entries(packageOf(version, source));
        const tarball = await packTarball(new Map(files.map(([file, contents]) => [file, Buffer.from(contents)])));
        const route = `/apache-arrow/-/apache-arrow-${version}.tgz`;
        const integrity = `sha512-${createHash('sha512').update(tarball).digest('base64')}`;
        routes.set(route, tarball);
        versions[version] = {
            name: 'apache-arrow',
            version,
            gitHead: GIT_HEAD,
            dist: { tarball: url + route, integrity },
        };
    }
    routes.set('/apache-arrow', JSON.stringify({ 'name': 'apache-arrow', 'dist-tags': { latest: '21.2.0' }, versions }));
    return { url, close: () => server.close().closeAllConnections() };
}
