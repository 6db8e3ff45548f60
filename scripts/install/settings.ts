import path from 'node:path';

import { encodingOf, readOptionalFile } from '../system/files.js';
import { Document, type Keys } from './document.js';
import type { Manager, Setting } from './managers.js';
import { isAt, npmOverrides, pnpmOverrides, withoutRepeats, yarnOverrides } from './overrides.js';
import type { Change } from './record.js';
import { ARROW, MANIFEST, type Workspace } from './workspace.js';

const SECTIONS = ['dependencies', 'devDependencies', 'optionalDependencies'];
const OUR_TARBALL = /apache-arrow-\d[^\\/]*[+-]lossless\.[^\\/]*\.tgz$/;

export interface Edited {
    /** The text of each file that was looked at, by its path from the root. No text means no file. */
    texts: Map<string, string>;
    changes: Change[];
    /** Those that take the place of an override of the user's, and did not before. */
    replaced: Change[];
}

/** The files of a project, each read once and edited in memory. */
class Documents extends Map<string, Document> {
    public constructor(private readonly root: string) {
        super();
    }

    public readonly open = (file: string): Document => {
        const document = this.get(file) ?? readDocument(path.join(this.root, file));
        this.set(file, document);
        return document;
    };
}

function readDocument(file: string): Document {
    const contents = readOptionalFile(file);
    return new Document(file, contents?.toString(encodingOf(contents)) ?? '');
}

/**
 * The manifests as they must be for the workspace to use `tarball`, a path from its root, or without one to be on stock.
 * `stockRange` is for a package that needs a dependency on stock, and had none that is known.
 */
export function editSettings(
    workspace: Workspace, manager: Manager, recorded: readonly Change[], tarball: string | undefined, stockRange: string,
): Edited {
    const [live, stock] = [new Documents(workspace.root), new Documents(workspace.root)];
    const manual = manualChanges(workspace, live, stockRange).filter((change) => !recorded.some(isAt(change)));
    const earlier = [...recorded, ...manual];
    undo(stock, earlier);
    const settings = tarball ? settingsFor(workspace, manager, stock, earlier, tarball, stockRange) : [];
    undo(live, earlier.filter((change) => !settings.some(isAt(change))));
    const changes = settings.map(({ file, keys, value }): Change => {
        live.open(file).set(keys, value);
        const before = stock.open(file);
        const existed = keys.filter((_, index) => before.has(keys.slice(0, index + 1))).length;
        return { file, keys, value, was: before.get(keys)?.toString(), existed };
    });
    const replaced = changes.filter((change) => change.was !== undefined && change.was !== change.value
        && !SECTIONS.includes(change.keys[0]) && !recorded.some(isAt(change)));
    return { texts: new Map([...live].map(([file, { text }]) => [file, text])), changes, replaced };
}

/**
 * Only the root names the tarball. The override takes it to the other packages, whose manifests may be published, and
 * so keep their ranges.
 */
function settingsFor(
    { root, current, packages }: Workspace, manager: Manager, stock: Documents, earlier: readonly Change[],
    tarball: string, stockRange: string,
): Setting[] {
    const spec = manager.spec(tarball);
    const declaredIn = (file: string): Keys[] => SECTIONS.map((section) => [section, ARROW])
        .filter((keys) => stock.open(file).has(keys));
    const isPeerOf = (file: string): boolean => stock.open(file).has(['peerDependencies', ARROW]);
    // A library that leaves Arrow to its users must not be published with a path to our tarball.
    const section = isPeerOf(MANIFEST) ? 'devDependencies' : 'dependencies';
    const atRoot = declaredIn(MANIFEST).length > 0 ? declaredIn(MANIFEST) : [[section, ARROW]];
    const override = manager.override(spec, stock.open);
    const lacking = packages.slice(1).map((directory) => manifestOf(root, directory))
        .filter((file) => file === manifestOf(root, current) || earlier.some((change) => change.file === file))
        .filter((file) => declaredIn(file).length === 0 && !isPeerOf(file));
    return [
        ...atRoot.map((keys) => ({ file: MANIFEST, keys, value: spec })),
        ...withoutRepeats([override, ...manager.findOverrides(stock.open)]).map((place) => ({ ...place, value: override.value })),
        ...lacking.map((file) => ({ file, keys: ['dependencies', ARROW], value: stockRange })),
    ];
}

/** The settings of a tarball that was installed by hand, as if install had made them. */
function manualChanges({ root, packages }: Workspace, documents: Documents, stockRange: string): Change[] {
    const valueAt = (file: string, keys: Keys): string => String(documents.open(file).get(keys));
    const dependencies = packages.map((directory) => manifestOf(root, directory))
        .flatMap((file) => SECTIONS.map((section) => ({ file, keys: [section, ARROW] })))
        .map(({ file, keys }) => ({ file, keys, value: valueAt(file, keys), was: stockRange, existed: keys.length }))
        .filter(({ value }) => OUR_TARBALL.test(value));
    const overrides = withoutRepeats([npmOverrides, pnpmOverrides, yarnOverrides].flatMap((find) => find(documents.open)))
        .map(({ file, keys }) => ({ file, keys, value: valueAt(file, keys), existed: 0 }))
        .filter(({ value }) => OUR_TARBALL.test(value) || (value === `$${ARROW}` && dependencies.length > 0));
    return [...dependencies, ...overrides];
}

function undo(documents: Documents, changes: readonly Change[]): void {
    for (const { file, keys, value, was, existed } of changes) {
        const document = documents.open(file);
        const current = document.get(keys);
        // A value that the user has put there since is theirs.
        if (current !== value && !OUR_TARBALL.test(String(current))) {
            continue;
        }
        if (was !== undefined) {
            document.set(keys, was);
            continue;
        }
        document.remove(keys);
        for (let depth = keys.length - 1; depth > existed; depth--) {
            if (Object.keys(document.get(keys.slice(0, depth)) ?? {}).length === 0) {
                document.remove(keys.slice(0, depth));
            }
        }
    }
}

function manifestOf(root: string, directory: string): string {
    return path.relative(root, path.join(directory, MANIFEST)).replaceAll(path.sep, '/');
}
