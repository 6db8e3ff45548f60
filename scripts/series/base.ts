import path from 'node:path';

import { UserError } from '../errors.js';
import type { Project } from '../project.js';
import { readFiles } from '../system/files.js';
import { AUTHOR, type Git } from '../system/git.js';

/** Commits the `src/` of an unpacked apache-arrow package as a root commit, which is the same on every machine. */
export async function commitRelease(git: Git, packageDirectory: string, version: string): Promise<string> {
    const data = (contents: Buffer): Buffer[] => [Buffer.from(`data ${contents.length}\n`), contents, Buffer.from('\n')];
    const ref = `refs/tags/v${version}`;
    const stream = [
        Buffer.from(`commit ${ref}\ncommitter ${AUTHOR.name} <${AUTHOR.email}> 946684800 +0000\n`),
        ...data(Buffer.from(`apache-arrow ${version}\n`)),
    ];
    for (const [file, contents] of readFiles(path.join(packageDirectory, 'src'))) {
        // Windows and some package managers lose the executable bit.
        stream.push(Buffer.from(`M ${isScript(contents) ? '100755' : '100644'} inline src/${file}\n`), ...data(contents));
    }
    await git.text(['fast-import', '--quiet', '--force'], { input: Buffer.concat(stream) });
    return git.text(['rev-parse', ref]);
}

/** Commits the pinned source, having checked that it is what the pin says. */
export async function commitPinnedRelease(git: Git, project: Project): Promise<string> {
    const { pin, upstreamDirectory } = project;
    const commit = await commitRelease(git, upstreamDirectory, pin.version);
    if (await git.resolve(`${commit}:src`) !== pin.sourceTree) {
        throw new UserError(`${upstreamDirectory} does not hold the source of apache-arrow ${pin.version}, which `
            + 'upstream/pin.json names. Reinstall it with npm ci.');
    }
    return commit;
}

export function isScript(contents: Buffer): boolean {
    return contents.toString('latin1', 0, 2) === '#!';
}
