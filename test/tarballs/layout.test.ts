import fs from 'node:fs';
import { SourceMap } from 'node:module';
import path from 'node:path';
import { gzipSync } from 'node:zlib';

import { buildSync } from 'esbuild';
import semver from 'semver';

import { Project, readJson } from '../../scripts/project.js';
import { readOrder } from '../../scripts/series/series.js';
import { listFiles } from '../../scripts/system/files.js';
import { ROOT } from '../support/programs.js';
import { evaluate, type Flavor, MAJORS, projectDir } from '../support/projects.js';

const project = new Project(ROOT);
const installed = (flavor: Flavor, file = '') => path.join(projectDir(flavor), 'node_modules', 'apache-arrow', file);
const read = (flavor: Flavor, file: string) => fs.readFileSync(installed(flavor, file), 'utf8');
const manifest = (flavor: Flavor) => readJson<any>(installed(flavor, 'package.json'));

function bundleSize(flavor: Flavor): number {
    const { outputFiles } = buildSync({
        stdin: { contents: 'export { tableFromIPC } from "apache-arrow";', resolveDir: projectDir(flavor) },
        bundle: true,
        minify: true,
        format: 'esm',
        write: false,
    });
    return gzipSync(outputFiles[0].contents).length;
}

test('21 satisfies a range on stock, and 22 is a prerelease of the next major', () => {
    expect(manifest('21').version).toMatch(/^21\.\d+\.\d+\+lossless\.\d+$/);
    expect(semver.satisfies(manifest('21').version, `^${project.pin.version}`)).toBe(true);
    expect(manifest('22').version).toMatch(/^22\.0\.0-lossless\.\d+$/);
});

test('22 has the whole series, and 21 all but the breaking patch', () => {
    const series = readOrder(project.patchesDirectory);
    expect(manifest('22').lossless.patches).toEqual(series);
    expect(manifest('21').lossless.patches).toEqual(series.filter((name) => name !== 'timestamps/bigint-default'));
});

describe.each(MAJORS)('the %s tarball', (major) => {
    test('has every file of stock', () => {
        const files = new Set(listFiles(installed(major)));
        expect(listFiles(installed('stock')).filter((file) => !files.has(file))).toEqual([]);
    });

    test('has the package.json of stock, with fzstd as one more dependency, and names its base', () => {
        const { lossless, ...rest } = manifest(major);
        const dependencies = { ...manifest('stock').dependencies, fzstd: '^0.1.1' };
        expect(rest).toEqual({ ...manifest('stock'), version: rest.version, dependencies, sideEffects: expect.arrayContaining(['./Arrow.dom.mjs', './trace.mjs']) });
        expect(lossless.base).toEqual({ version: project.pin.version, tag: project.pin.tag, commit: project.pin.commit });
    });

    test('compiles a file that no patch changes to the code that stock has', () => {
        const untouched = listFiles(installed('stock', 'src'))
            .filter((file) => read('stock', `src/${file}`) === read(major, `src/${file}`))
            .flatMap((file) => [file.replace(/ts$/, 'js'), file.replace(/ts$/, 'mjs')]);
        expect(untouched.length).toBeGreaterThan(100);
        expect(untouched.filter((file) => read('stock', file) !== read(major, file))).toEqual([]);
    });

    test('lets every module be loaded in both formats, with every name that stock exports from it', () => {
        const exportsOf = (flavor: Flavor) =>
            evaluate<string[]>(
                flavor,
                `
            await import('apache-arrow');
            require('apache-arrow');
            const names = [];
            for (const file of input) {
                const id = 'apache-arrow/' + file;
                names.push(...Object.keys(await import(id)).map((name) => 'import ' + file + ' ' + name));
                names.push(...Object.keys(require(id)).map((name) => 'require ' + file + ' ' + name));
            }
            return names;`,
                listFiles(installed(flavor, 'src')).filter((file) => !file.startsWith('bin/')).map((file) =>
                    file.replace(/\.ts$/, '')
                ),
            );
        const names = new Set(exportsOf(major));
        expect(exportsOf('stock').filter((name) => !names.has(name))).toEqual([]);
    });

    test.each(['ipc/reader.js', 'ipc/reader.mjs', 'ipc/reader.d.ts'])('maps %s to its line in src/', (file) => {
        const lines = read(major, file).split('\n');
        const map = JSON.parse(read(major, `${file}.map`));
        const line = lines.findIndex((text) => text.includes('class RecordBatchFileReader'));
        const { originalSource, originalLine } = new SourceMap(map).findEntry(line, 0) as any;

        expect(lines.at(-2)).toBe(`//# sourceMappingURL=${path.basename(file)}.map`);
        expect(read(major, path.join('ipc', originalSource)).split('\n')[originalLine]).toContain(
            'class RecordBatchFileReader',
        );
    });

    test('names no directory of the build in any file', () => {
        const leaking = listFiles(installed(major)).filter((file) =>
            /lossless-arrow-\w{6}\b/.test(read(major, file))
            || read(major, file).includes(path.join(ROOT, 'node_modules'))
        );
        expect(leaking).toEqual([]);
    });

    test('declares its new names in the Closure externs', () => {
        expect(read(major, 'Arrow.externs.es2015.min.js').split('\n'))
            .toEqual(expect.arrayContaining(['var withBigIntTimestamps = function() {};', 'Vector.prototype.toDate;']));
    });

    test('keeps a minified, gzipped bundle of tableFromIPC within 1.35 times that of stock', () => {
        expect(bundleSize(major)).toBeLessThanOrEqual(1.35 * bundleSize('stock'));
    });
});
