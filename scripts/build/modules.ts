import fs from 'node:fs';
import path from 'node:path';

import ts from 'typescript';

import { listFiles } from '../system/files.js';
import { serveJob } from '../system/worker.js';
import { COMPILER_OPTIONS, describeDiagnostics } from './compiler-options.js';

export interface Modules {
    /** Text by path in the package. */
    files: Map<string, string>;
    errors: string[];
}

/** Compiles `directory`/src to ES modules, CommonJS, declarations and their maps. The types are checked once. */
function compileModules(directory: string): Modules {
    const rootDir = path.join(directory, 'src');
    const sources = listFiles(rootDir).filter((file) => file.endsWith('.ts'));
    const program = ts.createProgram(sources.map((file) => path.join(rootDir, file)), {
        ...COMPILER_OPTIONS,
        typeRoots: [path.join(directory, 'node_modules', '@types')],
        rootDir,
        outDir: directory,
        declaration: true,
        declarationMap: true,
        sourceMap: true,
    });
    const files = new Map<string, string>();
    const diagnostics = [
        ...program.getOptionsDiagnostics(), ...program.getSyntacticDiagnostics(),
        ...program.getGlobalDiagnostics(), ...program.getSemanticDiagnostics(),
    ];
    if (diagnostics.length === 0) {
        const writeAs = (extension: string): ts.WriteFileCallback => (absolute, text) => {
            const file = path.relative(directory, absolute).replaceAll(path.sep, '/');
            addOutput(files, file.replace(/\.js(?=(\.map)?$)/, extension), text);
        };
        diagnostics.push(...program.emit(undefined, writeAs('.mjs'), undefined, false, { after: [importFromMjs] }).diagnostics);
        // The emitter reads these afresh. A second program would check every file again, to write the same text.
        Object.assign(program.getCompilerOptions(), { module: ts.ModuleKind.CommonJS, declaration: false, declarationMap: false });
        diagnostics.push(...program.emit(undefined, writeAs('.js')).diagnostics);
    }
    return { files, errors: describeDiagnostics(diagnostics, directory) };
}

/** Links a file and its map under their final names. As in stock, bin/ has neither maps nor declarations. */
function addOutput(files: Map<string, string>, file: string, text: string): void {
    const { basename, dirname, relative } = path.posix;
    const code = text.replace(/\/\/# sourceMappingURL=.*\n?$/, '');
    if (file.startsWith('bin/')) {
        if (/\.m?js$/.test(file)) {
            files.set(file, code);
        }
    } else if (file.endsWith('.map')) {
        const source = relative(`/${dirname(file)}`, `/src/${file.replace(/\.(m?js|d\.ts)\.map$/, '.ts')}`);
        files.set(file, JSON.stringify({ ...JSON.parse(text), file: basename(file, '.map'), sources: [source] }));
    } else {
        files.set(file, `${code}\n//# sourceMappingURL=${encodeURI(basename(file))}.map\n`);
    }
}

/** Points each relative import at the `.mjs` file. As a transformer, it keeps the source maps right. */
function importFromMjs(context: ts.TransformationContext): ts.Transformer<ts.SourceFile> {
    return (source) => {
        const retarget = (node: ts.Node): ts.Node => {
            if (!ts.isStringLiteralLike(node) || !node.text.startsWith('.')) {
                return node;
            }
            const stem = node.text.replace(/\.js$/, '');
            const isFile = fs.existsSync(path.join(path.dirname(source.fileName), `${stem}.ts`));
            return ts.setTextRange(context.factory.createStringLiteral(`${stem}${isFile ? '' : '/index'}.mjs`, true), node);
        };
        const visit = (node: ts.Node): ts.Node => {
            const isImport = ts.isImportDeclaration(node) || ts.isExportDeclaration(node)
                || (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword);
            return ts.visitEachChild(node, isImport ? retarget : visit, context);
        };
        return ts.visitEachChild(source, visit, context);
    };
}

serveJob(compileModules);
