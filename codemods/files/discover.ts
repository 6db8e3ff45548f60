import fs from 'node:fs';
import path from 'node:path';

import ignore, { type Ignore } from 'ignore';

import type { Repositories } from './git';

export const EXTENSIONS: readonly string[] = ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx', 'vue', 'svelte'];
/** These may have code in them, which is not read. */
export const PAGE_EXTENSIONS: readonly string[] = ['astro', 'mdx', 'html', 'htm'];

export interface WalkOptions {
    readonly extensions?: readonly string[];
    /** Patterns as in `.gitignore`, relative to the working directory or to a directory that is named. */
    readonly ignorePatterns?: readonly string[];
    readonly cwd: string;
}

interface Rules {
    readonly base: string;
    readonly patterns: Ignore;
}

function matches({ base, patterns }: Rules, file: string, isDirectory: boolean): boolean {
    const relative = path.relative(base, file).split(path.sep).join('/');
    return ignore.isPathValid(relative) && patterns.ignores(isDirectory ? `${relative}/` : relative);
}

function rulesOf(base: string, patterns: string | readonly string[]): Rules {
    return { base, patterns: ignore({ ignorecase: false }).add(patterns) };
}

/** The files to migrate, by their real paths. A path that is named is always taken. Links inside a directory are not. */
export function discover(
    paths: readonly string[],
    options: WalkOptions,
    repositories: Repositories,
): { files: string[]; unreadable: Map<string, string> } {
    const extensions = new Set((options.extensions ?? EXTENSIONS).map((extension) => `.${extension}`));
    const patterns = (options.ignorePatterns ?? []).map((pattern) => pattern.replace(/^\.\//, '/'));
    const files = new Set<string>();
    const unreadable = new Map<string, string>();
    const walk = (directory: string, inherited: readonly Rules[]): void => {
        let entries: fs.Dirent[];
        try {
            entries = fs.readdirSync(directory, { withFileTypes: true });
        } catch (error) {
            unreadable.set(directory, (error as Error).message);
            return;
        }
        // Outside a repository there is no git to ask, but a `.gitignore` still says what is not source.
        const local =
            entries.some((entry) => entry.name === '.gitignore' && entry.isFile()) &&
            repositories.isIgnored(path.join(directory, '.gitignore')) === undefined;
        const rules = local
            ? [...inherited, rulesOf(directory, fs.readFileSync(path.join(directory, '.gitignore'), 'utf8'))]
            : inherited;
        for (const entry of entries) {
            const file = path.join(directory, entry.name);
            const wanted = entry.isDirectory()
                ? entry.name !== 'node_modules' && entry.name !== '.git'
                : entry.isFile() && extensions.has(path.extname(entry.name).toLowerCase());
            if (
                !wanted ||
                repositories.isIgnored(file) ||
                rules.some((rule) => matches(rule, file, entry.isDirectory()))
            ) {
                continue;
            }
            if (entry.isDirectory()) {
                walk(file, rules);
            } else {
                files.add(file);
            }
        }
    };
    for (const named of paths) {
        const real = fs.realpathSync(path.resolve(options.cwd, named));
        const bases = patterns.length > 0 ? [real, fs.realpathSync(options.cwd)] : [];
        if (fs.statSync(real).isDirectory()) {
            walk(
                real,
                bases.map((base) => rulesOf(base, patterns)).filter((rule) => !matches(rule, real, true)),
            );
        } else {
            files.add(real);
        }
    }
    return { files: [...files].sort(), unreadable };
}
