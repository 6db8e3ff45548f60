import path from 'node:path';

import { UserError } from '../errors.js';
import type { Project } from '../project.js';
import type { Patch } from '../series/patch.js';
import { matchPatches, withRequirements } from '../series/selection.js';
import { readSeries } from '../series/series.js';
import { Workbench } from '../series/workbench.js';
import { uninterrupted } from '../system/cleanup.js';
import { type Files, isInside, readOptionalFile, replaceFiles, requireWritableDirectory } from '../system/files.js';
import type { Git } from '../system/git.js';
import { type Base, commitsBy, resolveBase } from './base.js';
import { Clone, DEFAULT_REMOTE, type Fork } from './clone.js';
import { StagedCommits } from './commits.js';
import { TextFolder } from './folder.js';
import { StageRecord } from './record.js';
import { guide } from './report.js';
import { Stacker, type Step } from './stacks.js';
import { branchName, issueText, pullRequestText, textFileName } from './texts.js';

const GUIDE_FILE = 'commands.txt';

export interface StageOptions {
    base?: string;
    only?: string[];
    out?: string;
    onProgress?: (step: string) => void;
}

export interface StagedBranch {
    patch: Patch;
    /** The patches that the branch starts with. */
    below: Patch[];
    branch: string;
    /** `foreign`: it has commits that stage did not make. `busy`: it is checked out. Either way it was left alone. */
    state: 'created' | 'updated' | 'unchanged' | 'foreign' | 'busy';
    /** `replaces`: the fork has, or may have, an earlier form of it. `blocked`: it has commits of someone else's there. */
    push: 'plain' | 'replaces' | 'blocked';
    textFile: string;
    issue?: { title: string; file: string };
    /** The files of upstream's that it should change, and that stage could not. */
    unedited: string[];
}

export interface Staged {
    directory: string;
    base: Base;
    /** How many commits of a base that is only a guess are the user's own. */
    unsure: number;
    fork: Fork | undefined;
    /** In the order in which they can be merged. */
    branches: StagedBranch[];
    alreadyMerged: Patch[];
    /** The branches of earlier runs whose patches have since been renamed, folded or dropped. */
    obsolete: string[];
    /** The texts that the user has edited. */
    keptTexts: string[];
    guideFile: string;
}

interface Move {
    branch: string;
    from: string | undefined;
    to: string | undefined;
}

/** Makes a branch and a pull request text for each patch. Nothing is written until every patch is known to merge. */
export async function stagePatches(project: Project, location: string, options: StageOptions): Promise<Staged> {
    const series = readSeries(project.patchesDirectory);
    const patches = options.only ? withRequirements(series, matchPatches(series, options.only)) : series;
    const clone = await Clone.open(location);
    const base = await resolveBase(clone.git, options.base);
    const identity = await clone.identity();
    const unsure = base.isGuess ? await commitsBy(clone.git, base, identity.GIT_COMMITTER_EMAIL) : 0;
    const privateDirectory = path.join(clone.gitDirectory, 'lossless-arrow');
    // The default must not put files into the work tree of the clone.
    const out = path.resolve(options.out
        ?? path.join(isInside(clone.git.directory, process.cwd()) ? privateDirectory : 'out', 'pull-requests'));
    requireWritableDirectory(out);

    const stacks = await Workbench.use(project, series, (bench) => stackAll(bench, clone.git, base.commit, patches, options));
    const commits = await StagedCommits.load(clone.git, base.commit, identity);
    const record = new StageRecord(privateDirectory);
    const folder = new TextFolder(out, record.textHashes);
    const fork = await clone.fork();
    const [existing, busy] = [await clone.branches(), await clone.busyBranches()];
    const pushed = await clone.branches(fork?.remote ?? DEFAULT_REMOTE);
    const branches: StagedBranch[] = [];
    const moves: Move[] = [];
    for (const [patch, steps] of stacks) {
        const branch = branchName(patch);
        const move = { branch, from: existing.get(branch), to: await commits.tipOf(steps) };
        const state = stateOf(move, record, busy);
        if (state === 'created' || state === 'updated') {
            moves.push(move);
        }
        if (state !== 'foreign' && state !== 'busy') {
            record.addBranch(branch, move.to);
        }
        const push = pushOf(move.to, pushed.get(branch), record.earlierCommits(branch));
        branches.push({ patch, branch, state, push, ...describe(patch, steps, folder, project.pin.version) });
    }
    const current = new Set(series.map(branchName));
    const staged: Staged = {
        directory: clone.git.directory,
        base,
        unsure,
        fork,
        branches,
        alreadyMerged: patches.filter((patch) => !stacks.has(patch)),
        obsolete: [...existing].filter(([branch, commit]) => record.madeBranch(branch, commit) && !current.has(branch))
            .map(([branch]) => branch),
        keptTexts: folder.kept,
        guideFile: path.join(out, GUIDE_FILE),
    };
    folder.add(GUIDE_FILE, guide(staged));
    await save(clone.git, moves, folder.files.set(record.file, record.contents));
    return staged;
}

