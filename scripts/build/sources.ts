import fs from 'node:fs';
import path from 'node:path';

import { findPackage, readJson } from '../project.js';

/**
 * Lets the source in `directory` find the packages that upstream depends on. Each is looked up from upstream's own
 * package, so that it does not matter what else is installed beside lossless-arrow.
 */
export function linkDependencies(directory: string, upstreamDirectory: string): void {
    const { dependencies = {} } = readJson<{ dependencies?: object }>(path.join(upstreamDirectory, 'package.json'));
    for (const name of Object.keys(dependencies)) {
        linkPackage(directory, name, upstreamDirectory);
    }
    // Tools stop at this file, and so take no settings from whatever lies above the temporary directory.
    fs.writeFileSync(path.join(directory, 'package.json'), '{}\n');
}

export function linkPackage(directory: string, name: string, from: string): void {
    const link = path.join(directory, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(findPackage(name, from), link, 'junction');
}
