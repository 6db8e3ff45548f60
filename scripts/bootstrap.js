// @ts-check
// Installs what is missing and compiles the command. It is JavaScript, since it runs before there is a compiler.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.resolve(__dirname, '..');

/** @type {(...parts: string[]) => Record<string, any> | undefined} */
const readJson = (...parts) => {
    const file = path.join(root, ...parts);
    return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined;
};

/** @type {(script: string, ...args: string[]) => void} */
const node = (script, ...args) => {
    const { status } = spawnSync(process.execPath, [script, ...args], { cwd: root, stdio: ['ignore', 2, 2] });
    if (status !== 0) {
        process.exit(status ?? 1);
    }
};

const { dependencies, devDependencies } = readJson('package.json') ?? {};
const locked = readJson('package-lock.json')?.packages;
const stale = Object.keys({ ...dependencies, ...devDependencies }).some((name) => {
    const installed = readJson('node_modules', name, 'package.json');
    return !installed || (locked && installed.version !== locked[`node_modules/${name}`]?.version);
});

if (stale) {
    const npm = process.env.npm_execpath;
    if (!npm || !path.basename(npm).startsWith('npm')) {
        console.error('error: The dependencies are not installed. Run npm ci.');
        process.exit(1);
    }
    // These outrank settings inherited from an outer npm, such as the one that installs this package from git.
    const here = ['--include=dev', '--no-global', '--no-dry-run', '--prefix', root];
    node(npm, 'ci', ...here, '--ignore-scripts', '--no-audit', '--no-fund');
}

// `npm run typecheck` checks the types.
const entryPoints = ['scripts', 'codemods']
    .flatMap((folder) => fs.readdirSync(path.join(root, folder), { recursive: true, encoding: 'utf8' }).map((file) => path.join(folder, file)))
    .filter((file) => file.endsWith('.ts') && !/__fixtures__|\.test\.ts$/.test(file));
require('esbuild').buildSync({ absWorkingDir: root, entryPoints, outbase: '.', outdir: 'dist', format: 'cjs', platform: 'node' });
fs.chmodSync(path.join(root, 'dist', 'scripts', 'cli.js'), 0o755);
