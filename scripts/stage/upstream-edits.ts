import { addsTrace, TRACE_FILES } from '../build/side-effects.js';
import { type Dependencies, dependenciesOf, withDependencies } from '../series/dependencies.js';
import { isBreaking, type Patch } from '../series/patch.js';
import { jsonFile } from '../system/files.js';
import type { Git } from '../system/git.js';
import { replaceWithin, TEST_UPDATES } from './test-updates.js';

/** Gives the new text of a file, or nothing if the file is not as it expects. */
type Edit = (text: string) => string | undefined;

export interface EditedTree {
    tree: string;
    /** The files that were changed. */
    edited: string[];
    /** Those that upstream has since changed too much, which are left for the user. */
    unedited: string[];
}

/** `tree` with the changes that `patch` calls for in files that the npm package lacks, and no patch can touch. */
export async function withUpstreamEdits(git: Git, tree: string, patch: Patch): Promise<EditedTree> {
    const edits = new Map<string, Edit>();
    const dependencies = dependenciesOf([patch]);
    if (Object.keys(dependencies).length > 0) {
        edits.set('package.json', (text) => addDependencies(text, dependencies));
    }
    if (addsTrace(patch)) {
        const put = `[${TRACE_FILES.map((file) => `'${file}'`).join(', ')}]`;
        const replacement = { within: 'const createMainPackageJson', find: /(?<=sideEffects: )false/, put };
        edits.set('gulp/package-task.js', (text) => replaceWithin(text, [replacement]));
    }
    for (const [file, replacements] of isBreaking(patch) ? Object.entries(TEST_UPDATES) : []) {
        edits.set(file, (text) => replaceWithin(text, replacements));
    }
    return edits.size > 0 ? editTree(git, tree, edits) : { tree, edited: [], unedited: [] };
}

function addDependencies(text: string, added: Dependencies): string {
    const manifest = JSON.parse(text) as { dependencies?: Dependencies };
    return jsonFile({ ...manifest, dependencies: withDependencies(added, manifest.dependencies ?? {}) }).toString();
}

async function editTree(git: Git, tree: string, edits: ReadonlyMap<string, Edit>): Promise<EditedTree> {
    const env = { GIT_INDEX_FILE: git.internalPath('edits.index') };
    const [edited, unedited]: string[][] = [[], []];
    await git.text(['read-tree', tree], { env });
    for (const [file, edit] of edits) {
        const [mode, , blob] = (await git.text(['ls-tree', tree, '--', file])).split(/\s/);
        const input = blob && edit((await git.bytes(['cat-file', 'blob', blob])).toString());
        if (input) {
            const changed = await git.text(['hash-object', '-w', '--stdin'], { input });
            await git.text(['update-index', '--cacheinfo', `${mode},${changed},${file}`], { env });
            edited.push(file);
        } else if (blob) {
            unedited.push(file);
        }
    }
    return { tree: await git.text(['write-tree'], { env }), edited, unedited };
}
