import { Header, Pack, ReadEntry } from 'tar';

import { isScript } from '../series/base.js';
import type { Files } from '../system/files.js';

// The date that npm gives every file that it packs.
const MTIME = new Date('1985-10-26T08:15:00Z');

/** An npm tarball whose bytes depend on `files` alone: not on the clock, the user, the umask or the file system. */
export function packTarball(files: Files): Promise<Buffer> {
    const pack = new Pack({ gzip: { level: 9 }, portable: true });
    for (const [file, contents] of [...files].sort(([a], [b]) => a < b ? -1 : 1)) {
        const entry = new ReadEntry(new Header({
            path: `package/${file}`,
            type: 'File',
            size: contents.length,
            mode: isScript(contents) ? 0o755 : 0o644,
            mtime: MTIME,
        }));
        entry.end(contents);
        pack.add(entry);
    }
    return pack.end().concat();
}
