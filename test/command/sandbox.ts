import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { jsonFile, listFiles, readFiles, replaceFiles } from '../../scripts/system/files.js';
import { OFFLINE, type Outcome, ROOT, succeed } from '../support/programs.js';
import { copyTool } from '../support/tool.js';
import { BASE, packageOf, SERIES, type Tree } from './upstream.js';

const IDENTITY = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'lossless-arrow-sandbox-')));
const template = path.join(root, 'template');

afterAll(() => fs.rmSync(root, { recursive: true, force: true }));

/** An empty directory that lasts until the end of the test file. Its name makes every test cover odd paths. */
export function scratchDirectory(): string {
    return fs.mkdtempSync(path.join(root, 'höme dir-'));
}

/** Plain git, with an identity and no other configuration. */
export function git(cwd: string, ...args: string[]): string {
    const env = { GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1', GIT_EDITOR: 'true' };
    return succeed('git', [...IDENTITY, '-c', 'core.quotePath=false', ...args], { cwd, env }).trimEnd();
}

export function writeTree(directory: string, tree: Tree): void {
    replaceFiles(directory, new Map(Object.entries(tree).map(([file, contents]) => [file, Buffer.from(contents)])));
}

export function commit(directory: string, message: string, tree: Tree): void {
    writeTree(directory, tree);
    git(directory, 'add', '--all');
    git(directory, 'commit', '--quiet', '--cleanup=whitespace', '--message', message);
}

/** A command failed as it should: with a message that has each of `parts`, and no stack trace. */
export function expectRefusal({ status, stderr }: Outcome, ...parts: string[]): void {
    parts.forEach((part) => expect(stderr).toContain(part));
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(status).toBe(1);
}

/** A copy of the project that is pinned to a tiny stand-in for apache-arrow, and has a small series of its own. */
export class Sandbox {
    public readonly home = scratchDirectory();
    public readonly directory = path.join(this.home, 'prøject 日本');
    public readonly checkout = path.join(this.directory, 'upstream', 'checkout');
    public readonly temporary = path.join(this.home, 'tëmp files');
    public env: NodeJS.ProcessEnv = {};

    private constructor() {
        fs.mkdirSync(this.temporary);
    }

    /** With `SERIES` in patches/, and no checkout. */
    public static create(): Promise<Sandbox> {
        return Sandbox.copy((file) => file !== path.join(template, 'upstream', 'checkout'));
    }

    public static applied(): Promise<Sandbox> {
        return Sandbox.copy(() => true);
    }

    private static async copy(filter: (file: string) => boolean): Promise<Sandbox> {
        if (!fs.existsSync(template)) {
            await new Sandbox().makeTemplate();
        }
        const sandbox = new Sandbox();
        fs.cpSync(template, sandbox.directory, { recursive: true, filter });
        return sandbox;
    }

    public start(args: string[], cwd = this.directory): ChildProcess {
        const inherited = Object.entries(process.env).filter(([name]) => !/^(npm_|GIT_|XDG_|EMAIL$)/i.test(name));
        const { home, temporary } = this;
        return spawn(process.execPath, [this.path('dist/scripts/cli.js'), ...args], {
            cwd,
            env: {
                ...Object.fromEntries(inherited),
                ...OFFLINE,
                HOME: home,
                TMPDIR: temporary,
                GIT_CONFIG_NOSYSTEM: '1',
                ...this.env,
            },
        });
    }

    public run(...args: string[]): Promise<Outcome> {
        return this.runIn(this.directory, ...args);
    }

    public async runIn(cwd: string, ...args: string[]): Promise<Outcome> {
        const child = this.start(args, cwd);
        const [stdout, stderr, [status]] = await Promise.all([
            child.stdout!.toArray(),
            child.stderr!.toArray(),
            once(child, 'close'),
        ]);
        return { status, stdout: Buffer.concat(stdout).toString(), stderr: Buffer.concat(stderr).toString() };
    }

    public async succeed(...args: string[]): Promise<string> {
        const { status, stdout, stderr } = await this.run(...args);
        if (status !== 0) {
            throw new Error(`${args[0]} exited with ${status}:\n${stderr}${stdout}`);
        }
        return stdout;
    }

    public path(file: string): string {
        return path.join(this.directory, file);
    }

    public read(file: string): string {
        return fs.readFileSync(this.path(file), 'utf8');
    }

    public edit(file: string, change: (text: string) => string): void {
        const before = this.read(file);
        expect(change(before)).not.toBe(before);
        fs.writeFileSync(this.path(file), change(before));
    }

    public list(folder: string): string[] {
        return listFiles(this.path(folder));
    }

    /** The bytes of the files in a folder, as Latin-1 text so that a difference is readable. */
    public snapshot(folder: string): Record<string, string> {
        return Object.fromEntries(
            [...readFiles(this.path(folder))].map(([file, bytes]) => [file, bytes.toString('latin1')]),
        );
    }

    /** Adds a patch to the end of the series. */
    public async addPatch(message: string, tree: Tree): Promise<void> {
        await this.succeed('apply');
        commit(this.checkout, message, tree);
        await this.succeed('export');
    }

    /** A repository with the stand-in's source and `tree`, as the user's clone of upstream. */
    public makeClone(name = 'my ärrow-js', tree: Tree = {}): string {
        const clone = path.join(this.home, name);
        git(this.home, 'init', '--quiet', '--initial-branch=main', clone);
        fs.appendFileSync(path.join(clone, '.git', 'config'), '[user]\nname = Zoë User\nemail = zoe@example.invalid\n');
        commit(clone, 'Release', { ...BASE, 'package.json': '{ "name": "apache-arrow" }\n', ...tree });
        return clone;
    }

    /** A git configuration and environment under which naive use of git fails, or gives other bytes. */
    public makeGitHostile(): void {
        const hook = '#!/bin/sh\nexit 1\n';
        const hooks = ['pre-commit', 'commit-msg', 'post-checkout', 'reference-transaction', 'applypatch-msg'];
        hooks.forEach((name) => writeTree(this.home, { [`template/hooks/${name}`]: hook }));
        hooks.forEach((name) => fs.chmodSync(path.join(this.home, 'template', 'hooks', name), 0o755));
        writeTree(this.home, {
            '.config/git/ignore': '*.ts\n',
            '.config/git/attributes': '* text eol=crlf ident\n*.ts -diff\n',
            '.gitconfig': `
                [core]\nautocrlf = true\nsafecrlf = true\nabbrev = 20\ncommentChar = f\nhooksPath = ~/template/hooks
                [init]\ntemplateDir = ~/template\ndefaultBranch = trunk
                [commit]\ngpgSign = true\n[gpg]\nprogram = false
                [diff]\nnoprefix = true\nmnemonicPrefix = true\ncontext = 9\nexternal = false\nsuppressBlankEmpty = true
                [apply]\nwhitespace = error\n[color]\nui = always\n[format]\nsignOff = true\npretty = oneline
                [i18n]\nlogOutputEncoding = UTF-16\n[status]\nshowUntrackedFiles = no\n[merge]\nconflictStyle = diff3\n`,
        });
        Object.assign(this.env, {
            GIT_DIR: path.join(this.home, 'elsewhere'),
            GIT_WORK_TREE: this.home,
            GIT_INDEX_FILE: path.join(this.home, 'index'),
            GIT_DIFF_OPTS: '--unified=0',
            GIT_DEFAULT_HASH: 'sha256',
            GIT_CONFIG_COUNT: '1',
            GIT_CONFIG_KEY_0: 'diff.orderFile',
            GIT_CONFIG_VALUE_0: 'missing',
        });
    }

    private async makeTemplate(): Promise<void> {
        copyTool(this.directory, ['scripts']);
        // The tool's own dependencies move up, which leaves the project a node_modules that npm may change.
        fs.renameSync(this.path('node_modules'), path.join(root, 'node_modules'));
        const dependencies = { '@types/node': '*', 'tslib': '*' };
        writeTree(this.path('node_modules/apache-arrow-upstream'), packageOf('21.2.0', BASE, dependencies));

        const source = path.join(this.home, 'source');
        git(this.home, 'init', '--quiet', source);
        commit(source, 'Release', BASE);
        const pin = {
            version: '21.2.0',
            tag: 'v21.2.0',
            commit: git(source, 'rev-parse', 'HEAD'),
            sourceTree: git(source, 'rev-parse', 'HEAD:src'),
        };
        const { name, version } = JSON.parse(fs.readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
        const manifest = {
            name,
            version,
            config: { release: 1 },
            dependencies: { 'apache-arrow-upstream': 'npm:apache-arrow@21.2.0' },
        };
        writeTree(this.directory, { 'upstream/pin.json': jsonFile(pin), 'package.json': jsonFile(manifest) });

        await this.succeed('apply');
        SERIES.forEach(({ message, tree }) => commit(this.checkout, message, tree));
        await this.succeed('export');
        await this.succeed('apply');
        fs.renameSync(this.directory, template);
    }
}
