import fs from 'node:fs';
import path from 'node:path';

import { buildSync } from 'esbuild';

import type { Report } from '../../codemods/report.js';
import { run } from '../../codemods/run.js';
import { OFFLINE, succeed } from '../support/programs.js';
import { DUCKDB, MAJORS, type Flavor } from '../support/projects.js';
import { FIXTURES, useArrow, workspace } from './scratch.js';

// The first line of each program says what the codemod should do to it. All of them share one process for each Arrow.
const NAMES = fs.readdirSync(path.join(FIXTURES, 'programs'));
const MANIFEST = JSON.stringify({
    type: 'module',
    dependencies: { 'apache-arrow': '^21', '@duckdb/duckdb-wasm': '*' },
});

const root = workspace();
const events = path.join(root, 'events.arrow');
const printed: Record<string, string[]> = {};
const reports: [first: Report, second: Report][] = [];

function folderOf(name: string) {
    return path.join(root, 'apps', name);
}

function mainOf(name: string) {
    return path.join(
        folderOf(name),
        fs.readdirSync(folderOf(name)).find((file) => file.startsWith('main.'))!,
    );
}

function runnable(name: string) {
    const main = mainOf(name);
    if (!main.endsWith('.ts')) {
        return main;
    }
    const outfile = path.join(root, 'apps', `${name}.mjs`);
    buildSync({ entryPoints: [main], outfile, bundle: true, packages: 'external', format: 'esm', platform: 'node' });
    return outfile;
}

function runAll(flavor: Flavor, programs: string[]): string[] {
    useArrow(root, flavor);
    const args = [path.join(root, 'run-programs.mjs'), events, DUCKDB, ...programs];
    return JSON.parse(succeed(process.execPath, args, { env: { ...process.env, ...OFFLINE } }));
}

beforeAll(async () => {
    useArrow(root, 'stock');
    succeed(process.execPath, ['write-events.mjs', events], { cwd: root });
    for (const name of NAMES) {
        fs.cpSync(path.join(FIXTURES, 'programs', name), folderOf(name), { recursive: true });
        fs.writeFileSync(path.join(folderOf(name), 'package.json'), MANIFEST);
        if (name.startsWith('duckdb')) {
            fs.copyFileSync(path.join(root, 'connect.cjs'), path.join(folderOf(name), 'connect.cjs'));
        }
    }
    const before = NAMES.map(runnable);
    printed.stock = runAll('stock', before);
    printed.unmigrated = runAll('22', before);
    for (const name of NAMES) {
        const cwd = folderOf(name);
        reports.push([await run(['.'], { cwd }), await run(['.'], { cwd, dry: true })]);
    }
    const after = NAMES.map(runnable);
    MAJORS.forEach((major) => (printed[major] = runAll(major, after)));
});

test.each(NAMES)('%s prints on both tarballs what it did on stock, or is marked', (name) => {
    const i = NAMES.indexOf(name);
    const [, expected] = /^\/\/ expect: (.*)/.exec(
        fs.readFileSync(path.join(FIXTURES, 'programs', name, path.basename(mainOf(name))), 'utf8'),
    )!;
    const [{ totals }, second] = reports[i];
    const stock = printed.stock[i];
    expect(stock).toMatch(/^(?![^]*threw )[^]*\S/);

    const done = (['converted', 'pinned', 'marked', 'failed'] as const).filter((action) => totals[action] > 0);
    expect(done.join(', ') || 'untouched').toBe(expected);
    expect(second.totals.pending).toBe(0);
    if (totals.marked === 0) {
        expect(MAJORS.map((major) => printed[major][i])).toEqual([stock, stock]);
        expect(printed.unmigrated[i] === stock).toBe(expected === 'untouched');
    }
});
