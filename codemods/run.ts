import fs from 'node:fs';
import path from 'node:path';

import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import writeFileAtomic from 'write-file-atomic';

import { adviceFor } from './advice';
import { discover, EXTENSIONS, PAGE_EXTENSIONS, type WalkOptions } from './files/discover';
import { encode } from './files/encoding';
import { Repositories } from './files/git';
import { Manifests } from './files/manifests';
import { Project } from './files/project';
import { readSource, startOf, type Problem, type Source } from './files/sources';
import { migrate, type Migrated, type Position } from './migrate';
import { makeReport, type FileReport, type Report } from './report';

export interface RunOptions extends WalkOptions {
    /** Write nothing. */
    readonly dry?: boolean;
    /** Put each file's diff in the report. */
    readonly diff?: boolean;
    /** Change files that have uncommitted changes. */
    readonly force?: boolean;
    /** False to mark the places that would be pinned. */
    readonly pin?: boolean;
    readonly onProgress?: (done: number, total: number) => void;
}

/** Replacing a file mostly waits for the disk. */
const PARALLEL_WRITES = 16;

/** Migrates the files under the paths. A file that fails is named in the report, and the others go on. */
export async function run(paths: readonly string[], options: RunOptions): Promise<Report> {
    const repositories = new Repositories();
    const manifests = new Manifests();
    const { files, unreadable } = discover(paths, options, repositories);
    const taken = new Set(files);
    const pages = readAll(discover(paths, { ...options, extensions: PAGE_EXTENSIONS }, repositories).files, taken);
    const problems = new Map(
        [...unreadable].map(([file, message]): [string, Problem] => [file, { kind: 'unreadable', message }]),
    );
    const sources = files.flatMap((file) => {
        const source = readSource(file);
        if ('kind' in source) {
            problems.set(file, source);
        }
        return 'kind' in source ? [] : [source];
    });
    // What a file that could not be read imports is not known, so then any export may be in use.
    const large = [...problems].flatMap(([file, { kind }]) => (kind === 'too-large' ? [file] : []));
    const outsiders =
        problems.size > large.length
            ? undefined
            : [...outsidersOf(files, manifests, repositories, options.cwd), ...pages, ...large.map(startOf)];
    const project = new Project(sources, manifests, outsiders);

    let done = 0;
    options.onProgress?.(done, sources.length);
    const results = [
        ...migrate(project, { pin: options.pin ?? true }, () => options.onProgress?.(++done, sources.length)),
    ];
    const written = new Set<string>();
    results.forEach(({ source, problem }) => problem && problems.set(source.path, problem));
    const queue = (options.dry ? [] : results.filter(({ source, text }) => text !== source.text)).values();
    await Promise.all(
        Array.from({ length: PARALLEL_WRITES }, async () => {
            for (const { source, text } of queue) {
                const failure = await save(source, text, options.force ? undefined : repositories);
                if (failure) {
                    problems.set(source.path, failure);
                } else {
                    written.add(source.path);
                }
            }
        }),
    );

    const cwd = fs.realpathSync(options.cwd);
    const shown = (file: string): string => path.relative(cwd, file).split(path.sep).join('/');
    const lineOf = ({ path: file, before, after }: Position): number => (written.has(file) ? after : before);
    const describe = ({ source, text, outcomes }: Migrated): FileReport => ({
        path: shown(source.path),
        status: written.has(source.path) ? 'changed' : text === source.text ? 'unchanged' : 'pending',
        findings: outcomes.map(({ action, reason, message, at, cause }) => ({
            action,
            line: lineOf(at),
            originalLine: at.before,
            reason,
            message,
            cause: cause && { path: shown(cause.path), line: lineOf(cause) },
        })),
        diff: options.diff && text !== source.text ? diffOf(shown(source.path), source.text, text) : undefined,
    });
    const reports = new Map(
        results.filter(({ outcomes }) => outcomes.length > 0).map((result) => [result.source.path, describe(result)]),
    );
    for (const [file, problem] of problems) {
        const status = problem.kind === 'too-large' ? 'skipped' : 'failed';
        reports.set(file, { path: shown(file), findings: [], ...reports.get(file), status, problem });
    }
    const advice = adviceFor(results, pages, outsiders ?? [], manifests).map((item) => ({
        ...item,
        path: item.path && shown(item.path),
        manifest: item.manifest && shown(item.manifest),
    }));
    return makeReport([...reports.values()], advice, files.length);
}

/** The other files of the packages that the run is in. */
function outsidersOf(
    files: readonly string[],
    manifests: Manifests,
    repositories: Repositories,
    cwd: string,
): Source[] {
    const roots = new Set(files.map((file) => manifests.above(file)[0]?.directory));
    const packages = [...roots].filter((root) => root !== undefined) as string[];
    const extensions = [...EXTENSIONS, ...PAGE_EXTENSIONS];
    return readAll(discover(packages, { cwd, extensions }, repositories).files, new Set(files));
}

function readAll(files: readonly string[], but: ReadonlySet<string>): Source[] {
    return files
        .filter((file) => !but.has(file))
        .map(readSource)
        .filter((source): source is Source => 'text' in source);
}

async function save(
    { path: file, text: original, encoding }: Source,
    text: string,
    repositories?: Repositories,
): Promise<Problem | undefined> {
    const risk = repositories?.riskOf(file);
    if (risk) {
        return { kind: 'uncommitted', message: `${risk}; commit it first, or pass --force` };
    }
    try {
        if (!fs.readFileSync(file).equals(encode(original, encoding))) {
            return { kind: 'unwritable', message: 'it changed during the run' };
        }
        await writeFileAtomic(file, encode(text, encoding), { fsync: false });
        return undefined;
    } catch (error) {
        return { kind: 'unwritable', message: (error as Error).message };
    }
}

function diffOf(file: string, before: string, after: string): string {
    return createTwoFilesPatch(`a/${file}`, `b/${file}`, before, after, undefined, undefined, {
        context: 3,
        headerOptions: FILE_HEADERS_ONLY,
    });
}
