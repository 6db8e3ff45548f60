import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

import { build, type BuildFailure } from 'esbuild';

import { indented, UserError } from '../errors.js';
import { extendExterns } from './externs.js';

const TARGETS = { es2015: 'es2015', esnext: 'es2020' };

const UMD_START = `(function (root, fill) {
    if (typeof exports === 'object' && typeof module !== 'undefined') fill(exports);
    else if (typeof define === 'function' && define.amd) define(['exports'], fill);
    else fill(root.Arrow = root.Arrow || {});
})(this || self, function (exports) {`;
const UMD_END = 'Object.assign(exports, Arrow);\n});';

/** The script-tag bundles of `directory`/src, with their source maps and Closure externs, by path in the package. */
export async function buildBundles(directory: string, upstreamDirectory: string): Promise<Map<string, string>> {
    const licence = /^(\/\/.*\n)*/.exec(fs.readFileSync(path.join(directory, 'src', 'Arrow.dom.ts'), 'utf8'))?.[0] ?? '';
    const files = new Map<string, string>();
    for (const [name, target] of Object.entries(TARGETS)) {
        const bundle = `Arrow.${name}.min.js`;
        const { outputFiles } = await build({
            absWorkingDir: directory,
            entryPoints: ['src/Arrow.dom.ts'],
            outfile: bundle,
            target,
            bundle: true,
            minify: true,
            format: 'iife',
            globalName: 'Arrow',
            banner: { js: licence + UMD_START },
            footer: { js: UMD_END },
            sourcemap: true,
            sourcesContent: false,
            // The maps then name node_modules/flatbuffers, and not the place where it is installed.
            preserveSymlinks: true,
            tsconfigRaw: { compilerOptions: { alwaysStrict: true, useDefineForClassFields: false } },
            logLevel: 'silent',
            write: false,
        }).catch(explainFailure);
        outputFiles.forEach((output) => files.set(path.basename(output.path), output.text));

        const externs = `Arrow.externs.${name}.min.js`;
        const stockExterns = path.join(upstreamDirectory, externs);
        const exported = load(path.join(directory, bundle), files.get(bundle) ?? '');
        if (fs.existsSync(stockExterns)) {
            files.set(externs, extendExterns(fs.readFileSync(stockExterns, 'utf8'), exported));
        }
    }
    return files;
}

function load(file: string, code: string): object {
    fs.writeFileSync(file, code);
    try {
        return createRequire(file)(file) as object;
    } catch (error) {
        throw new UserError(`The patched library throws as it loads: ${String(error)}`);
    }
}

function explainFailure(error: Partial<BuildFailure>): never {
    if (!error.errors) {
        throw error;
    }
    const lines = error.errors.map(({ location, text }) => location ? `${location.file}:${location.line}: ${text}` : text);
    throw new UserError(`The patched source cannot be bundled for browsers:${indented(lines)}`);
}
