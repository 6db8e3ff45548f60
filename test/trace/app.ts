import fs from 'node:fs';
import path from 'node:path';

import { replaceFiles } from '../../scripts/system/files.js';
import { type Flavor, projectDir } from '../support/projects.js';

const SOURCE = path.join(__dirname, 'app');
const made: string[] = [];

afterAll(() => made.forEach((directory) => fs.rmSync(directory, { recursive: true })));

const lineOf = (file: string, text: string) =>
    fs.readFileSync(path.join(SOURCE, file), 'utf8').split('\n').findIndex((line) => line.includes(text)) + 1;

/** What `before()` and `after()` of the application return. */
export const RESULT = [Date.UTC(2024, 2, 5), [2024, 1969]];

/** What the trace must list for `before()`, with each file named from the application's folder. */
export const LISTED = [
    { file: 'app.mjs', line: lineOf('app.mjs', 'const first'), package: null, type: 'Timestamp<MICROSECOND>', count: 1 },
    { file: 'node_modules/grid/index.cjs', line: lineOf('packages/grid/index.cjs', 'years'), package: 'grid', type: 'Date32<DAY>', count: 2 },
];

/** A copy of the application that has its package installed, and these files too. */
export function makeApp(files: Record<string, string> = {}, flavor: Flavor = '21'): string {
    const directory = fs.mkdtempSync(path.join(projectDir(flavor), 'traced (äpp) '));
    made.push(directory);
    replaceFiles(directory, new Map([
        ['app.mjs', fs.readFileSync(path.join(SOURCE, 'app.mjs'))],
        ['node_modules/grid/index.cjs', fs.readFileSync(path.join(SOURCE, 'packages/grid/index.cjs'))],
        ...Object.entries({ 'node_modules/grid/package.json': '{ "main": "index.cjs" }', ...files })
            .map(([file, text]) => [file, Buffer.from(text)] as const),
    ]));
    return directory;
}
