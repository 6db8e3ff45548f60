import path from 'node:path';

import { readOptionalFile, replaceFiles } from '../system/files.js';
import { trailerValues } from './header.js';
import { findPatch, type Patch, patchFileName, requirements } from './patch.js';
import { topicOf } from './selection.js';

export const PATCH_LIST_FILE = 'docs/patches.md';

const MARKER = '<!-- export writes everything below this line. -->';

/** The page with its list made afresh: a table for each topic. */
export function withPatchList(page: string, series: readonly Patch[]): string {
    const sections = [...new Set(series.map(topicOf))].sort().map((topic) => [
        `## ${topic}`,
        '',
        '| Patch | Change | Requires | Upstream issue |',
        '| --- | --- | --- | --- |',
        ...series.filter((patch) => topicOf(patch) === topic).map((patch) => row(patch, series)),
    ].join('\n'));
    return page.includes(MARKER) ? `${[page.split(MARKER)[0] + MARKER, ...sections].join('\n\n')}\n` : page;
}

export function updatePatchList(root: string, series: readonly Patch[]): void {
    const page = readOptionalFile(path.join(root, PATCH_LIST_FILE))?.toString();
    if (page !== undefined && withPatchList(page, series) !== page) {
        replaceFiles(root, new Map([[PATCH_LIST_FILE, Buffer.from(withPatchList(page, series))]]));
    }
}

function row(patch: Patch, series: readonly Patch[]): string {
    const shorten = (name: string): string => name.startsWith(`${topicOf(patch)}/`) ? name.split('/')[1] : name;
    const issues = trailerValues(patch.header, 'Upstream-Issue').map((url) => `[${url.split('/').at(-1)}](${url})`);
    const cells = [
        `[${shorten(patch.name)}](../patches/${patchFileName(patch.name)})`,
        patch.header.title.replace(/[|<*]/g, '\\$&'),
        [...new Set(requirements(patch).map((name) => findPatch(series, name)?.name ?? name))].map(shorten).join(', '),
        issues.join(', '),
    ];
    return `| ${cells.join(' | ')} |`;
}
