import path from 'node:path';

import ts from 'typescript';

/** The settings of upstream's ES2015 build, which its `apache-arrow` package holds. */
export const COMPILER_OPTIONS: ts.CompilerOptions = {
    target: ts.ScriptTarget.ES2015,
    module: ts.ModuleKind.ES2015,
    moduleResolution: ts.ModuleResolutionKind.Node10,
    lib: ['lib.esnext.d.ts'],
    types: ['node'],
    strict: true,
    isolatedModules: true,
    importHelpers: true,
    downlevelIteration: true,
    noErrorTruncation: true,
    skipLibCheck: true,
    newLine: ts.NewLineKind.LineFeed,
};

/** One line for each error: `src/file.ts:line:column: TS1234: message`. */
export function describeDiagnostics(diagnostics: readonly ts.Diagnostic[], directory: string): string[] {
    return ts.sortAndDeduplicateDiagnostics(diagnostics).map(({ file, start = 0, code, messageText }) => {
        const message = `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
        if (!file) {
            return message;
        }
        const { line, character } = file.getLineAndCharacterOfPosition(start);
        const name = path.relative(directory, file.fileName).replaceAll(path.sep, '/');
        return `${name}:${line + 1}:${character + 1}: ${message}`;
    });
}
