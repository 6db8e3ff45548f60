import { counted, displayPath, shellWord } from '../commands/output.js';
import { dependenciesOf } from '../series/dependencies.js';
import { trailerValues } from '../series/header.js';
import { DEFAULT_REMOTE } from './clone.js';
import type { Staged, StagedBranch } from './stage.js';
import { closesIssue } from './texts.js';

/** Up to this many branches, the summary has them all. */
const FEW = 8;
const BEST_SHOWN = 5;

const REVIEW = 'Nothing was pushed. Upstream expects you to have reviewed AI-generated code and to answer for it.';

function wasLeftAlone({ state }: StagedBranch): boolean {
    return state === 'foreign' || state === 'busy';
}

/** The pull request by which upstream has made this change since the release that the patches are for. */
function mergedAs({ patch }: StagedBranch): string | undefined {
    return trailerValues(patch.header, 'Upstream-Merged')[0];
}

/** What stage prints: the base, and the branches that can be sent now, best first. */
export function summary(staged: Staged): string[] {
    const lines = [
        ...baseLines(staged),
        ...staged.alreadyMerged.map(({ name }) => `${name} is in the base already, and gets no branch.`),
        ...staged.branches.filter(mergedAs).map((branch) => `Do not send ${branch.branch}: upstream has it, as ${mergedAs(branch)}.`),
        ...obsoleteLines(staged),
        ...staged.keptTexts.map((file) => `Kept your edits to ${displayPath(file)}. Delete it to have it written afresh.`),
    ];
    const ordered = sendingOrder(staged.branches);
    if (ordered.length === 0) {
        return [...lines, 'There is nothing to stage.'];
    }
    const ready = ordered.filter(({ below }) => below.length === 0);
    const shown = ordered.length <= FEW ? ordered : ready.slice(0, BEST_SHOWN);
    const states = [...new Set(ordered.map(({ state }) => state))]
        .map((state) => `${ordered.filter((branch) => branch.state === state).length} ${state.replace(/foreign|busy/, 'left alone')}`);
    return [
        ...lines,
        `Staged ${counted(ordered.length, 'branch')}: ${states.join(', ')}.`,
        '',
        `${REVIEW} Then run:`,
        ...commandLines(staged, shown, ordered, displayPath(staged.directory)),
        '',
        `${ready.length} can be sent now, and ${ordered.length - ready.length} once others are merged. Best first:`,
        ...shown.map((branch) => listLine(branch, ordered)),
        `${displayPath(staged.guideFile)} lists all ${ordered.length}, with their commands.`,
    ];
}

/** The file that has every branch. It says nothing of one run, so that a second run leaves it as it is. */
export function guide(staged: Staged): string {
    const ordered = sendingOrder(staged.branches);
    const lines = [`# Every branch starts from ${staged.base.label}.`, `# ${REVIEW}`];
    return `${[...lines, ...commandLines(staged, ordered, ordered, staged.directory).map((line) => line.trimStart())].join('\n')}\n`;
}

function baseLines({ base: { label, upstream, leftOut, local }, unsure }: Staged): string[] {
    return [
        `Base: ${label}${upstream && local === 0 ? `, which is on ${upstream}` : ''}.`,
        ...leftOut > 0 ? [`Left out ${counted(leftOut, 'commit')} of HEAD that ${upstream} lacks. To keep them, pass --base HEAD.`] : [],
        ...local > 0 ? [`warning: The base has ${counted(local, 'commit')} that ${upstream} lacks. Every pull request would too.`] : [],
        ...unsure > 0 ? [`warning: The base has ${counted(unsure, 'commit')} of your own, which every pull request would have too. `
            + 'Fetch apache/arrow-js as a remote, or pass --base.'] : [],
    ];
}

function obsoleteLines({ obsolete }: Staged): string[] {
    const names = `${obsolete.slice(0, FEW).join(', ')}${obsolete.length > FEW ? `, and ${obsolete.length - FEW} more` : ''}`;
    return obsolete.length > 0 ? [`Do not send these branches of an earlier run, which the series no longer has: ${names}.`] : [];
}

