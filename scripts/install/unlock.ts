// A package manager keeps what it has locked. 21.2.0+lossless.2 equals 21.2.0 in semver, so npm and Yarn 1 would keep our
// tarball in place of stock. npm also keeps a copy that an override for one dependent has put there.

/** Which copies of Arrow a lockfile is to forget: our tarballs only, or all that the package manager fetched. */
export type Copies = 'ours' | 'all';

interface NpmEntry {
    version?: string;
    resolved?: string;
    integrity?: string;
    inBundle?: boolean;
}

const OUR_VERSION = /\d[+-]lossless\./;
const FOLDER_OF_ARROW = /^(?:.*node_modules\/)?apache-arrow(?=$|\/node_modules\/)/;

/** A package-lock.json of any version, less those copies and what lies in their folders. npm keeps the layout that it finds. */
export function unlockForNpm(text: string, copies: Copies): string {
    function omit(this: Record<string, NpmEntry | undefined>, key: string, value: unknown): unknown {
        const folder = FOLDER_OF_ARROW.exec(key)?.[0];
        const { version, resolved, integrity, inBundle } = (folder && this[folder]) || {};
        const wasFetched = version && (resolved ?? integrity) && !inBundle;
        return wasFetched && (copies === 'all' || OUR_VERSION.test(version)) ? undefined : value;
    }
    try {
        const indent = /^[ \t]+(?=")/m.exec(text)?.[0];
        const unlocked = `${JSON.stringify(JSON.parse(text.replace(/^\uFEFF/, '')), omit, indent)}\n`;
        return text.includes('\r\n') ? unlocked.replaceAll('\n', '\r\n') : unlocked;
    } catch {
        // One with the markers of a merge conflict, say, is for npm to mend or to refuse.
        return text;
    }
}

/** A yarn.lock of Yarn 1, less those copies. */
export function unlockForYarn(text: string, copies: Copies): string {
    const entries = /^"?apache-arrow@.*\r?\n(?: .*(?:\r?\n|$))+(?:\r?\n)?/gm;
    return text.replace(entries, (entry) => copies === 'all' || OUR_VERSION.test(entry) ? '' : entry);
}
