import path from 'node:path';

import { indented, UserError } from '../errors.js';
import type { Project } from '../project.js';
import { readSeries } from '../series/series.js';
import { Workbench } from '../series/workbench.js';
import { type Files, readFiles, replaceFiles, requireWritableDirectory } from '../system/files.js';
import { runJob } from '../system/worker.js';
import { buildBundles } from './bundles.js';
import { applyCustomPatches, readCustomPatch } from './custom-patches.js';
import { requireLoadable } from './load-check.js';
import { metadataFiles } from './metadata.js';
import type { Modules } from './modules.js';
import { type Choices, planTargets, type Target } from './plan.js';
import { linkDependencies } from './sources.js';
import { packTarball } from './tarball.js';

export interface BuildOptions extends Choices {
    out: string;
    patch?: string[];
    onProgress?: (step: string) => void;
}

export interface Built extends Target {
    file: string;
}

const ERRORS_SHOWN = 10;

/** Builds from the patch files, in a temporary directory. `out` is touched only once every tarball is complete. */
export async function buildTarballs(project: Project, options: BuildOptions): Promise<Built[]> {
    const { onProgress = (): void => undefined } = options;
    const series = readSeries(project.patchesDirectory);
    const custom = (options.patch ?? []).map(readCustomPatch);
    const targets = planTargets(project, series, options, custom);
    requireWritableDirectory(options.out);

    const tarballs = await Workbench.use(project, series, async (bench) => {
        const directories: string[] = [];
        for (const target of targets) {
            onProgress(`${target.version}: applying the patches`);
            const commit = await bench.combine(target.patches);
            directories.push(await bench.extract(await applyCustomPatches(bench.git, commit, custom)));
        }
        return settleAll(targets.map(async (target, index): Promise<[string, Buffer]> => {
            const files = await packageFiles(project, target, directories[index], onProgress);
            const metadata = metadataFiles(project, target, custom.map(({ file }) => path.basename(file)));
            onProgress(`${target.version}: packing`);
            return [target.fileName, await packTarball(new Map([...files, ...metadata]))];
        }));
    });
    replaceFiles(options.out, new Map(tarballs));
    return targets.map((target) => ({ ...target, file: path.resolve(options.out, target.fileName) }));
}

async function packageFiles(
    project: Project, target: Target, directory: string, onProgress: (step: string) => void,
): Promise<Files> {
    linkDependencies(directory, project, target.patches);
    onProgress(`${target.version}: compiling`);
    const { files: modules, errors } = await runJob<Modules>(path.join(__dirname, 'modules.js'), directory);
    if (errors.length > 0) {
        const more = errors.length > ERRORS_SHOWN ? [`and ${errors.length - ERRORS_SHOWN} more`] : [];
        throw new UserError(`The patched source of ${target.version} does not compile:`
            + indented([...errors.slice(0, ERRORS_SHOWN), ...more]));
    }
    onProgress(`${target.version}: bundling for script tags`);
    const files: Files = new Map();
    for (const [file, text] of [...modules, ...await buildBundles(directory, project.upstreamDirectory)]) {
        files.set(file, Buffer.from(text));
    }
    await requireLoadable(directory, files);
    readFiles(path.join(directory, 'src')).forEach((contents, file) => files.set(`src/${file}`, contents));
    return files;
}

/** `Promise.all`, but a failure waits for the other jobs, which are still using the temporary directory. */
async function settleAll<T>(jobs: Promise<T>[]): Promise<T[]> {
    return (await Promise.allSettled(jobs)).map((result) => {
        if (result.status === 'rejected') {
            throw result.reason;
        }
        return result.value;
    });
}