/**
 * First those that need no other, by what they are worth: how many they unblock, whether upstream has asked for them,
 * and how little there is to review. Then the rest, in an order in which they can be merged.
 */
function sendingOrder(all: readonly StagedBranch[]): StagedBranch[] {
    const branches = all.filter((branch) => !mergedAs(branch));
    const worth = (branch: StagedBranch): number[] => [
        unblockedBy(branch, branches),
        Number(closesIssue(branch.patch)),
        trailerValues(branch.patch.header, 'Upstream-Issue').length,
        -branch.patch.diff.length,
    ];
    const better = (a: StagedBranch, b: StagedBranch): number => worth(b)
        .map((value, index) => value - worth(a)[index]).find(Boolean) ?? 0;
    return [...branches.filter(({ below }) => below.length === 0).sort(better), ...branches.filter(({ below }) => below.length > 0)];
}

function unblockedBy({ patch }: StagedBranch, branches: readonly StagedBranch[]): number {
    return branches.filter(({ below }) => below.includes(patch)).length;
}

function listLine(branch: StagedBranch, ordered: readonly StagedBranch[]): string {
    const waiting = unblockedBy(branch, ordered);
    const remarks = [wasLeftAlone(branch) ? 'left alone' : branch.state, ...after(branch, ordered), ...waiting > 0 ? [`needed by ${waiting}`] : []];
    return `${String(ordered.indexOf(branch) + 1).padStart(4)}. ${branch.branch} (${remarks.join(', ')})`;
}

/** The places of the branches that this one waits for, less those that they wait for themselves. */
function after({ below }: StagedBranch, ordered: readonly StagedBranch[]): string[] {
    const lower = ordered.filter(({ patch }) => below.includes(patch));
    const direct = lower.filter(({ patch }) => !lower.some((other) => other.below.includes(patch)));
    return direct.length > 0 ? [`after ${direct.map((branch) => ordered.indexOf(branch) + 1).join(', ')}`] : [];
}

function commandLines({ fork }: Staged, shown: readonly StagedBranch[], ordered: readonly StagedBranch[], directory: string): string[] {
    const { remote, owner } = fork ?? { remote: DEFAULT_REMOTE, owner: 'YOUR-NAME' };
    const command = (...words: string[]): string => words.map(shellWord).join(' ');
    const create = (what: string, ...args: string[]): string => command('gh', what, 'create', '--repo', 'apache/arrow-js', ...args);
    const lines = shown.filter((branch) => !wasLeftAlone(branch)).flatMap((staged) => {
        const { branch, patch, textFile, issue } = staged;
        return [
            `# ${ordered.indexOf(staged) + 1}. ${[patch.name, ...after(staged, ordered)].join(', ')}`,
            ...cautions(staged, remote).map((caution) => `# ${caution}`),
            ...issue ? [create('issue', '--title', issue.title, '--body-file', issue.file), '# Add "Closes #<its number>." to the text.'] : [],
            command('git', 'push', ...staged.push === 'replaces' ? ['--force-with-lease'] : [], remote, branch),
            create('pr', '--head', `${owner}:${branch}`, '--title', patch.header.title, '--body-file', textFile),
        ];
    });
    return [
        command('cd', directory),
        ...fork ? [] : [command('git', 'remote', 'add', remote, `https://github.com/${owner}/arrow-js.git`)],
        ...lines,
    ].map((line) => `  ${line}`);
}

function cautions({ branch, patch, unedited, push }: StagedBranch, remote: string): string[] {
    return [
        ...Object.keys(dependenciesOf([patch])).map((name) => `${branch} adds ${name} to package.json. On that branch, run `
            + 'npm install and commit the lockfile, and list the package in gulp/closure-task.js.'),
        ...unedited.map((file) => `${file} has changed too much for stage to update it. Update it on ${branch}.`),
        ...push === 'blocked' ? [`${remote}/${branch} has commits that stage did not make here, so git will refuse this push.`] : [],
    ];
}
