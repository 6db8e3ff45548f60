import path from 'node:path';

import ts from 'typescript';

import { COMPILER_OPTIONS, describeDiagnostics } from '../build/compiler-options.js';
import { serveJob } from '../system/worker.js';
import type { Suite } from './patch-tests.js';
import { typeScriptFiles } from './tree.js';

/** What upstream's own type check adds to the settings of its build. */
const OPTIONS: ts.CompilerOptions = {
    ...COMPILER_OPTIONS,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.ESNext,
    types: ['node', 'jest'],
    noEmit: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    noImplicitReturns: true,
    noFallthroughCasesInSwitch: true,
    allowUnreachableCode: false,
    paths: { 'apache-arrow': ['./src/Arrow.node.ts'], 'apache-arrow/*': ['./src/*'] },
};

/** The type errors in src/ and the tests of each suite. Libraries are parsed once for all of them. */
function checkTypes(suites: Suite[]): string[][] {
    const libraries = new Map<string, ts.SourceFile | undefined>();
    const host = ts.createCompilerHost(OPTIONS);
    const { getSourceFile } = host;
    host.getSourceFile = (file, ...rest): ts.SourceFile | undefined => {
        if (file.endsWith('.d.ts') && !libraries.has(file)) {
            libraries.set(file, getSourceFile(file, ...rest));
        }
        return libraries.get(file) ?? getSourceFile(file, ...rest);
    };
    return suites.map(({ directory, tests }) => {
        const typeRoots = [path.join(directory, 'node_modules', '@types')];
        const isSource = (file: string): boolean => file.startsWith(path.join(directory, 'src'));
        const roots = [...typeScriptFiles(directory).filter(isSource), ...tests.map((test) => path.join(directory, test))];
        const program = ts.createProgram(roots, { ...OPTIONS, baseUrl: directory, typeRoots }, host);
        return describeDiagnostics(ts.getPreEmitDiagnostics(program), directory);
    });
}

serveJob(checkTypes);
