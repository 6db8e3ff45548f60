import { type Command, Option } from 'commander';

import { UserError } from '../errors.js';
import type { Project } from '../project.js';
import type { Upgraded } from '../upgrade/upgrade.js';
import { examples } from './output.js';

interface UpgradeOptions {
    commit?: string;
    continue?: boolean;
    skip?: boolean;
    abort?: boolean;
}

const REASONS = { merged: 'which upstream has merged', skipped: 'as you asked' };

export function registerUpgrade(program: Command, project: Project): void {
    program.command('upgrade')
        .description('move the pin to another release of apache-arrow, and merge the patches into it')
        .argument('[version]', 'the release, as published on npm')
        .option('--commit <sha>', 'the commit of its tag, to record in the pin')
        .addOption(new Option('--continue', 'go on, once a conflict is resolved').conflicts(['skip', 'abort', 'commit']))
        .addOption(new Option('--skip', 'drop the patch that conflicts, and go on').conflicts(['abort', 'commit']))
        .addOption(new Option('--abort', 'put everything back as it was').conflicts('commit'))
        .addHelpText('after', examples('upgrade 21.3.0', 'upgrade --continue'))
        .action(async (version: string | undefined, options: UpgradeOptions) => {
            project.requireClone('upgrade');
            if ((version !== undefined) === Boolean(options.continue ?? options.skip ?? options.abort)) {
                throw new UserError('Give upgrade either a version, or one of --continue, --skip and --abort.');
            }
            const { abortUpgrade, resumeUpgrade, startUpgrade } = await import('../upgrade/upgrade.js');
            if (options.abort) {
                await abortUpgrade(project, reportSetAside);
                console.log(`The upgrade is undone, and the pin stays at apache-arrow ${project.pin.version}.`);
                return;
            }
            const upgraded = version === undefined
                ? await resumeUpgrade(project, options.skip ? 'skip' : 'continue', reportSetAside)
                : await startUpgrade(project, version, options.commit);
            console.log(upgraded
                ? report(upgraded).join('\n')
                : `The pin is at apache-arrow ${project.pin.version} already.`);
        });
}

function reportSetAside(commit: string | undefined): void {
    if (commit) {
        console.log(`What you changed in upstream/checkout meanwhile is kept as the commit ${commit.slice(0, 7)}, in its reflog.`);
    }
}

function report({ pin, dropped }: Upgraded): string[] {
    return [
        ...dropped.map(({ name, reason }) => `Dropped ${name}, ${REASONS[reason]}.`),
        `The pin and the patches are now at apache-arrow ${pin.version}.`,
        ...pin.commit ? [] : [`npm does not say which commit ${pin.tag} is. Fill in "commit" in upstream/pin.json.`],
        'A clean merge can still be wrong, so run check --alone and npm test before you commit.',
    ];
}
