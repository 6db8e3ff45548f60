import type { Command } from 'commander';

import { indented, UserError } from '../errors.js';
import type { Project } from '../project.js';
import { dependenciesOf } from '../series/dependencies.js';
import { type Staged, type StagedBranch, type StageOptions, stagePatches } from '../stage/stage.js';
import { displayPath, examples, shellWord, showStatus } from './output.js';

const REFUSALS: Partial<Record<StagedBranch['state'], string>> = {
    foreign: 'has commits that stage did not make. Rename or delete it to stage it afresh.',
    busy: 'is checked out. Switch to another branch to have it updated.',
};

export function registerStage(program: Command, project: Project): void {
    program.command('stage')
        .description('make a local branch and a pull request text for each patch, in your clone of apache/arrow-js')
        .argument('<clone>', 'the path of the clone')
        .option('--base <ref>', 'the commit to start each branch from (default: HEAD)')
        .option('--only <topic-or-patch...>', 'stage only these patches, and those that they require')
        .option('--out <dir>', 'where to put the texts (default: "out/pull-requests")')
        .addHelpText('after', examples('stage ../arrow-js', 'stage ../arrow-js --base origin/main --only timestamps'))
        .action(async (clone: string, options: StageOptions) => {
            const staged = await stagePatches(project, clone, { ...options, onProgress: showStatus }).finally(showStatus);
            console.log(report(staged).join('\n'));
            const refused = staged.branches.filter(({ state }) => REFUSALS[state]);
            if (refused.length > 0) {
                const reasons = refused.map(({ branch, state }) => `${branch} ${REFUSALS[state]}`);
                throw new UserError(`These branches were left as they are:${indented(reasons)}`);
            }
        });
}

function report(staged: Staged): string[] {
    const lines = staged.alreadyMerged.map(({ name }) => `${name} is in the base already, and gets no branch.`);
    if (staged.branches.length === 0) {
        return [...lines, 'There is nothing to stage.'];
    }
    lines.push('Merge order:');
    for (const [index, { branch, state, below }] of staged.branches.entries()) {
        const implied = staged.branches.filter(({ patch }) => below.includes(patch)).flatMap((lower) => lower.below);
        const places = below.filter((patch) => !implied.includes(patch))
            .map((patch) => staged.branches.findIndex((other) => other.patch === patch) + 1);
        const after = places.length > 0 ? `, after ${places.join(', ')}` : '';
        lines.push(`${String(index + 1).padStart(4)}. ${branch} (${REFUSALS[state] ? 'left alone' : state}${after})`);
    }
    for (const { textFile } of staged.branches.filter(({ textWasEdited }) => textWasEdited)) {
        lines.push(`Kept your edits to ${displayPath(textFile)}. Delete it to have it written afresh.`);
    }
    for (const { branch, patch } of staged.branches) {
        for (const name of Object.keys(dependenciesOf([patch]))) {
            lines.push(`${branch} adds ${name} to package.json. On that branch, run npm install and commit the lockfile.`);
        }
    }
    return [...lines, '', ...publishingLines(staged)];
}

function publishingLines({ directory, fork, branches }: Staged): string[] {
    const { remote, owner } = fork ?? { remote: 'fork', owner: 'YOUR-NAME' };
    const command = (...words: string[]): string => `  ${words.map(shellWord).join(' ')}`;
    return [
        'Nothing was pushed. Upstream expects you to have reviewed AI-generated code and to answer for it. Then run:',
        command('cd', displayPath(directory)),
        ...fork ? [] : [command('git', 'remote', 'add', remote, `https://github.com/${owner}/arrow-js.git`)],
        ...branches.filter(({ state }) => !REFUSALS[state]).flatMap(({ branch, state, patch, textFile }) => [
            command('git', 'push', ...state === 'updated' ? ['--force-with-lease'] : [], remote, branch),
            command('gh', 'pr', 'create', '--repo', 'apache/arrow-js', '--head', `${owner}:${branch}`,
                '--title', patch.header.title, '--body-file', textFile),
        ]),
    ];
}
