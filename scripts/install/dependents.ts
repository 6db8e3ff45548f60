import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

import { serveJob } from '../system/worker.js';
import type { Identity } from './tarballs.js';
import { ARROW, MANIFEST, type Manifest, readManifest, type Workspace } from './workspace.js';

/** A package that asks for apache-arrow, and what it gets. */
export interface Dependent {
    label: string;
    range: string;
    /** `own`: a package of the workspace. `beyond`: bundled or linked, so that no override reaches its Arrow. */
    kind: 'own' | 'installed' | 'beyond';
    optional: boolean;
    loads?: Identity & { directory: string };
}

/** The directory of the package that `name` means to code in `from`. */
type Resolve = (name: string, from: string) => string | undefined;

interface PnpApi {
    setup: () => void;
    resolveToUnqualified: (request: string, issuer: string, options: object) => string | null;
}

/**
 * Follows the dependencies of a workspace as Node would load them, and runs none of their code. It is a job for a thread
 * of its own, since Yarn's Plug'n'Play has to patch `fs` before its archives can be read.
 */
function findDependents({ root, packages }: Workspace): Dependent[] {
    const pnp = ['.pnp.cjs', '.pnp.js'].map((file) => path.join(root, file)).find((file) => fs.existsSync(file));
    const resolve = pnp ? resolverOfPnp(pnp) : resolveInNodeModules;
    const kinds = new Map<string, Dependent['kind']>(packages.map((directory) => [directory, 'own']));
    const dependents: Dependent[] = [];
    for (const [directory, kind] of kinds) {
        const manifest = readManifest(directory);
        const required = { ...kind === 'own' && manifest.devDependencies, ...manifest.dependencies };
        const ranges = { ...manifest.peerDependencies, ...manifest.optionalDependencies, ...required };
        for (const [name, range] of Object.entries(ranges)) {
            const found = resolve(name, directory);
            const bundled = kind !== 'own' && bundles(manifest, name);
            if (name === ARROW) {
                dependents.push({
                    label: kind === 'own'
                        ? path.relative(root, path.join(directory, MANIFEST))
                        : `${manifest.name} ${manifest.version}`,
                    range,
                    kind: bundled ? 'beyond' : kind,
                    optional: !(name in required),
                    loads: found === undefined ? undefined : { ...readManifest(found), directory: found },
                });
            } else if (found && !kinds.has(found)) {
                const linked = !pnp && !found.split(path.sep).includes('node_modules');
                kinds.set(found, kind === 'beyond' || bundled || linked ? 'beyond' : 'installed');
            }
        }
    }
    return dependents;
}

function bundles({ bundleDependencies, bundledDependencies }: Manifest, name: string): boolean {
    const bundled = bundleDependencies ?? bundledDependencies;
    return Array.isArray(bundled) ? bundled.includes(name) : bundled === true;
}

function resolveInNodeModules(name: string, from: string): string | undefined {
    const candidate = path.join(from, 'node_modules', name);
    if (fs.existsSync(path.join(candidate, MANIFEST))) {
        return fs.realpathSync(candidate);
    }
    return path.dirname(from) === from ? undefined : resolveInNodeModules(name, path.dirname(from));
}

function resolverOfPnp(file: string): Resolve {
    const api = createRequire(file)(file) as PnpApi;
    api.setup();
    return (name, from) => {
        try {
            const found = api.resolveToUnqualified(name, from + path.sep, { considerBuiltins: false });
            return found && fs.existsSync(path.join(found, MANIFEST)) ? path.resolve(found) : undefined;
        } catch {
            // It throws for an optional or peer dependency that is not there.
            return undefined;
        }
    };
}

serveJob(findDependents);
