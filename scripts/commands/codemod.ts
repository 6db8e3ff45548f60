import fs from 'node:fs';

import { InvalidArgumentError, type Command } from 'commander';

import { examples } from './output.js';

interface Flags {
    readonly dry?: boolean;
    readonly print?: boolean;
    readonly check?: boolean;
    readonly json?: boolean;
    readonly extensions?: string[];
    readonly ignorePattern?: string[];
    readonly force?: boolean;
    readonly pin: boolean;
}

/** Exit code 1 means that `--check` found work, so every failure is 2. */
const FAILURE = 2;
const PROGRESS_AFTER_MS = 1000;

function parseExtensions(list: string): string[] {
    const extensions = list.split(',').map((extension) =>
        extension
            .trim()
            .replace(/^\*?\./, '')
            .toLowerCase(),
    );
    if (!extensions.every((extension) => /^\w+$/.test(extension))) {
        throw new InvalidArgumentError('Give a list such as js,ts,vue.');
    }
    return extensions;
}

/** A progress bar on stderr, which appears only once the run has taken a while. */
async function progressBar(): Promise<{ update(done: number, total: number): void; stop(): void }> {
    const { SingleBar } = await import('cli-progress');
    const bar = new SingleBar({
        format: '{bar} {value}/{total} files, {duration_formatted}',
        clearOnComplete: true,
        noTTYOutput: true,
        notTTYSchedule: 5 * PROGRESS_AFTER_MS,
        // The time moves on while a set of files is analysed, though the count does not.
        forceRedraw: true,
        barsize: 30,
        linewrap: true,
    });
    let [files, all] = [0, 0];
    const timer = setTimeout(() => bar.start(all, files), PROGRESS_AFTER_MS * (process.stderr.isTTY ? 1 : 5));
    return {
        update(done: number, total: number): void {
            [files, all] = [done, total];
            if (bar.isActive) {
                bar.setTotal(total);
                bar.update(done);
            }
        },
        stop(): void {
            clearTimeout(timer);
            bar.stop();
        },
    };
}

async function migrate(paths: string[], flags: Flags, command: Command): Promise<void> {
    const missing = paths.find((path) => !fs.existsSync(path));
    if (missing !== undefined) {
        command.error(`error: ${missing} does not exist.`, { exitCode: FAILURE });
    }
    const { runInThread } = await import('../../codemods/thread.js');
    const { exitCodeOf, formatReport } = await import('../../codemods/report.js');
    const progress = await progressBar();
    const report = await runInThread(paths, {
        cwd: process.cwd(),
        dry: flags.dry || flags.check,
        diff: flags.print,
        force: flags.force,
        pin: flags.pin,
        extensions: flags.extensions,
        ignorePatterns: flags.ignorePattern,
        onProgress: progress.update,
    }).finally(progress.stop);
    console.log(flags.json ? JSON.stringify(report, undefined, 2) : formatReport(report));
    process.exitCode = exitCodeOf(report, flags.check ?? false);
}

export function registerCodemod(program: Command): void {
    program
        .command('codemod')
        .description('change code that reads Arrow timestamps so that it does the same on both tarballs')
        .argument('<paths...>', 'files and directories to migrate')
        .option('--dry', 'write nothing')
        .option('--print', 'print a diff of each change')
        .option('--check', 'write nothing, and exit with 1 if edits are pending or markers remain')
        .option('--json', 'print the report as JSON')
        .option(
            '--extensions <list>',
            'what to take from directories (default: js,mjs,cjs,jsx,ts,mts,cts,tsx,vue,svelte)',
            parseExtensions,
        )
        .option(
            '--ignore-pattern <pattern>',
            'skip what matches, as in .gitignore; may be repeated',
            (pattern: string, earlier: string[] = []): string[] => [...earlier, pattern],
        )
        .option('--force', 'change files that have uncommitted changes in git')
        .option('--no-pin', 'mark the places that would be pinned to Numbers')
        .addHelpText('after', examples('codemod src/', 'codemod --dry --print src/', 'codemod --check .'))
        .exitOverride((error) => process.exit(error.exitCode === 0 ? 0 : FAILURE))
        .action(migrate);
}
