// `npm run bench`. docs/performance.md has the method.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import * as flechette from '@uwdata/flechette';
import { Command, InvalidArgumentError } from 'commander';
import { buildSync } from 'esbuild';

import { cached } from '../support/cache.js';
import { ROOT } from '../support/programs.js';
import { projectDir } from '../support/projects.js';
import { compare } from './compare.js';
import { makeFiles } from './files.js';
import { report } from './report.js';
import { OPEN_GROUPS, WORKLOADS, type Workload } from './workloads/index.js';

interface Options { rounds?: number; with: Record<string, string>; stock: boolean; cpu: boolean }

const DEFAULT_ROUNDS = 5;
const STOCK = path.join(ROOT, 'node_modules', 'apache-arrow-upstream');
const arrowIn = (project: string) => path.resolve(project, 'node_modules', 'apache-arrow');

function libraryOf(subject: string, projects: Options['with']): string {
    switch (subject) {
        case 'flechette': return path.join(ROOT, 'node_modules', '@uwdata', 'flechette');
        case 'loop':
        case 'stock': return projects.stock ?? STOCK;
        case 'checks':
        case 'small':
        case 'large': return libraryOf('22', projects);
        default: return projects[subject] ?? arrowIn(projectDir(subject as '21' | '22'));
    }
}

function subjectsOf({ group, subjects: [baseline, ...others] }: Workload, options: Options): string[] {
    const added = OPEN_GROUPS.includes(group) ? Object.keys(options.with).filter((name) => !['stock', '21', '22'].includes(name)) : [];
    return [baseline, ...others.filter((name) => options.stock || name !== 'stock'), ...added];
}

function inputFiles(): string {
    const sources = ['files.ts', 'feather.ts', 'inputs.ts'].map((name) => fs.readFileSync(path.join(__dirname, name)));
    return cached('bench-files', sources, (directory) => {
        for (const [name, bytes] of makeFiles(flechette)) {
            fs.writeFileSync(path.join(directory, name), bytes);
        }
    });
}

/** Bundled, so that no TypeScript loader is at work in a measured process. */
function measuringProgram(): string {
    const [{ text }] = buildSync({ entryPoints: [path.join(__dirname, 'measure.ts')], write: false, bundle: true, platform: 'node', format: 'esm' }).outputFiles;
    return path.join(cached('bench-program', [text], (directory) => fs.writeFileSync(path.join(directory, 'measure.mjs'), text)), 'measure.mjs');
}

async function run(workloads: Workload[], options: Options) {
    const program = measuringProgram(), files = inputFiles();
    console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}.`);
    console.log('Speed as a multiple of the first column\'s: the median round (slowest-fastest).');
    for (const [i, workload] of workloads.entries()) {
        const jobs = subjectsOf(workload, options)
            .map((subject) => ({ workload: WORKLOADS.indexOf(workload), subject, library: libraryOf(subject, options.with), files, cpu: options.cpu }));
        const result = await compare(program, jobs, options.rounds ?? DEFAULT_ROUNDS, !options.rounds);
        console.log(report(workload, result, workload.group !== workloads[i - 1]?.group));
    }
}

function parseRounds(text: string): number {
    if (!/^[1-9]\d*$/.test(text)) {
        throw new InvalidArgumentError('Give a whole number, 1 or more.');
    }
    return Number(text);
}

function parseProject(text: string, projects: Options['with']): Options['with'] {
    const [, name, directory] = /^([^=]+)=(.+)$/.exec(text) ?? [];
    if (!name || !fs.existsSync(arrowIn(directory))) {
        throw new InvalidArgumentError('Give name=directory, where the directory has node_modules/apache-arrow.');
    }
    return { ...projects, [name]: arrowIn(directory) };
}

const titleOf = ({ group, name }: Workload) => `${group}: ${name}`;

new Command('npm run bench --')
    .argument('[patterns...]', 'run only the workloads whose "group: name" matches each of these regular expressions')
    .option('--rounds <count>', `how often to time each (default: ${DEFAULT_ROUNDS}, and fewer for a slow one)`, parseRounds)
    .option('--with <name=project>', 'use the apache-arrow of a project for 21, 22 or stock; any other name adds a column', parseProject, {})
    .option('--no-stock', 'leave out stock where it is not the baseline')
    .option('--cpu', 'measure processor time, which a busy machine disturbs less', false)
    .action(async (patterns: string[], options: Options, command: Command) => {
        const workloads = WORKLOADS.filter((workload) => patterns.every((pattern) => new RegExp(pattern, 'i').test(titleOf(workload))));
        if (workloads.length === 0) {
            command.error(`No workload matches. They are:\n${WORKLOADS.map((workload) => `  ${titleOf(workload)}`).join('\n')}`);
        }
        await run(workloads, options);
    })
    .parseAsync();
