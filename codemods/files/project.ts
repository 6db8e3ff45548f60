import nodePath from 'node:path';

import { isTestFile, type Surroundings } from '../syntax/module';
import { bringsArrow, computedImportsIn, specifiersIn } from '../syntax/packages';
import { isEntryPoint, type Manifests } from './manifests';
import { Resolver } from './resolver';
import { readSource, type Source } from './sources';

/** A file that has none of this can get at Arrow data only through a file that has. */
const HINT =
    /apache-arrow|duckdb|\bArrow\.|\bgetChild|\bnum(?:Rows|Cols)\b|\.toArray\b|\.(?:query|send)\b|\.(?:isValid|nullCount)\b|lossless-arrow-check/;

/** Its hooks reach the application's store with no import of it. */
const SHARES_STORE = /['"](?:react-redux|redux|@reduxjs\/toolkit)['"]/;

/** A file of more characters than this that imports none of the project's, and names nothing of Arrow's, is vendored. */
const VENDORED_SIZE = 100_000;

function isVendored({ text, imports }: ProjectFile): boolean {
    return (
        text.length > VENDORED_SIZE &&
        imports.size === 0 &&
        !/apache-arrow|duckdb|\bgetChild(?:At)?\(|\bnumRows\b|lossless-arrow/.test(text)
    );
}

/** How many imports deep to read files that are not part of the run. */
const CONTEXT_DEPTH = 4;

function mayReadVector(text: string): boolean {
    return (
        text.includes('.get(') &&
        Array.from(text.matchAll(/([\w$]{1,60})[!?]?\.get\(/g), ([, name]) => name).some(
            (name) =>
                /(?:vec|vector|col|column)$/i.test(name) ||
                text.includes(`${name}.length`) ||
                text.includes(`${name}.type`),
        )
    );
}

export interface ProjectFile extends Source {
    readonly writable: boolean;
    readonly imports: Map<string, ProjectFile>;
    readonly importers: ProjectFile[];
}

/** The files of a run, the files that they import, and how they are linked. Nothing is parsed for this. */
export class Project {
    readonly files = new Map<string, ProjectFile>();
    private readonly resolver: Resolver;
    private readonly importedFromOutside = new Set<string>();
    /** Imported by files of the run that are not analysed, since they show no sign of Arrow data. */
    private readonly importedAtADistance = new Set<string>();
    private readonly allPublic: boolean;
    /** Folders from which files are loaded by names that are worked out. */
    private readonly loadedFolders = new Set<string>();
    /** The packages that bring Arrow, by the folder of the package whose files import them. */
    private readonly packages = new Map<string | undefined, Set<string>>();
    private storeInSight: boolean;

    /** `outsiders` are the project's other files, whose imports cannot be followed. Without them, any export may be used. */
    constructor(
        sources: readonly Source[],
        private readonly manifests: Manifests,
        outsiders?: readonly Source[],
    ) {
        this.resolver = new Resolver(
            manifests,
            sources.map(({ path }) => path),
        );
        let frontier = sources.map((source) => this.add(source, true));
        for (let depth = 0; frontier.length > 0; depth++) {
            frontier = frontier.flatMap((file) => this.link(file, depth < CONTEXT_DEPTH));
        }
        this.allPublic = !outsiders;
        this.storeInSight = !!outsiders;
        outsiders?.forEach((outsider) => this.exclude(outsider));
        for (const { path, text } of [...sources, ...(outsiders ?? [])]) {
            for (const folder of computedImportsIn(text)) {
                const root = folder
                    ? nodePath.resolve(nodePath.dirname(path), folder)
                    : manifests.above(path)[0]?.directory;
                this.loadedFolders.add(root ? root + nodePath.sep : '');
            }
        }
    }

    /** Takes note of a file whose code will not be followed, so that what it imports counts as used from outside. */
    exclude({ text, path }: Source): void {
        this.storeInSight &&= !SHARES_STORE.test(text);
        for (const specifier of specifiersIn(text)) {
            const target = this.resolver.resolve(specifier, path);
            if (target) {
                this.importedFromOutside.add(target);
            }
        }
    }

    /** The sets of files that must be analysed together, leaving out those that Arrow data cannot reach. */
    groups(): ProjectFile[][] {
        const all = [...this.files.values()].filter((file) => !isVendored(file));
        const relevant = new Set(
            all.filter(
                ({ path, text }) => HINT.test(text) || HINT.test(nodePath.basename(path)) || mayReadVector(text),
            ),
        );
        const sharers = new Set(relevant.size > 0 ? all.filter(({ text }) => SHARES_STORE.test(text)) : []);
        sharers.forEach((file) => relevant.add(file));
        // Iterating over a Set reaches what is added meanwhile.
        relevant.forEach((file) => file.importers.forEach((importer) => relevant.add(importer)));
        relevant.forEach((file) => file.imports.forEach((imported) => isVendored(imported) || relevant.add(imported)));
        // A file that is left out may still share a store with one that is not.
        relevant.forEach(
            ({ path, importers }) =>
                importers.every((importer) => relevant.has(importer)) || this.importedAtADistance.add(path),
        );
        const groups: ProjectFile[][] = [];
        const placed = new Set<ProjectFile>();
        for (const first of [...sharers, ...relevant]) {
            if (placed.has(first)) {
                continue;
            }
            const group = new Set(sharers.has(first) ? sharers : [first]);
            group.forEach((file) =>
                [...file.imports.values(), ...file.importers].forEach((next) => relevant.has(next) && group.add(next)),
            );
            group.forEach((file) => placed.add(file));
            groups.push([...group].sort((a, b) => (a.path < b.path ? -1 : 1)));
        }
        return groups.filter((group) => group.some(({ writable }) => writable));
    }

    surroundingsOf(file: ProjectFile): Surroundings {
        const manifests = this.manifests.above(file.path);
        const names = [
            ...(this.packages.get(manifests[0]?.directory) ?? []),
            ...(manifests[0]?.arrowDependencies ?? []),
        ];
        const testsOnly = !isTestFile(file.path) && file.importers.every((importer) => isTestFile(importer.path));
        const usedOutside =
            this.allPublic || this.importedFromOutside.has(file.path) || isEntryPoint(file.path, manifests[0]);
        return {
            writable: file.writable,
            isPublic:
                usedOutside ||
                testsOnly ||
                this.importedAtADistance.has(file.path) ||
                [...this.loadedFolders].some((folder) => file.path.startsWith(folder)),
            isInternal: !usedOutside && (!!manifests[0]?.isPrivate || !!manifests[0]?.entries.length),
            storeInSight: this.storeInSight,
            packageUsesArrow: names.length > 0,
            packageUsesDuckDB: names.some((name) => /duck/i.test(name)),
            packageType: manifests[0]?.type,
        };
    }

    private add(source: Source, writable: boolean): ProjectFile {
        const file = { ...source, writable, imports: new Map(), importers: [] };
        this.files.set(source.path, file);
        return file;
    }

    /** Links a file to those that it imports, and returns the ones that had not been read yet. */
    private link(file: ProjectFile, readMore: boolean): ProjectFile[] {
        const added: ProjectFile[] = [];
        for (const specifier of specifiersIn(file.text)) {
            const path = this.resolver.resolve(specifier, file.path);
            if (/^[@\w]/.test(specifier) && !specifier.startsWith('@/') && bringsArrow(specifier)) {
                const home = this.manifests.above(file.path)[0]?.directory;
                this.packages.set(home, (this.packages.get(home) ?? new Set<string>()).add(specifier));
            }
            const source = path && readMore && !this.files.has(path) ? readSource(path) : undefined;
            if (source && 'text' in source) {
                added.push(this.add(source, false));
            }
            const target = path ? this.files.get(path) : undefined;
            if (target) {
                file.imports.set(specifier, target);
                target.importers.push(file);
            }
        }
        return added;
    }
}
