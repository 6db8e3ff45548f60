import fs from 'node:fs';
import path from 'node:path';

import { bringsArrow } from '../syntax/packages';

/** What the codemod reads from a package.json. */
export interface Manifest {
    readonly directory: string;
    readonly name?: string;
    readonly type?: string;
    /** Every kind of dependency, with its version. */
    readonly dependencies: Readonly<Record<string, string>>;
    /** The names of those that can give Arrow data. */
    readonly arrowDependencies: readonly string[];
    /** The files that `main`, `module` and `exports` name, relative to the directory. */
    readonly entries: readonly string[];
    readonly imports: Readonly<Record<string, unknown>>;
    readonly overridesArrow: boolean;
    readonly isWorkspaceRoot: boolean;
    readonly isPrivate: boolean;
}

export function stringsIn(value: unknown): string[] {
    if (typeof value === 'string') {
        return [value];
    }
    return value && typeof value === 'object' ? Object.values(value).flatMap(stringsIn) : [];
}

function readManifest(directory: string): Manifest | undefined {
    let json: Record<string, Record<string, string> | undefined> & { name?: string; type?: string };
    try {
        json = { ...JSON.parse(fs.readFileSync(path.join(directory, 'package.json'), 'utf8').replace(/^\uFEFF/, '')) };
    } catch {
        // A missing or broken package.json tells nothing, and the next one up may.
        return undefined;
    }
    const dependencies = {
        ...json.peerDependencies,
        ...json.optionalDependencies,
        ...json.devDependencies,
        ...json.dependencies,
    };
    return {
        directory,
        name: json.name,
        type: json.type,
        dependencies,
        arrowDependencies: Object.keys(dependencies).filter(bringsArrow),
        entries: stringsIn([json.main, json.module, json.exports]),
        imports: json.imports ?? {},
        isPrivate: !!json.private,
        isWorkspaceRoot: !!json.workspaces || fs.existsSync(path.join(directory, 'pnpm-workspace.yaml')),
        overridesArrow: JSON.stringify([json.overrides, json.resolutions, json.pnpm?.overrides]).includes(
            'apache-arrow',
        ),
    };
}

export class Manifests {
    private readonly chains = new Map<string, readonly Manifest[]>();

    /** The manifests above a file, nearest first. */
    above(file: string): readonly Manifest[] {
        const directory = path.dirname(file);
        if (!this.chains.has(directory)) {
            const own = readManifest(directory);
            const outer = directory === file || directory === path.dirname(directory) ? [] : this.above(directory);
            this.chains.set(directory, own ? [own, ...outer] : outer);
        }
        return this.chains.get(directory)!;
    }
}

function stem(file: string): string {
    return file
        .replace(/^\.\//, '')
        .replace(/^(?:(?:src|lib|dist|build|out|esm?|cjs)\/)+/, '')
        .replace(/(?:\.d)?\.\w+$/, '');
}

/** Whether a package offers the file, or what is built from it, to its users. */
export function isEntryPoint(file: string, manifest: Manifest | undefined): boolean {
    if (!manifest?.entries.length) {
        return false;
    }
    const own = stem(path.relative(manifest.directory, file).split(path.sep).join('/'));
    return (
        own === 'index' ||
        manifest.entries
            .map(stem)
            .some((entry) => (entry.includes('*') ? own.startsWith(entry.slice(0, entry.indexOf('*'))) : entry === own))
    );
}
