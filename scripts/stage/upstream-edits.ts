import { type Dependencies, dependenciesOf, withDependencies } from '../series/dependencies.js';
import type { Patch } from '../series/patch.js';
import { jsonFile } from '../system/files.js';
import type { Git } from '../system/git.js';

/** Gives the new text of a file. */
type Edit = (text: string) => string;

/** `tree` with the changes that `patch` calls for outside src/, where the npm package has nothing to patch. */
export async function withUpstreamEdits(git: Git, tree: string, patch: Patch): Promise<string> {
    const edits = new Map<string, Edit>();
    const dependencies = dependenciesOf([patch]);
    if (Object.keys(dependencies).length > 0) {
        edits.set('package.json', (text) => addDependencies(text, dependencies));
    }
    return edits.size > 0 ? editTree(git, tree, edits) : tree;
}

function addDependencies(text: string, added: Dependencies): string {
    const manifest = JSON.parse(text) as { dependencies?: Dependencies };
    return jsonFile({ ...manifest, dependencies: withDependencies(added, manifest.dependencies ?? {}) }).toString();
}

async function editTree(git: Git, tree: string, edits: ReadonlyMap<string, Edit>): Promise<string> {
    const env = { GIT_INDEX_FILE: git.internalPath('edits.index') };
    await git.text(['read-tree', tree], { env });
    for (const [file, edit] of edits) {
        const [mode, , blob] = (await git.text(['ls-tree', tree, '--', file])).split(/\s/);
        if (blob) {
            const input = edit((await git.bytes(['cat-file', 'blob', blob])).toString());
            const edited = await git.text(['hash-object', '-w', '--stdin'], { input });
            await git.text(['update-index', '--cacheinfo', `${mode},${edited},${file}`], { env });
        }
    }
    return git.text(['write-tree'], { env });
}
