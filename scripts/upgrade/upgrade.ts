import path from 'node:path';

import semver from 'semver';

import { applySeries } from '../checkout/apply.js';
import { Checkout } from '../checkout/checkout.js';
import { UserError } from '../errors.js';
import { type Pin, type Project, readJson } from '../project.js';
import { commitRelease } from '../series/base.js';
import { findMerged } from '../series/merge.js';
import { readSeries } from '../series/series.js';
import { Workbench } from '../series/workbench.js';
import { withTemporaryDirectory } from '../system/files.js';
import { finish } from './finish.js';
import { downloadRelease, reinstall } from './registry.js';
import { acceptResolution, drop, replay } from './replay.js';
import { setWorkAside } from './set-aside.js';
import { clearUpgrade, type Dropped, loadUpgrade, saveUpgrade, type Upgrade } from './state.js';

export interface Upgraded {
    pin: Pin;
    dropped: Dropped[];
}

/** Is told of a commit that has edits of the user's which are about to be overwritten, if there are any. */
export type OnSetAside = (commit: string | undefined) => void;

/** Moves the pin and the series to another release. Returns nothing if the pin is there already. */
export async function startUpgrade(project: Project, wanted: string, commit?: string): Promise<Upgraded | undefined> {
    const checkout = new Checkout(project);
    checkout.requireIdle();
    const version = semver.valid(wanted);
    if (!version) {
        throw new UserError(`"${wanted}" is no version. Name one release of apache-arrow, such as ${project.pin.version}.`);
    }
    if (commit !== undefined && !/^[0-9a-f]{40}$/.test(commit)) {
        throw new UserError(`--commit needs all 40 digits of the commit that upstream tagged v${version}.`);
    }
    if (version === project.pin.version) {
        return undefined;
    }
    const upgrade = await withTemporaryDirectory(async (scratch) => {
        const release = await downloadRelease(project, version, scratch);
        await applySeries(project);
        return Workbench.use(project, readSeries(project.patchesDirectory), async (bench): Promise<Upgrade> => {
            const base = await commitRelease(bench.git, release.directory, version);
            const sourceTree = await bench.git.text(['rev-parse', `${base}:src`]);
            const merged = await findMerged(bench.git, bench.commits, base);
            await bench.git.copyObjects([base, bench.head], checkout.git);
            return {
                pin: { version, tag: `v${version}`, commit: commit ?? release.commit ?? null, sourceTree },
                base,
                head: base,
                todo: [...bench.commits],
                merged: [...merged],
                dropped: [],
                conflicts: [],
                originalHead: bench.head,
            };
        });
    });
    saveUpgrade(checkout, upgrade);
    return complete(project, checkout, upgrade);
}

/** Goes on after a conflict, with the user's resolution or without the patch. */
export async function resumeUpgrade(project: Project, how: 'continue' | 'skip', onSetAside: OnSetAside): Promise<Upgraded> {
    const checkout = new Checkout(project);
    const upgrade = loadUpgrade(checkout);
    if (how === 'skip' || upgrade.conflicts.length === 0) {
        onSetAside(await setWorkAside(checkout.git, upgrade));
    }
    if (upgrade.conflicts.length > 0) {
        await (how === 'skip' ? drop(checkout.git, upgrade, 'skipped') : acceptResolution(checkout.git, upgrade));
        saveUpgrade(checkout, upgrade);
    }
    return complete(project, checkout, upgrade);
}

/** Untracked files stay where they are. */
export async function abortUpgrade(project: Project, onSetAside: OnSetAside): Promise<void> {
    const checkout = new Checkout(project);
    const upgrade = loadUpgrade(checkout);
    onSetAside(await setWorkAside(checkout.git, upgrade));
    await checkout.moveTo(upgrade.originalHead);
    const installed = readJson<{ version: string }>(path.join(project.upstreamDirectory, 'package.json'));
    if (installed.version !== project.pin.version) {
        await reinstall(project);
    }
    clearUpgrade(checkout);
}

async function complete(project: Project, checkout: Checkout, upgrade: Upgrade): Promise<Upgraded> {
    await replay(checkout, upgrade);
    await finish(project, checkout, upgrade);
    return upgrade;
}
