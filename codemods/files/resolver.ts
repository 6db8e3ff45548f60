import fs from 'node:fs';
import path from 'node:path';

import { createPathsMatcher, getTsconfig } from 'get-tsconfig';

import { roleOf } from '../syntax/packages';
import { EXTENSIONS } from './discover';
import { stringsIn, type Manifest, type Manifests } from './manifests';

type Matcher = ((specifier: string) => string[]) | null;

const SUFFIXES = [...EXTENSIONS, 'd.ts'].map((extension) => `.${extension}`);

/** Finds the project's own file behind an import: by path, by tsconfig `paths`, by `imports`, or in a workspace. */
export class Resolver {
    private readonly listings = new Map<string, Map<string, fs.Dirent>>();
    private readonly matchers = new Map<string, Matcher>();
    private readonly configs = new Map<string, unknown>();
    private readonly resolved = new Map<string, string | undefined>();
    private readonly realPaths = new Map<string, string>();
    private readonly workspaces = new Map<string, Manifest>();

    /** `files` are those of the run, whose packages can be imported by name. */
    constructor(
        private readonly manifests: Manifests,
        files: readonly string[],
    ) {
        for (const [manifest] of files.map((file) => manifests.above(file))) {
            if (manifest?.name) {
                this.workspaces.set(manifest.name, manifest);
            }
        }
    }

    resolve(specifier: string, importer: string): string | undefined {
        const key = `${path.dirname(importer)}\0${specifier}`;
        if (!this.resolved.has(key)) {
            this.resolved.set(key, this.search(specifier, importer));
        }
        return this.resolved.get(key);
    }

    private search(specifier: string, importer: string): string | undefined {
        for (const candidate of this.candidates(specifier.replace(/\?.*/, ''), importer)) {
            const file = this.fileAt(candidate);
            if (file && !path.relative(path.dirname(importer), file).split(path.sep).includes('node_modules')) {
                return file;
            }
        }
        return undefined;
    }

    private candidates(specifier: string, importer: string): string[] {
        if (specifier.startsWith('.')) {
            return [path.resolve(path.dirname(importer), specifier)];
        }
        if (/^(?:arrow|duckdb)$/.test(roleOf(specifier)) || specifier.includes(':')) {
            return [];
        }
        const [manifest] = this.manifests.above(importer);
        const inPackage = (...files: string[]): string[] =>
            manifest ? files.map((file) => path.join(manifest.directory, file)) : [];
        const mapped = Object.entries(manifest?.imports ?? {}).flatMap(([key, targets]) => {
            const [prefix, suffix = ''] = key.split('*');
            const fits = key.includes('*')
                ? specifier.startsWith(prefix) && specifier.endsWith(suffix)
                : specifier === key;
            return fits
                ? stringsIn(targets).map((target) =>
                      target.replace('*', specifier.slice(prefix.length, specifier.length - suffix.length)),
                  )
                : [];
        });
        // Bundlers are set up in code, which is not run. These aliases are the same in nearly every project.
        const conventional = /^(?:[@~]|\$lib)\//.test(specifier)
            ? [specifier.replace(/^[@~]/, 'src').replace('$lib', 'src/lib')]
            : [];
        return [
            ...(this.matcherOf(path.dirname(importer))?.(specifier) ?? []),
            ...inPackage(...mapped, ...conventional),
            ...this.inWorkspace(specifier),
        ];
    }

    private inWorkspace(specifier: string): string[] {
        const [, name, subpath] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)$/.exec(specifier) ?? [];
        const manifest = this.workspaces.get(name);
        const files = subpath ? [`src/${subpath}`, subpath] : ['src/index', ...(manifest?.entries ?? []), 'index'];
        return manifest ? files.map((file) => path.join(manifest.directory, file)) : [];
    }

    private matcherOf(directory: string): Matcher {
        if (!this.matchers.has(directory)) {
            const name = ['tsconfig.json', 'jsconfig.json'].find((candidate) => this.listing(directory).has(candidate));
            const parent = path.dirname(directory);
            this.matchers.set(
                directory,
                name ? this.readMatcher(directory, name) : parent === directory ? null : this.matcherOf(parent),
            );
        }
        return this.matchers.get(directory) ?? null;
    }

    private readMatcher(directory: string, name: string): Matcher {
        try {
            const config = getTsconfig(directory, name, this.configs);
            return config && createPathsMatcher(config);
        } catch {
            // It is broken, or extends a package that is not installed. Its aliases then count as code out of sight.
            return null;
        }
    }

    private fileAt(base: string): string | undefined {
        const compiled = /\.([cm]?)jsx?$/.exec(base);
        const sources = compiled
            ? [`.${compiled[1]}ts`, '.tsx', `.d.${compiled[1]}ts`].map(
                  (suffix) => base.slice(0, compiled.index) + suffix,
              )
            : [];
        const exact = SUFFIXES.includes(path.extname(base)) ? [base] : [];
        for (const file of [
            ...exact,
            ...sources,
            ...SUFFIXES.map((suffix) => base + suffix),
            ...SUFFIXES.map((suffix) => path.join(base, `index${suffix}`)),
        ]) {
            const entry = this.listing(path.dirname(file)).get(path.basename(file));
            if (entry && !entry.isDirectory() && (entry.isFile() || fs.existsSync(file))) {
                return this.realPath(file);
            }
        }
        return undefined;
    }

    private realPath(file: string): string {
        if (!this.realPaths.has(file)) {
            this.realPaths.set(file, fs.realpathSync.native(file));
        }
        return this.realPaths.get(file)!;
    }

    private listing(directory: string): Map<string, fs.Dirent> {
        if (!this.listings.has(directory)) {
            let entries: fs.Dirent[] = [];
            try {
                entries = fs.readdirSync(directory, { withFileTypes: true });
            } catch {
                // Most candidates do not exist.
            }
            this.listings.set(directory, new Map(entries.map((entry) => [entry.name, entry])));
        }
        return this.listings.get(directory)!;
    }
}
