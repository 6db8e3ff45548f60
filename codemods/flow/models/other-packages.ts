import { bringsArrow, roleOf, type PackageRole } from '../../syntax/packages';
import type { Library } from '../engine/graph';
import { ECHO, FOREIGN, OTHER, UNKNOWN, type Value } from '../engine/values';

const BY_ROLE: Partial<Record<PackageRole, Value>> = {
    carrier: ECHO,
    supplier: UNKNOWN,
    foreign: FOREIGN,
    unrelated: OTHER,
};

/** A package that has no model is out of sight, and only its role tells what may come from it. */
export const OTHER_PACKAGES: Library = {
    load: (specifier) => BY_ROLE[roleOf(specifier)],
    valueOfType({ specifier }) {
        const role = roleOf(specifier);
        // A carrier's types, such as a ref, hold whatever the value came with, and a file that was not found may too.
        return specifier === '' || role === 'carrier' || (role === 'supplier' && !bringsArrow(specifier))
            ? undefined
            : BY_ROLE[role];
    },
};
