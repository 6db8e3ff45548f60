import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';

import { build } from 'esbuild';

import { UserError } from '../errors.js';
import { findPackage, type Project, readJson } from '../project.js';
import { jsonFile, listFiles, withTemporaryDirectory } from '../system/files.js';
import { run } from '../system/process.js';

/** A patched source tree, and the test files in it that are to run. */
export interface Suite {
    directory: string;
    tests: string[];
}

export interface SuiteResult {
    passed: number;
    failures: string[];
}

interface JestReport {
    testResults: { name: string; status: string; message: string; assertionResults: { status: string }[] }[];
}

const LINES_SHOWN = 20;

/** Runs every suite in one jest process. The trees are compiled beforehand, which is far quicker than a transformer. */
export async function runSuites(project: Project, suites: readonly Suite[]): Promise<SuiteResult[]> {
    const failures = await Promise.all(suites.map(({ directory, tests }) => tests.length > 0 ? compile(directory) : []));
    const files = suites.map(({ directory, tests }, index) => failures[index].length > 0
        ? []
        : tests.map((test) => path.join(directory, test.replace(/\.ts$/, '.js'))));
    const { testResults } = files.flat().length > 0 ? await runJest(project, suites, files.flat()) : { testResults: [] };
    return suites.map(({ directory }, index) => {
        const results = testResults.filter(({ name }) => files[index].includes(name));
        const failed = results.filter(({ status }) => status === 'failed').map(({ name, message }) => [
            `${path.relative(directory, name).replace(/\.js$/, '.ts')} fails:`,
            ...stripVTControlCharacters(message).split('\n').filter(Boolean).slice(0, LINES_SHOWN),
        ].join('\n'));
        return {
            passed: results.flatMap((result) => result.assertionResults).filter(({ status }) => status === 'passed').length,
            failures: [...failures[index], ...failed],
        };
    });
}

/** Puts a CommonJS file beside each TypeScript file, and makes src/ the package `apache-arrow`. */
async function compile(directory: string): Promise<string[]> {
    const entryPoints = ['src', 'test']
        .flatMap((folder) => listFiles(path.join(directory, folder)).map((file) => `${folder}/${file}`))
        .filter((file) => file.endsWith('.ts'));
    fs.writeFileSync(path.join(directory, 'src', 'package.json'), jsonFile({ main: 'Arrow.node.js' }));
    fs.symlinkSync(path.join(directory, 'src'), path.join(directory, 'node_modules', 'apache-arrow'), 'junction');
    return build({
        absWorkingDir: directory,
        entryPoints,
        outbase: '.',
        outdir: '.',
        format: 'cjs',
        platform: 'node',
        target: `node${process.versions.node}`,
        supported: { 'dynamic-import': false },
        tsconfigRaw: { compilerOptions: { alwaysStrict: true, useDefineForClassFields: false } },
        logLevel: 'silent',
    }).then(() => [], (error: Error) => [error.message]);
}

function runJest(project: Project, suites: readonly Suite[], files: readonly string[]): Promise<JestReport> {
    return withTemporaryDirectory(async (scratch) => {
        const [config, report] = [path.join(scratch, 'jest.config.json'), path.join(scratch, 'report.json')];
        fs.writeFileSync(config, jsonFile({
            roots: suites.filter(({ tests }) => tests.length > 0).map(({ directory }) => path.join(directory, 'test')),
            testRegex: '-tests\\.js$',
            transform: {},
            cacheDirectory: path.join(scratch, 'cache'),
            testTimeout: 120_000,
            watchman: false,
        }));
        const jest = path.join(findPackage('jest', project.root), 'bin', 'jest.js');
        const { stderr } = await run(process.execPath, [
            jest, '--config', config, '--json', '--outputFile', report, '--runTestsByPath', ...files,
        ]);
        if (!fs.existsSync(report)) {
            throw new UserError(`jest did not finish:\n${stderr.trim().split('\n').slice(-LINES_SHOWN).join('\n')}`);
        }
        return readJson<JestReport>(report);
    });
}
