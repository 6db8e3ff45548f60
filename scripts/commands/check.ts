import type { Command } from 'commander';

import { checkSeries } from '../check/check.js';
import { indented, UserError } from '../errors.js';
import type { Project } from '../project.js';
import { matchPatches } from '../series/selection.js';
import { readSeries } from '../series/series.js';
import { counted, examples } from './output.js';

export function registerCheck(program: Command, project: Project): void {
    program.command('check')
        .description('verify that the patches apply, are listed, say why they exist, and are what export writes')
        .option('--alone [topic-or-patch...]', 'also compile and test each patch with only those that it requires')
        .addHelpText('after', examples('check', 'check --alone', 'check --alone builders'))
        .action(async ({ alone }: { alone?: true | string[] }) => {
            const problems = await checkSeries(project);
            if (problems.length > 0) {
                throw new UserError(`The series has ${counted(problems.length, 'problem')}:${indented(problems)}`);
            }
            const series = readSeries(project.patchesDirectory);
            console.log(`The series of ${counted(series.length, 'patch')} is in order.`);
            if (alone) {
                const chosen = alone === true ? series : matchPatches(series, alone);
                console.error(`Compiling and testing ${counted(chosen.length, 'patch')}, each with only what it requires`);
                const { checkAlone } = await import('../check/alone.js');
                const results = await checkAlone(project, series, chosen);
                for (const { name, passed, failures } of results) {
                    console.log(failures.length > 0
                        ? `FAIL ${name}${indented(failures)}`
                        : `ok   ${name} (${counted(passed, 'test')})`);
                }
                const failed = results.filter(({ failures }) => failures.length > 0).map(({ name }) => name);
                if (failed.length > 0) {
                    throw new UserError(`With only what they require, these patches fail: ${failed.join(', ')}.`);
                }
            }
        });
}
