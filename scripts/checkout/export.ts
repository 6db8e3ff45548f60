import { indented, UserError } from '../errors.js';
import type { Project } from '../project.js';
import { readPatches } from '../series/commits.js';
import { updatePatchList } from '../series/patch-list.js';
import { changedFiles, type SeriesChanges, seriesChanges, writeSeries } from '../series/series.js';
import { Checkout } from './checkout.js';
import { describeDivergence } from './diverged.js';

/** Writes the commits of the checkout to patches/. */
export async function exportSeries(project: Project, { force = false }: { force?: boolean } = {}): Promise<SeriesChanges> {
    const checkout = new Checkout(project);
    if (!checkout.exists) {
        throw new UserError('There is no checkout to export. Run apply first.');
    }
    checkout.requireIdle();
    const files = await checkout.uncommittedFiles();
    if (files.length > 0) {
        throw new UserError('export writes commits, and upstream/checkout has uncommitted edits. Commit them first:'
            + indented(files));
    }
    const head = await checkout.git.text(['rev-parse', 'HEAD']);
    const base = await checkout.baseOf(head);
    if (await checkout.git.resolve(`${base}:src`) !== project.pin.sourceTree) {
        throw new UserError(`The first commit of upstream/checkout is not apache-arrow ${project.pin.version}, which `
            + 'upstream/pin.json names. Run apply --force, and cherry-pick your work from the branch that it saves.');
    }
    const patches = await readPatches(checkout.git, base, head);
    const directory = project.patchesDirectory;
    const overwritten = changedFiles(seriesChanges(directory, patches));
    if (!force && overwritten.length > 0 && !checkout.isCurrent) {
        const problem = head === checkout.lastSync?.head
            ? 'patches/ has changed since the last apply or export. Run apply to take that change.'
            : await describeDivergence(checkout, head);
        throw new UserError(`${problem}\nOr run export --force, to overwrite:${indented(overwritten)}`);
    }
    const changes = writeSeries(directory, patches);
    checkout.recordSync(head);
    updatePatchList(project.root, patches);
    return changes;
}
