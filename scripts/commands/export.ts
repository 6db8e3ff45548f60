import type { Command } from 'commander';

import { exportSeries } from '../checkout/export.js';
import type { Project } from '../project.js';
import { changedFiles } from '../series/series.js';
import { examples } from './output.js';

export function registerExport(program: Command, project: Project): void {
    program.command('export')
        .description('write the commits of upstream/checkout back to patches/')
        .option('--force', 'overwrite patch files that have changed since the last apply or export')
        .addHelpText('after', examples('export'))
        .action(async (options: { force?: boolean }) => {
            project.requireClone('export');
            const changes = await exportSeries(project, options);
            [...changes.written.keys()].forEach((file) => console.log(`Wrote patches/${file}`));
            changes.removed.forEach((file) => console.log(`Removed patches/${file}`));
            if (changedFiles(changes).length === 0) {
                console.log('patches/ is up to date.');
            }
        });
}
