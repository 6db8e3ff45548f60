import path from 'node:path';
import { pathToFileURL } from 'node:url';

import { projectDir } from '../../support/projects.js';

/** A body for `evaluate`, whose input is `[seed, runs]`. It compares that project's Arrow with stock. */
export function comparison(): string {
    const url = (...parts: string[]) => JSON.stringify(pathToFileURL(path.join(...parts)));
    return `
        const { compare } = await import(${url(__dirname, 'compare.mjs')});
        return compare(await import(${url(projectDir('stock'), 'node_modules', 'apache-arrow', 'Arrow.node.mjs')}), arrow, ...input);`;
}

export interface Report {
    name: string;
    runs: number;
    /** In how many runs stock was right, so that there was something to compare. */
    right: number;
    difference?: string;
}
