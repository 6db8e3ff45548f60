import fs from 'node:fs';
import path from 'node:path';

import semver from 'semver';

import { UserError } from '../errors.js';
import { findPackage, type Project, readJson } from '../project.js';
import { type Dependencies, dependenciesOf } from '../series/dependencies.js';
import type { Patch } from '../series/patch.js';

/**
 * Lets the source in `directory` find the packages that upstream and `patches` depend on, and no others. Upstream's are
 * looked up from its own package, so that it does not matter what else is installed beside lossless-arrow.
 */
export function linkDependencies(directory: string, project: Project, patches: readonly Patch[]): void {
    const { upstreamDirectory } = project;
    const { dependencies = {} } = readJson<{ dependencies?: Dependencies }>(path.join(upstreamDirectory, 'package.json'));
    const locations = new Map([
        ...Object.keys(dependencies).map((name) => [name, findPackage(name, upstreamDirectory)] as const),
        ...locateDependencies(project, dependenciesOf(patches)),
    ]);
    locations.forEach((location, name) => linkPackage(directory, name, location));
    // Tools stop at this file, and so take no settings from whatever lies above the temporary directory.
    fs.writeFileSync(path.join(directory, 'package.json'), '{}\n');
}

/** Where the project has each package installed, in a version that the range allows. */
export function locateDependencies(project: Project, dependencies: Dependencies): Map<string, string> {
    return new Map(Object.entries(dependencies).map(([name, range]) => {
        const location = name in (project.manifest.dependencies ?? {}) && findPackage(name, project.root);
        if (!location || !semver.satisfies(readJson<{ version: string }>(path.join(location, 'package.json')).version, range)) {
            throw new UserError(`A patch has "Dependency: ${name}@${range}", so lossless-arrow itself must depend on such a `
                + `version. Run: npm install --save-exact "${name}@${range}"`);
        }
        return [name, location];
    }));
}

export function linkPackage(directory: string, name: string, location: string): void {
    const link = path.join(directory, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(location, link, 'junction');
}
