import path from 'node:path';

import semver from 'semver';

import type { Manifest, Manifests } from './files/manifests';
import type { Source } from './files/sources';
import type { Migrated } from './migrate';
import { mayMockArrow } from './plan/mocks';
import { arrowEntry, roleOf, specifiersIn } from './syntax/packages';

/** Something to change in a package.json, or a file to look at that the run could not change. */
export interface Advice {
    readonly kind: 'add-dependency' | 'override' | 'alias' | 'old-arrow' | 'unread' | 'mock';
    /** Missing when the files have no package.json above them. */
    readonly manifest?: string;
    /** The file, for `unread` and `mock`. */
    readonly path?: string;
    readonly message: string;
}

const DUCKDB = '@duckdb/duckdb-wasm';
const INSTALL = '`lossless-arrow install 21`';

/** `pages` are the run's files of a kind that it does not read, and `outsiders` the project's files that are not in it. */
export function adviceFor(
    results: readonly Migrated[],
    pages: readonly Source[],
    outsiders: readonly Source[],
    manifests: Manifests,
): Advice[] {
    const chains = results.map((result) => ({ result, chain: manifests.above(result.source.path) }));
    // Above the nearest package, only the root of a workspace has a say in what is installed.
    const used = new Set(chains.flatMap(({ chain }) => chain.filter((one, i) => i === 0 || one.isWorkspaceRoot)));
    const helpersCalled = results.some(({ packages }) => packages.length > 0);
    const all = [
        ...[...used].flatMap(oldArrow),
        ...chains.flatMap(({ result, chain }) => dependencies(result, chain)),
        ...pages.flatMap(unread),
        ...(helpersCalled ? outsiders.flatMap(mock) : []),
    ];
    return [...new Map(all.map((advice) => [JSON.stringify(advice), advice])).values()];
}

function about(kind: Advice['kind'], manifest: Manifest | undefined, message: string): Advice {
    return { kind, manifest: manifest && path.join(manifest.directory, 'package.json'), message };
}

function oldArrow(manifest: Manifest): Advice[] {
    return Object.entries(manifest.dependencies).flatMap(([name, wanted]) => {
        const range = roleOf(name) === 'arrow' && semver.validRange(String(wanted).replace(/^npm:.*@/, ''));
        const message =
            `It asks for ${name} ${wanted}, but the codemod keeps what Arrow 21 does, and older ones may read dates ` +
            `differently. Run ${INSTALL} and your tests before you rely on the changes.`;
        return range && !semver.intersects(range, '>=21.0.0') ? [about('old-arrow', manifest, message)] : [];
    });
}

/** What the package of a migrated file needs before the tarball, and so the helpers, reach it. */
function dependencies({ source, packages, outcomes }: Migrated, chain: readonly Manifest[]): Advice[] {
    const [nearest] = chain;
    const advice = packages.flatMap((specifier) => {
        const name = arrowEntry(specifier).replace(/\/Arrow.*/, '');
        if (name.startsWith('@apache-arrow/')) {
            const message = `${name} has no helpers: install the tarball under that name, or import from apache-arrow.`;
            return [about('alias', nearest, message)];
        }
        const message = `The migrated code imports apache-arrow. Add it as a direct dependency: run ${INSTALL} there.`;
        return nearest?.dependencies['apache-arrow'] ? [] : [about('add-dependency', nearest, message)];
    });
    const usesDuckDB = source.text.includes(DUCKDB) || (outcomes.length > 0 && nearest?.dependencies[DUCKDB]);
    if (usesDuckDB && !chain.some(({ overridesArrow }) => overridesArrow)) {
        const message = `DuckDB-WASM brings its own apache-arrow. Override it with the tarball: ${INSTALL} does.`;
        advice.push(about('override', nearest, message));
    }
    return advice;
}

function unread({ path: file, text }: Source): Advice[] {
    const specifiers = [...specifiersIn(text), ...Array.from(text.matchAll(/\bsrc=["']([^"']+)/g), ([, url]) => url)];
    const imports = specifiers.some(
        (specifier) =>
            /^(?:arrow|duckdb)$/.test(roleOf(specifier)) || /^(?!https?:|\/\/).*apache-arrow/.test(specifier),
    );
    const message =
        'It imports Arrow or DuckDB-WASM, and the codemod does not read this kind of file. Check its reads.';
    return imports ? [{ kind: 'unread', path: file, message }] : [];
}

function mock({ path: file, text }: Source): Advice[] {
    const message = 'It may mock apache-arrow, whose new exports the migrated code calls. Run the codemod on it too.';
    return mayMockArrow(file, text) ? [{ kind: 'mock', path: file, message }] : [];
}
