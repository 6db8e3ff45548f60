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
import { Clone, type Fork } from './clone.js';
import { StagedCommits } from './commits.js';
import { branchName, pullRequestFileName, pullRequestText } from './pull-request.js';
import { StageRecord } from './record.js';
import { Stacker, type Step } from './stacks.js';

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
    textFile: string;
    textWasEdited: boolean;
}

export interface Staged {
    directory: string;
    fork: Fork | undefined;
    /** In the order in which they can be merged. */
    branches: StagedBranch[];
    alreadyMerged: Patch[];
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
    const base = await clone.resolveBase(options.base);
    const identity = await clone.identity();
    const privateDirectory = path.join(clone.gitDirectory, 'lossless-arrow');
    // The default must not put files into the work tree of the clone.
    const out = path.resolve(options.out
        ?? path.join(isInside(clone.git.directory, process.cwd()) ? privateDirectory : 'out', 'pull-requests'));
    requireWritableDirectory(out);

    const stacks = await Workbench.use(project, series, (bench) => stackAll(bench, clone.git, base, patches, options));
    const commits = await StagedCommits.load(clone.git, base, identity);
    const record = new StageRecord(privateDirectory);
    const [existing, busy] = [await clone.branches(), await clone.busyBranches()];
    const branches: StagedBranch[] = [];
    const moves: Move[] = [];
    const files: Files = new Map();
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
        const below = steps.slice(0, -1).map((step) => step.patch);
        const textFile = path.join(out, pullRequestFileName(patch));
        const textWasEdited = record.textWasEdited(textFile);
        if (!textWasEdited) {
            const text = Buffer.from(pullRequestText(patch, below));
            files.set(textFile, text);
            record.addText(textFile, text);
        }
        branches.push({ patch, below, branch, state, textFile, textWasEdited });
    }
    await save(clone.git, moves, files.set(record.file, record.contents));
    const alreadyMerged = patches.filter((patch) => !stacks.has(patch));
    return { directory: clone.git.directory, fork: await clone.fork(), branches, alreadyMerged };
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
