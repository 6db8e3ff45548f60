import path from 'node:path';

import type { Manifest, Manifests } from './files/manifests';
import type { Migrated } from './migrate';
import { arrowEntry } from './syntax/packages';

/** Something to change in a package.json. */
export interface Advice {
    readonly kind: 'add-dependency' | 'override' | 'alias';
    /** Missing when the files have no package.json above them. */
    readonly manifest?: string;
    readonly message: string;
}

const DUCKDB = '@duckdb/duckdb-wasm';

/** What the packages of the migrated files need before the tarball, and so the helpers, reach them. */
export function adviceFor(results: readonly Migrated[], manifests: Manifests): Advice[] {
    const advice = new Map<string, Advice>();
    const add = (kind: Advice['kind'], at: Manifest | undefined, message: string): void => {
        const manifest = at && path.join(at.directory, 'package.json');
        advice.set(`${manifest} ${message}`, { kind, manifest, message });
    };
    for (const { source, packages, outcomes } of results) {
        const chain = manifests.above(source.path);
        const [nearest] = chain;
        for (const name of packages.map((specifier) => arrowEntry(specifier).replace(/\/Arrow.*/, ''))) {
            if (name.startsWith('@apache-arrow/')) {
                add(
                    'alias',
                    nearest,
                    `${name} has no helpers: install the tarball under that name, or import from apache-arrow.`,
                );
            } else if (!nearest?.dependencies['apache-arrow']) {
                add(
                    'add-dependency',
                    nearest,
                    'Add apache-arrow as a direct dependency (install the tarball): the migrated code imports it.',
                );
            }
        }
        const usesDuckDB = source.text.includes(DUCKDB) || (outcomes.length > 0 && nearest?.dependencies[DUCKDB]);
        if (usesDuckDB && !chain.some(({ overridesArrow }) => overridesArrow)) {
            add(
                'override',
                nearest,
                'DuckDB-WASM brings its own apache-arrow. Override it with the tarball: ' +
                    '"overrides": { "apache-arrow": "$apache-arrow" } for npm, in the package.json at the root.',
            );
        }
    }
    return [...advice.values()];
}
