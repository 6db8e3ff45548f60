import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

// Outside the repository, so that an installed project cannot fall back on the repository's node_modules.
const CACHE = path.join(fs.realpathSync(os.tmpdir()), `lossless-arrow-tests-${process.getuid?.() ?? 'user'}`);
const UNUSED_FOR_MS = 60 * 60 * 1000;

/**
 * The directory that `fill` makes from `inputs`, made once however many test processes ask for it.
 * `fill` works in another directory, which is renamed when it is complete.
 */
export function cached(label: string, inputs: (string | Buffer)[], fill: (directory: string) => void): string {
    const hash = inputs.reduce((sum, input) => sum.update(input).update('\0'), createHash('sha256'));
    const directory = path.join(CACHE, `${label}-${hash.digest('hex').slice(0, 16)}`);
    const lock = `${directory}.lock`;
    fs.mkdirSync(CACHE, { recursive: true });
    while (!fs.existsSync(directory)) {
        if (!tryLock(lock)) {
            Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
            continue;
        }
        const draft = fs.mkdtempSync(`${directory}.draft-`);
        try {
            if (!fs.existsSync(directory)) {
                prune();
                fill(draft);
                fs.renameSync(draft, directory);
            }
        } finally {
            fs.rmSync(draft, { recursive: true, force: true });
            fs.rmSync(lock, { force: true });
        }
    }
    fs.utimesSync(directory, new Date(), new Date());
    return directory;
}

function tryLock(lock: string): boolean {
    try {
        fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
        return true;
    } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'EEXIST') {
            throw error;
        }
    }
    try {
        process.kill(Number(fs.readFileSync(lock, 'utf8')) || process.pid, 0);
    } catch (error) {
        // Signal 0 only asks whether the owner is alive.
        if ((error as NodeJS.ErrnoException).code === 'ESRCH') {
            fs.rmSync(lock, { force: true });
        }
    }
    return false;
}

function prune(): void {
    for (const entry of fs.readdirSync(CACHE).map((name) => path.join(CACHE, name))) {
        if (Date.now() - (fs.statSync(entry, { throwIfNoEntry: false })?.mtimeMs ?? Infinity) > UNUSED_FOR_MS) {
            fs.rmSync(entry, { recursive: true, force: true });
        }
    }
}
