import semver from 'semver';
import validateName from 'validate-npm-package-name';

import { UserError } from '../errors.js';
import { trailerValues } from './header.js';
import type { Patch } from './patch.js';

/** Version ranges by package name, as in a package.json. */
export type Dependencies = Record<string, string>;

/** The npm packages that `patches` name under Dependency. */
export function dependenciesOf(patches: readonly Patch[]): Dependencies {
    const dependencies = new Map<string, string>();
    for (const patch of patches) {
        for (const value of trailerValues(patch.header, 'Dependency')) {
            const [, name = '', range = ''] = /^(@?[^@\s]+)@(.+)$/.exec(value) ?? [];
            if (!validateName(name).validForOldPackages || !semver.validRange(range)) {
                throw new UserError(`${patch.name} has "Dependency: ${value}", which is not of the form name@^1.2.3.`);
            }
            if ((dependencies.get(name) ?? range) !== range) {
                throw new UserError(`${patch.name} needs ${value}, but an earlier patch needs ${name}@${dependencies.get(name)}.`);
            }
            dependencies.set(name, range);
        }
    }
    return Object.fromEntries(dependencies);
}

/** `existing` with `added`, in the order in which npm writes them. */
export function withDependencies(existing: Dependencies | undefined, added: Dependencies): Dependencies {
    return Object.fromEntries(Object.entries({ ...existing, ...added }).sort(([a], [b]) => a.localeCompare(b, 'en')));
}
