import os from 'node:os';
import path from 'node:path';

import { linkDependencies, linkPackage } from '../build/sources.js';
import { UserError } from '../errors.js';
import { findPackage, type Project } from '../project.js';
import { type Patch, testFiles } from '../series/patch.js';
import { withRequirements } from '../series/selection.js';
import { Workbench } from '../series/workbench.js';
import { runJob } from '../system/worker.js';
import { runSuites, type Suite, type SuiteResult } from './patch-tests.js';

export interface AloneResult extends SuiteResult {
    name: string;
}

// Each thread holds a whole compiler, of about 500 MB.
const MAX_THREADS = 4;

/** Shows, for each of `chosen`, that it applies, compiles and passes its own tests with only what it requires. */
export function checkAlone(project: Project, series: readonly Patch[], chosen: readonly Patch[]): Promise<AloneResult[]> {
    return Workbench.use(project, series, async (bench) => {
        const results = chosen.map(({ name }): AloneResult => ({ name, passed: 0, failures: [] }));
        const suites: (Suite & { result: AloneResult })[] = [];
        for (const [index, patch] of chosen.entries()) {
            try {
                const patches = withRequirements(series, [patch]);
                const directory = await bench.extract(await bench.combine(patches));
                linkDependencies(directory, project, patches);
                ['@types/jest', '@jest/globals'].forEach((name) => linkPackage(directory, name, findPackage(name, project.root)));
                suites.push({ directory, tests: testFiles(patch), result: results[index] });
            } catch (error) {
                if (!(error instanceof UserError)) {
                    throw error;
                }
                results[index].failures.push(error.message);
            }
        }
        const [typeErrors, outcomes] = await Promise.all([
            checkTypes(suites.map(({ directory, tests }) => ({ directory, tests }))),
            runSuites(project, suites),
        ]);
        for (const [index, { result }] of suites.entries()) {
            result.passed = outcomes[index].passed;
            result.failures.push(...typeErrors[index], ...outcomes[index].failures);
        }
        return results;
    });
}

/** The type errors of each tree, with the trees dealt out to a few threads. */
async function checkTypes(suites: readonly Suite[]): Promise<string[][]> {
    const count = Math.min(os.availableParallelism(), MAX_THREADS, suites.length);
    const results = await Promise.all(Array.from({ length: count }, (_, thread) => runJob<string[][]>(
        path.join(__dirname, 'types.js'),
        suites.filter((_suite, index) => index % count === thread),
    )));
    return suites.map((_, index) => results[index % count][Math.floor(index / count)]);
}
