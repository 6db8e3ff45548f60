#!/usr/bin/env node
import { Command } from 'commander';

import { registerApply } from './commands/apply.js';
import { registerBuild } from './commands/build.js';
import { registerExport } from './commands/export.js';
import { errorCode, UserError } from './errors.js';
import { Project } from './project.js';

async function main(): Promise<void> {
    const project = Project.running();
    const program = new Command('lossless-arrow');
    registerBuild(program, project);
    registerApply(program, project);
    registerExport(program, project);
    await program.parseAsync();
}

main().catch((error: unknown) => {
    const expected = error instanceof UserError || /^E[A-Z]+$/.test(errorCode(error) ?? '');
    console.error(expected ? `error: ${(error as Error).message}` : error);
    process.exitCode = 1;
});
