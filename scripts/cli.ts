#!/usr/bin/env node
import { Command } from 'commander';

import { registerApply } from './commands/apply.js';
import { registerBuild } from './commands/build.js';
import { registerCheck } from './commands/check.js';
import { registerCodemod } from './commands/codemod.js';
import { registerExport } from './commands/export.js';
import { registerInstall } from './commands/install.js';
import { examples } from './commands/output.js';
import { registerStage } from './commands/stage.js';
import { registerUpgrade } from './commands/upgrade.js';
import { errorCode, UserError } from './errors.js';
import { Project } from './project.js';

async function main(): Promise<void> {
    const project = Project.running();
    const program = new Command('lossless-arrow')
        .description('Patches that stop Apache Arrow JS from losing data, and the tools to use them.')
        .version(project.manifest.version)
        // Otherwise the --version of build would be taken for this one.
        .enablePositionalOptions()
        .showHelpAfterError()
        .addHelpText('after', examples('install', 'codemod src/', 'stage ../arrow-js'));
    const commands = [
        registerInstall, registerBuild, registerCodemod, registerStage,
        registerApply, registerExport, registerCheck, registerUpgrade,
    ];
    commands.forEach((register) => register(program, project));
    await program.parseAsync();
}

// A reader that has seen enough, such as head, must not stop the work.
for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error) => {
        if (errorCode(error) !== 'EPIPE') {
            throw error;
        }
    });
}

main().catch((error: unknown) => {
    // A system error (ENOSPC, EACCES) says all there is to say. Anything else is a bug of ours, and needs its stack.
    const expected = error instanceof UserError || /^E[A-Z]+$/.test(errorCode(error) ?? '');
    console.error(expected ? `error: ${(error as Error).message}` : error);
    process.exitCode ||= 1;
});
