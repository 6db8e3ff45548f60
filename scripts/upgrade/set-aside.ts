import fs from 'node:fs';

import type { Git } from '../system/git.js';
import type { Upgrade } from './state.js';

/** The tree of all that is in the work tree, untracked files and conflict markers included. The index stays as it is. */
export async function treeOfFiles(git: Git): Promise<string> {
    const env = { GIT_INDEX_FILE: git.internalPath('files.index') };
    try {
        await git.text(['read-tree', 'HEAD'], { env });
        await git.text(['add', '--all'], { env });
        return await git.text(['write-tree'], { env });
    } finally {
        fs.rmSync(env.GIT_INDEX_FILE, { force: true });
    }
}

/**
 * Commits what the user has done in the checkout since the upgrade stopped, before it is overwritten. Only the reflog
 * keeps that commit, which is returned if there was anything to keep.
 */
export async function setWorkAside(git: Git, upgrade: Upgrade): Promise<string | undefined> {
    const tree = await treeOfFiles(git);
    if (tree === (upgrade.leftAs ?? await git.resolve(`${upgrade.head}^{tree}`))) {
        return undefined;
    }
    const head = await git.text(['rev-parse', 'HEAD']);
    const commit = await git.commitTree(tree, head, 'Set aside by upgrade');
    await git.text(['update-ref', '--no-deref', '-m', 'Set aside by upgrade', 'HEAD', commit]);
    await git.text(['update-ref', '--no-deref', 'HEAD', head]);
    return commit;
}
