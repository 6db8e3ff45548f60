import fs from 'node:fs';
import path from 'node:path';

import { type Project, readJson } from '../project.js';
import { type Dependencies, dependenciesOf, withDependencies } from '../series/dependencies.js';
import { type Files, jsonFile } from '../system/files.js';
import type { Target } from './plan.js';
import { addsTrace, ENTRY_FILES, TRACE_FILES } from './side-effects.js';
import { locateDependencies } from './sources.js';

/** package.json, the licence, the notice and the README: stock's own, saying what was changed. */
export function metadataFiles(project: Project, target: Target, customPatches: readonly string[]): Files {
    const { upstreamDirectory, pin } = project;
    const stock = (file: string): Buffer => fs.readFileSync(path.join(upstreamDirectory, file));
    const stockManifest = readJson<{ dependencies?: Dependencies }>(path.join(upstreamDirectory, 'package.json'));
    // Some package managers record how they installed a package in fields that start with an underscore.
    const stockFields = Object.entries(stockManifest).filter(([field]) => !field.startsWith('_'));
    const manifest = {
        ...Object.fromEntries(stockFields),
        name: target.name,
        version: target.version,
        dependencies: withDependencies(stockManifest.dependencies, dependenciesOf(target.patches)),
        sideEffects: [...ENTRY_FILES, ...target.patches.some(addsTrace) ? TRACE_FILES : []],
        lossless: {
            base: { version: pin.version, tag: pin.tag, commit: pin.commit },
            patches: [...target.patches.map(({ name }) => name), ...customPatches],
            digest: target.digest,
        },
    };
    const notice = `This is Apache Arrow JS ${pin.version} as modified by lossless-arrow, and no release of\n`
        + 'The Apache Software Foundation. "lossless" in package.json lists the changes.\n';
    return new Map([
        ['package.json', jsonFile(manifest)],
        ['LICENSE.txt', Buffer.concat([stock('LICENSE.txt'), ...bundledLicences(project, target)])],
        ['NOTICE.txt', Buffer.from(`${stock('NOTICE.txt').toString().trimEnd()}\n\n${notice}`)],
        ['README.md', Buffer.from(`${notice.replace(/^(?=.)/gm, '> ')}\n${stock('README.md').toString()}`)],
    ]);
}

/** The script-tag bundles hold the code of what the patches depend on, so its licences go with them. */
function bundledLicences(project: Project, { patches }: Target): Buffer[] {
    return [...locateDependencies(project, dependenciesOf(patches))].flatMap(([name, directory]) => fs.readdirSync(directory)
        .filter((file) => /^licen[cs]e/i.test(file))
        .sort()
        .flatMap((file) => [
            Buffer.from(`\n${'-'.repeat(80)}\n\nThe script-tag bundles include ${name}, under this licence:\n\n`),
            fs.readFileSync(path.join(directory, file)),
        ]));
}
