import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

import { buildSync } from 'esbuild';

import { attempt, OFFLINE } from '../support/programs.js';
import { LISTED, makeApp, RESULT } from './app.js';

const TRACE = ['--import', 'apache-arrow/trace'];
const PRINTED = LISTED.map(({ file, line, package: name, type, count }) => `  ${file}:${line}${name ? ` (in ${name})` : ''}  ${type}  ${count} value`);
const REPORT = `
    import { timestampReport } from 'apache-arrow/trace';
    import { before } from './app.mjs';
    before();
    console.log(JSON.stringify(timestampReport()));`;

const calling = (name: string) => `import { ${name} } from './app.mjs'; console.log(JSON.stringify(${name}())); process.exitCode = 3;`;
const node = (cwd: string, ...args: string[]) => attempt(process.execPath, args, { cwd, env: OFFLINE });
const inFolder = (directory: string) => LISTED.map((use) => ({ ...use, file: path.join(directory, use.file) }));

test('it lists a read in the application and one in a package, neither once they are mended, and changes no output', () => {
    const app = makeApp({ 'before.mjs': calling('before'), 'after.mjs': calling('after') });
    const plain = node(app, 'before.mjs');
    const traced = node(app, ...TRACE, 'before.mjs');

    expect(plain).toEqual({ status: 3, stdout: `${JSON.stringify(RESULT)}\n`, stderr: '' });
    expect({ ...traced, stderr: '' }).toEqual(plain);
    expect(traced.stderr.match(/^ {2}.* value/gm)).toEqual(PRINTED);
    expect(node(app, ...TRACE, 'after.mjs')).toEqual(plain);
});

test('timestampReport gives the same list, from a bundle with a source map too', () => {
    const app = makeApp({ 'main.mjs': REPORT });
    buildSync({ absWorkingDir: app, entryPoints: ['main.mjs'], outfile: 'out/main.cjs', bundle: true, minify: true, platform: 'node', sourcemap: true });
    expect(JSON.parse(node(app, 'main.mjs').stdout)).toEqual(inFolder(app));
    expect(JSON.parse(node(app, '--enable-source-maps', 'out/main.cjs').stdout)).toEqual(inFolder(app));
});

test('a server that is stopped with Ctrl-C prints its list, and still ends by that signal', async () => {
    const app = makeApp({ 'server.mjs': `${calling('before')} setInterval(() => { }, 1000);` });
    const server = spawn(process.execPath, [...TRACE, 'server.mjs'], { cwd: app, env: { ...process.env, ...OFFLINE } });
    server.stdout.once('data', () => server.kill('SIGINT'));
    const [stderr, ending] = await Promise.all([server.stderr.toArray(), once(server, 'close')]);
    expect(stderr.join('').match(/^ {2}.* value/gm)).toEqual(PRINTED);
    expect(ending).toEqual([null, 'SIGINT']);
});

test('on 22 it says that there is nothing to watch', () => {
    const app = makeApp({ 'after.mjs': calling('after') }, '22');
    expect(node(app, ...TRACE, 'after.mjs').stderr).toContain('BigInt mode is the default here already');
});
