import { UserError } from '../errors.js';
import type { Git } from '../system/git.js';
import { applyDiff } from './apply-diff.js';
import { formatHeader, type Header, parseHeader, trailerValues, withoutTrailers } from './header.js';
import { isPatchName, type Patch, patchFileName, patchName } from './patch.js';

const DIFF_FLAGS = [
    '-r', '--patch', '--binary', '--full-index', '--no-renames', '--no-ext-diff', '--no-textconv', '--no-color',
    '--unified=3', '--diff-algorithm=histogram', '--indent-heuristic', '--src-prefix=a/', '--dst-prefix=b/',
];

/** The message of a patch's commit, in which a trailer stands for the path of the patch file. */
export function commitMessage({ name, header }: Patch): string {
    const { trailers } = withoutTrailers(header, ['Patch']);
    return formatHeader({ ...header, title: header.title || name, trailers: [...trailers, { key: 'Patch', value: name }] });
}

/** Makes one commit per patch on `base`. It uses the index, and moves no branch. */
export async function commitPatches(git: Git, base: string, patches: readonly Patch[]): Promise<string[]> {
    const commits: string[] = [];
    await git.text(['read-tree', base]);
    for (const patch of patches) {
        const tree = await applyDiff(git, `patches/${patchFileName(patch.name)}`, patch.diff);
        commits.push(await git.commitTree(tree, commits.at(-1) ?? base, commitMessage(patch)));
    }
    return commits;
}

/** The patches that the commits after `base` stand for. */
export async function readPatches(git: Git, base: string, head: string): Promise<Patch[]> {
    const patches: Patch[] = [];
    const log = await git.list(['log', '-z', '--reverse', '--no-notes', '--format=%H %P%n%B', `${base}..${head}`]);
    for (const record of log) {
        const lineEnd = record.indexOf('\n');
        const [commit, ...parents] = record.slice(0, lineEnd).trim().split(' ');
        const header = parseHeader(record.slice(lineEnd + 1));
        const label = `Commit ${commit.slice(0, 7)} ("${header.title}")`;
        const rebase = `git rebase --interactive --autosquash ${base.slice(0, 7)}`;
        if (parents.length !== 1) {
            throw new UserError(`${label} is a merge, but a series is a straight line. In the checkout, run: ${rebase}`);
        }
        if (/^(fixup|squash|amend)! /.test(header.title)) {
            throw new UserError(`${label} is not folded into its patch yet. In the checkout, run: ${rebase}`);
        }
        const name = nameOf(header, label);
        if (patches.some((patch) => patch.name.toLowerCase() === name.toLowerCase())) {
            throw new UserError(`${label} is the second one named ${name}. Squash the two, or change its Patch: trailer.`);
        }
        const diff = withoutBlobHashes(await git.bytes(['diff-tree', ...DIFF_FLAGS, parents[0], commit]));
        if (diff.length === 0) {
            throw new UserError(`${label} changes nothing. To drop it, run in the checkout: ${rebase}`);
        }
        patches.push({ name, header: withoutTrailers(header, ['Patch']), diff });
    }
    return patches;
}

function nameOf(header: Header, label: string): string {
    const names = [...new Set(trailerValues(header, 'Patch').map(patchName))];
    const words = header.title.replace(/^\w+(\(.*?\))?!?:/, '').toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
    const name = names[0] ?? `local/${words.slice(0, 8).join('-')}`;
    if (names.length > 1 || !isPatchName(name)) {
        throw new UserError(`${label} needs one trailer "Patch: topic/name", made of letters, digits and hyphens.`);
    }
    return name;
}

// A hash would change in every later patch to the same file. Only a binary diff cannot do without.
function withoutBlobHashes(diff: Buffer): Buffer {
    const text = diff.toString('latin1').replace(/\nindex [0-9a-f]+\.\.[0-9a-f]+( \d+)?(?=\n(?!GIT binary patch))/g, '');
    return Buffer.from(text, 'latin1');
}
