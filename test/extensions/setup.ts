import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

import { attempt, ROOT } from '../support/programs.js';

export const FIXTURES = path.join(ROOT, 'test', 'fixtures');

export const fixtureNames = ['duckdb', 'pyarrow'].flatMap((producer) => fs.readdirSync(path.join(FIXTURES, producer))
    .filter((name) => /\.arrows?$/.test(name))
    .map((name) => `${producer}/${name}`));

export function expectedOf(name) {
    return JSON.parse(fs.readFileSync(path.join(FIXTURES, name.replace(/\.arrows?$/, '.expected.json')), 'utf8'));
}

export const importFile = (file) => `await import(${JSON.stringify(pathToFileURL(file).href)})`;

/** The start of a program in an installed project: the two presets as ES modules, and the helpers in programs/. */
export const PRELUDE = `
    const canonical = await import('apache-arrow/extensions/canonical');
    const duckdb = await import('apache-arrow/extensions/duckdb');
    const { columnToNotation, toLogical } = ${importFile(path.join(__dirname, 'programs', 'notation.mjs'))};
    const { connect, instantiate } = ${importFile(path.join(__dirname, 'programs', 'duckdb.mjs'))};
`;

/** What tsc reports on a strict consumer of the package in `project`. */
export function typeErrors(project, source) {
    const cwd = fs.mkdtempSync(path.join(project, 'extensions-'));
    try {
        const compilerOptions = { module: 'node16', target: 'es2022', types: ['node'], strict: true, noEmit: true, skipLibCheck: true };
        const files = ['consumer.mts', 'consumer.cts'];
        fs.writeFileSync(path.join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
        files.forEach((file) => fs.writeFileSync(path.join(cwd, file), source));
        const { status, stdout } = attempt(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd });
        return { status, stdout };
    } finally {
        fs.rmSync(cwd, { recursive: true });
    }
}
