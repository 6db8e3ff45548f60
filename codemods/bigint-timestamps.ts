import fs from 'node:fs';
import path from 'node:path';

import type { API, FileInfo, Options } from 'jscodeshift';

import { Manifests } from './files/manifests';
import { Project } from './files/project';
import { readSource } from './files/sources';
import { migrate } from './migrate';

const manifests = new Manifests();

/**
 * The codemod for `jscodeshift -t`. It gets one file at a time, so it reads what that file imports but takes every
 * export as used by code out of sight, and pins more than `lossless-arrow codemod` does. `--no-pin` works here too.
 */
export default function transform(
    { path: name, source: text }: FileInfo,
    api?: Partial<API>,
    options?: Options,
): string {
    const file = fs.existsSync(name) ? fs.realpathSync(name) : path.resolve(name || 'input.tsx');
    // jscodeshift reads and writes UTF-8, which would garble any other encoding.
    const stored = /[\uFFFD\0]/.test(text) && fs.existsSync(file) ? readSource(file) : undefined;
    if (stored && ('kind' in stored || stored.encoding !== 'utf8')) {
        throw new Error('kind' in stored ? stored.message : 'it is not UTF-8; migrate it with lossless-arrow codemod');
    }
    const project = new Project([{ path: file, text, encoding: 'utf8' }], manifests);
    const pin = options?.pin !== false && options?.pin !== 'false' && !options?.['no-pin'];
    const [{ text: migrated, outcomes, problem }] = migrate(project, { pin });
    if (problem) {
        throw new Error(`${problem.line ? `line ${problem.line}: ` : ''}${problem.message}`);
    }
    outcomes.forEach(({ action, message, at }) => api?.report?.(`line ${at.after}: ${action}: ${message}`));
    return migrated;
}
