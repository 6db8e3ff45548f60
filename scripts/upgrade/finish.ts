import fs from 'node:fs';
import path from 'node:path';

import semver from 'semver';

import type { Checkout } from '../checkout/checkout.js';
import { UserError } from '../errors.js';
import type { Project } from '../project.js';
import { commitPatches, readPatches } from '../series/commits.js';
import type { Trailer } from '../series/header.js';
import { findPatch, type Patch, requirements } from '../series/patch.js';
import { updatePatchList } from '../series/patch-list.js';
import { readSeries, writeSeries } from '../series/series.js';
import { uninterrupted } from '../system/cleanup.js';
import { jsonFile, replaceFiles } from '../system/files.js';
import { installRelease } from './registry.js';
import { clearUpgrade, type Upgrade } from './state.js';

/** The last step of an upgrade, and the only one that changes the project: the dependency, the pin and the patches. */
export async function finish(project: Project, checkout: Checkout, upgrade: Upgrade): Promise<void> {
    const { git } = checkout;
    if (!checkout.isCurrent) {
        throw new UserError('patches/ has changed since the upgrade began. Undo that and run upgrade --continue, or run '
            + 'upgrade --abort.');
    }
    const before = readSeries(project.patchesDirectory);
    const carried = await readPatches(git, upgrade.base, upgrade.head);
    const patches = carried.map((patch) => withCurrentTrailers(patch, before, upgrade));
    await git.text(['checkout', '--quiet', '--force', '--detach', upgrade.head]);
    const head = (await commitPatches(git, upgrade.base, patches)).at(-1) ?? upgrade.base;

    await uninterrupted(async () => {
        await install(project, upgrade.pin.version);
        const { manifest } = project;
        // The version of the next major does not name its base, so only this number tells the two builds apart.
        manifest.config.release++;
        writeSeries(project.patchesDirectory, patches);
        updatePatchList(project.root, patches);
        replaceFiles(project.root, new Map([
            ['package.json', jsonFile(manifest)],
            [project.pinFile, jsonFile(upgrade.pin)],
        ]));
        await git.text(['update-ref', `refs/tags/${upgrade.pin.tag}`, upgrade.base]);
        await checkout.moveTo(head);
        checkout.recordSync(head);
        clearUpgrade(checkout);
    });
}

async function install(project: Project, version: string): Promise<void> {
    const files = ['package.json', 'package-lock.json'].map((file) => path.join(project.root, file));
    const original = new Map(files.filter((file) => fs.existsSync(file)).map((file) => [file, fs.readFileSync(file)]));
    try {
        await installRelease(project, version);
    } catch (error) {
        replaceFiles(project.root, original);
        throw error instanceof UserError
            ? new UserError(`${error.message}\nTry again with upgrade --continue, or undo everything with upgrade --abort.`)
            : error;
    }
}

/** Puts what a dropped patch required in its place under Requires, and keeps Major one ahead of the pin. */
function withCurrentTrailers(patch: Patch, before: readonly Patch[], { dropped, pin }: Upgrade): Patch {
    const surviving = (name: string): string[] => {
        const old = findPatch(before, name);
        return old && dropped.some((gone) => gone.name === old.name) ? requirements(old).flatMap(surviving) : [name];
    };
    const required = [...new Set(requirements(patch).flatMap(surviving))].map((value) => ({ key: 'Requires', value }));
    const first = patch.header.trailers.findIndex(({ key }) => key === 'Requires');
    const trailers = patch.header.trailers.flatMap((trailer, index): Trailer[] => {
        if (trailer.key === 'Requires') {
            return index === first ? required : [];
        }
        return [trailer.key === 'Major' ? { key: 'Major', value: String(semver.major(pin.version) + 1) } : trailer];
    });
    return { ...patch, header: { ...patch.header, trailers } };
}
