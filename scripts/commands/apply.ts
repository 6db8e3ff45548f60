import type { Command } from 'commander';

import { applySeries } from '../checkout/apply.js';
import { Checkout } from '../checkout/checkout.js';
import { indented } from '../errors.js';
import type { Project } from '../project.js';
import { counted, displayPath, examples } from './output.js';

export function registerApply(program: Command, project: Project): void {
    program.command('apply')
        .description('make upstream/checkout from the pinned source, with one commit per patch')
        .option('--force', 'set unexported work aside, in a stash and a branch, and go on')
        .option('--if-stale', 'apply only if there is no checkout, or patches/ has changed since the last apply or export')
        .addHelpText('after', examples('apply'))
        .action(async (options: { force?: boolean; ifStale?: boolean }) => {
            project.requireClone('apply');
            if (options.ifStale && new Checkout(project).isCurrent) {
                return;
            }
            const { patchCount, saved, recovery } = await applySeries(project, options);
            if (saved.length > 0) {
                console.log(`Your unexported work is in ${saved.join(' and ')}. To bring it back, run:${indented(recovery)}`);
            }
            console.log(`Applied ${counted(patchCount, 'patch')} to apache-arrow ${project.pin.version} in `
                + `${displayPath(project.checkoutDirectory)}.`);
        });
}
