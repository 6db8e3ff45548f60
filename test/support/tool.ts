import fs from 'node:fs';
import path from 'node:path';

import { buildSync } from 'esbuild';

import { type Files, listFiles, readFiles, replaceFiles } from '../../scripts/system/files.js';
import { ROOT } from './programs.js';

/** The files below a folder of the repository, by their path from its root. */
export function repositoryFiles(folder: string): Files {
    return new Map([...readFiles(path.join(ROOT, folder))].map(([file, contents]) => [`${folder}/${file}`, contents]));
}

/** Puts the command, compiled from today's source, into `directory`, with the pin but without patches. */
export function copyTool(directory: string, folders = ['scripts', 'codemods']): void {
    const entryPoints = folders
        .flatMap((folder) => listFiles(path.join(ROOT, folder)).map((file) => path.join(ROOT, folder, file)))
        .filter((file) => file.endsWith('.ts') && !/__fixtures__|\.test\.ts$/.test(file));
    buildSync({ entryPoints, outbase: ROOT, outdir: path.join(directory, 'dist'), format: 'cjs', platform: 'node' });
    const copied = ['package.json', 'upstream/pin.json'];
    replaceFiles(directory, new Map(copied.map((file) => [file, fs.readFileSync(path.join(ROOT, file))])));
    fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(directory, 'node_modules'), 'junction');
}
