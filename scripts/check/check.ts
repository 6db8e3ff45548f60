import { locateDependencies } from '../build/sources.js';
import { UserError } from '../errors.js';
import type { Project } from '../project.js';
import { readPatches } from '../series/commits.js';
import { dependenciesOf } from '../series/dependencies.js';
import { type Patch, patchFileName } from '../series/patch.js';
import { compatiblePatches } from '../series/selection.js';
import { changedFiles, readOrder, readSeries, seriesChanges } from '../series/series.js';
import { Workbench } from '../series/workbench.js';
import { listFiles } from '../system/files.js';
import { headerProblems } from './headers.js';

/** Everything that is wrong with patches/. It reads the patch files alone, and writes nothing in the project. */
export async function checkSeries(project: Project): Promise<string[]> {
    const directory = project.patchesDirectory;
    const listed = readOrder(directory).map(patchFileName);
    const present = listFiles(directory).filter((file) => file.endsWith('.patch'));
    const missing = listed.filter((file) => !present.includes(file));
    const unlisted = present.filter((file) => !listed.includes(file));
    const problems = [
        ...missing.map((file) => `patches/series lists ${file}, but there is no such file.`),
        ...unlisted.map((file) => `patches/${file} is not listed in patches/series.`),
    ];
    if (missing.length > 0) {
        return problems;
    }
    try {
        const series = readSeries(directory);
        problems.push(...headerProblems(series, project.nextMajor));
        locateDependencies(project, dependenciesOf(series));
        await Workbench.use(project, series, async (bench) => {
            problems.push(...roundTripProblems(directory, await readPatches(bench.git, bench.base, bench.head)));
            if (problems.length === 0) {
                await bench.combine(compatiblePatches(series));
            }
        });
    } catch (error) {
        if (!(error instanceof UserError)) {
            throw error;
        }
        problems.push(error.message);
    }
    return problems;
}

function roundTripProblems(directory: string, exported: readonly Patch[]): string[] {
    return changedFiles(seriesChanges(directory, exported))
        .map((file) => `patches/${file} is not what export would write. Run apply, then export.`);
}
