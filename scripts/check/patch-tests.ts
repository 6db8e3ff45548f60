import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';

import { type TransformOptions, transformSync } from 'esbuild';

import { UserError } from '../errors.js';
import { findPackage, type Project, readJson } from '../project.js';
import { jsonFile, withTemporaryDirectory } from '../system/files.js';
import { run } from '../system/process.js';
import { typeScriptFiles } from './tree.js';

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

const COMMONJS: TransformOptions = {
    loader: 'ts',
    format: 'cjs',
    target: 'es2022',
    supported: { 'dynamic-import': false },
    tsconfigRaw: { compilerOptions: { alwaysStrict: true, useDefineForClassFields: false } },
};

// In jest's sandbox, each look-up of a global is a slow call. These reach a module as arguments.
const INJECTED_GLOBALS = ['Array', 'ArrayBuffer', 'BigInt', 'Math', 'Number', 'Object', 'Reflect', 'String', 'Symbol', 'Uint8Array'];

/** Runs every suite in one call of jest. The trees share most files, so each distinct one is compiled just once. */
export async function runSuites(project: Project, suites: readonly Suite[]): Promise<SuiteResult[]> {
    const outputs = new Map<string, string>();
    suites.filter(({ tests }) => tests.length > 0).forEach(({ directory }) => compile(directory, outputs));
    const files = suites.map(({ directory, tests }) => tests.map((test) => compiledName(path.join(directory, test))));
    const { testResults } = files.flat().length > 0 ? await runJest(project, suites, files.flat()) : { testResults: [] };
    return suites.map(({ directory }, index) => {
        const results = testResults.filter(({ name }) => files[index].includes(name));
        const failures = results.filter(({ status }) => status === 'failed').map(({ name, message }) => [
            `${path.relative(directory, name).replace(/\.js$/, '.ts')} fails:`,
            ...stripVTControlCharacters(message).split('\n').filter(Boolean).slice(0, LINES_SHOWN),
        ].join('\n'));
        return {
            passed: results.flatMap((result) => result.assertionResults).filter(({ status }) => status === 'passed').length,
            failures,
        };
    });
}

/** Puts a CommonJS file beside each TypeScript file, and makes src/ the package `apache-arrow`. */
function compile(directory: string, outputs: Map<string, string>): void {
    for (const file of typeScriptFiles(directory)) {
        const source = fs.readFileSync(file, 'utf8');
        const output = outputs.get(source) ?? transpile(source);
        outputs.set(source, output);
        fs.writeFileSync(compiledName(file), output);
    }
    fs.writeFileSync(path.join(directory, 'src', 'package.json'), jsonFile({ main: 'Arrow.node.js' }));
    fs.symlinkSync(path.join(directory, 'src'), path.join(directory, 'node_modules', 'apache-arrow'), 'junction');
}

/** A file that does not parse fails its tests, and the type check says why. */
function transpile(source: string): string {
    try {
        return transformSync(source, COMMONJS).code;
    } catch (error) {
        return `throw new SyntaxError(${JSON.stringify((error as Error).message)});`;
    }
}

function compiledName(file: string): string {
    return file.replace(/\.ts$/, '.js');
}

function runJest(project: Project, suites: readonly Suite[], files: readonly string[]): Promise<JestReport> {
    return withTemporaryDirectory(async (scratch) => {
        const [config, report] = [path.join(scratch, 'jest.config.json'), path.join(scratch, 'report.json')];
        fs.writeFileSync(config, jsonFile({
            roots: suites.filter(({ tests }) => tests.length > 0).map(({ directory }) => path.join(directory, 'test')),
            testRegex: '-tests\\.js$',
            transform: {},
            sandboxInjectedGlobals: INJECTED_GLOBALS,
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