/** Adds the texts of a branch to the folder. */
function describe(
    patch: Patch, steps: readonly Step[], folder: TextFolder, version: string,
): Pick<StagedBranch, 'below' | 'textFile' | 'issue' | 'unedited'> {
    const below = steps.slice(0, -1).map((step) => step.patch);
    const { edited, unedited } = steps[steps.length - 1];
    const issue = issueText(patch, version);
    return {
        below,
        unedited,
        textFile: folder.add(textFileName(patch), pullRequestText(patch, below, edited)),
        issue: issue && { title: issue.title, file: folder.add(`issues/${textFileName(patch)}`, issue.text) },
    };
}

/** `--force-with-lease` guards only what has not been fetched, so it is offered only over a commit that stage made. */
function pushOf(commit: string, onFork: string | undefined, earlier: readonly string[]): StagedBranch['push'] {
    if (onFork === undefined) {
        return earlier.length > 0 ? 'replaces' : 'plain';
    }
    return onFork === commit ? 'plain' : earlier.includes(onFork) ? 'replaces' : 'blocked';
}

/** The steps of each patch that the base lacks. Their trees are in the clone afterwards. */
async function stackAll(
    bench: Workbench, clone: Git, base: string, patches: readonly Patch[], { onProgress }: StageOptions,
): Promise<Map<Patch, Step[]>> {
    const stacker = await Stacker.on(bench, clone, base);
    const stacks = new Map<Patch, Step[]>();
    for (const [index, patch] of patches.entries()) {
        onProgress?.(`[${index + 1}/${patches.length}] ${patch.name}`);
        const stack = await stacker.stack(patch);
        if (stack) {
            stacks.set(patch, stack);
        }
    }
    await bench.git.copyObjects([...stacks.values()].flat().map(({ tree }) => tree), clone);
    return stacks;
}

function stateOf({ branch, from, to }: Move, record: StageRecord, busy: ReadonlySet<string>): StagedBranch['state'] {
    if (from === to) {
        return 'unchanged';
    }
    if (from !== undefined && !record.madeBranch(branch, from)) {
        return 'foreign';
    }
    return busy.has(branch) ? 'busy' : from === undefined ? 'created' : 'updated';
}

/** Moves the branches and writes the files, all or none. */
function save(git: Git, moves: readonly Move[], files: Files): Promise<void> {
    const changed = [...files].filter(([file, contents]) => !readOptionalFile(file)?.equals(contents));
    return uninterrupted(async () => {
        await moveBranches(git, moves);
        try {
            replaceFiles('.', new Map(changed));
        } catch (error) {
            await moveBranches(git, moves.map(({ branch, from, to }) => ({ branch, from: to, to: from })));
            throw error;
        }
    });
}

/** One transaction, which also fails if a branch has moved since it was read. */
async function moveBranches(git: Git, moves: readonly Move[]): Promise<void> {
    const none = '0'.repeat(40);
    const lines = moves.map(({ branch, from, to }) => `update refs/heads/${branch} ${to ?? none} ${from ?? none}\n`);
    const { ok, stderr } = await git.attempt(['update-ref', '-m', 'lossless-arrow stage', '--no-deref', '--stdin'], {
        input: lines.join(''),
    });
    if (!ok) {
        throw new UserError(`Nothing was staged, since git refused a branch: ${stderr.replace(/^fatal: /, '').trim()}`);
    }
}
