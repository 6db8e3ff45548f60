import type { Document, Keys } from './document.js';
import { ARROW, MANIFEST, PNPM_WORKSPACE } from './workspace.js';

/** Where a value is in one of the project's files, which is named by its path from the root. */
export interface Place {
    file: string;
    keys: Keys;
}

export type Open = (file: string) => Document;

/** npm's overrides of Arrow, at any depth: `{ "grid": { "apache-arrow@17": "18" } }`. */
export function npmOverrides(open: Open, list: Keys = ['overrides']): Place[] {
    return entriesAt(open(MANIFEST), list).flatMap(([key, value]) => {
        const keys = [...list, key];
        if (!isArrow(key)) {
            return npmOverrides(open, keys);
        }
        // An object here overrides Arrow's own dependencies, and "." in it stands for Arrow itself.
        return [{ file: MANIFEST, keys: typeof value === 'object' && value !== null ? [...keys, '.'] : keys }];
    });
}

/** Yarn's, whose keys are paths: `@acme/grid/apache-arrow@npm:17`. */
export function yarnOverrides(open: Open): Place[] {
    return entriesAt(open(MANIFEST), ['resolutions'])
        .filter(([key]) => isArrow(key.match(/(?:@[^/]*\/)?[^/]+/g)?.at(-1)))
        .map(([key]) => ({ file: MANIFEST, keys: ['resolutions', key] }));
}

/** pnpm's, in each list that some version reads: `grid>apache-arrow@>=17`. A `-` removes the dependency, and is not one. */
export function pnpmOverrides(open: Open): Place[] {
    const lists: Place[] = [
        { file: MANIFEST, keys: ['pnpm', 'overrides'] },
        { file: MANIFEST, keys: ['resolutions'] },
        { file: PNPM_WORKSPACE, keys: ['overrides'] },
    ];
    return lists.flatMap(({ file, keys }) => entriesAt(open(file), keys)
        .filter(([key, value]) => value !== '-' && isArrow(key.split(/(?<=[^ |@])>/).at(-1)))
        .map(([key]) => ({ file, keys: [...keys, key] })));
}

export function isAt({ file, keys }: Place): (other: Place) => boolean {
    return (other) => other.file === file && other.keys.join('\0') === keys.join('\0');
}

export function withoutRepeats(places: readonly Place[]): Place[] {
    return places.filter((place, index) => places.findIndex(isAt(place)) === index);
}

function isArrow(selector: string | undefined): boolean {
    return selector?.split('@')[0] === ARROW;
}

function entriesAt(document: Document, keys: Keys): [string, unknown][] {
    const value = document.get(keys);
    return typeof value === 'object' && value !== null ? Object.entries(value) : [];
}
