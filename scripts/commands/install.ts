import path from 'node:path';

import type { Command } from 'commander';

import type { Project } from '../project.js';
import { examples } from './output.js';

interface InstallOptions {
    dry?: boolean;
    dir: string;
}

export function registerInstall(program: Command, project: Project): void {
    const current = project.nextMajor - 1;
    program.command('install')
        .description('put an application, and all that it depends on, on one of the tarballs or back on stock')
        .argument(`[${current}|${current + 1}|stock]`, 'what to install', String(current))
        .option('--dry', 'print the changes, and make none')
        .option('--dir <dir>', 'the application', '.')
        .addHelpText('after', examples('install', `install ${current + 1} --dry`, 'install stock --dir ../my-app'))
        .action(async (choice: string, { dry, dir }: InstallOptions) => {
            const { planInstall } = await import('../install/plan.js');
            const { install, isComplete } = await import('../install/install.js');
            const { findDependents } = await import('../install/verify.js');
            const report = await import('../install/report.js');
            const plan = await planInstall(project, path.resolve(dir), choice);
            const before = await findDependents(plan.workspace);
            const say = (lines: string[]): void => lines.forEach((line) => console.log(line));
            say([report.heading(plan)]);
            if (isComplete(plan, before)) {
                return say(report.nothingToDo(plan, before));
            }
            const warning = report.olderPackages(plan, before);
            say(warning);
            if (dry) {
                return say(report.changes(plan));
            }
            const after = await install(project, plan, before, (step) => console.error(step));
            // Before the first install, there were no packages to name.
            say(warning.length > 0 ? [] : report.olderPackages(plan, after));
            return say(report.outcome(plan, after));
        });
}
