import type { Command } from 'commander';

import { indented, UserError } from '../errors.js';
import type { Project } from '../project.js';
import { summary } from '../stage/report.js';
import { type StagedBranch, type StageOptions, stagePatches } from '../stage/stage.js';
import { examples, showStatus } from './output.js';

const REFUSALS: Partial<Record<StagedBranch['state'], string>> = {
    foreign: 'has commits that stage did not make. Rename or delete it to stage it afresh.',
    busy: 'is checked out. Switch to another branch to have it updated.',
};

export function registerStage(program: Command, project: Project): void {
    program.command('stage')
        .description('make a local branch and a pull request text for each patch, in your clone of apache/arrow-js')
        .argument('<clone>', 'the path of the clone')
        .option('--base <ref>', 'the commit to start each branch from (default: the last commit of HEAD that upstream has)')
        .option('--only <topic-or-patch...>', 'stage only these patches, and those that they require')
        .option('--out <dir>', 'where to put the texts (default: "out/pull-requests")')
        .addHelpText('after', examples('stage ../arrow-js', 'stage ../arrow-js --base origin/main --only timestamps'))
        .action(async (clone: string, options: StageOptions) => {
            const staged = await stagePatches(project, clone, { ...options, onProgress: showStatus }).finally(showStatus);
            console.log(summary(staged).join('\n'));
            const refused = staged.branches.filter(({ state }) => REFUSALS[state]);
            if (refused.length > 0) {
                const reasons = refused.map(({ branch, state }) => `${branch} ${REFUSALS[state]}`);
                throw new UserError(`These branches were left as they are:${indented(reasons)}`);
            }
        });
}
