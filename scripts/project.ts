import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

import { UserError } from './errors.js';

/** The name under which package.json depends on the pinned release of apache-arrow. */
export const UPSTREAM_ALIAS = 'apache-arrow-upstream';

export interface Pin {
    version: string;
    tag: string;
    commit: string | null;
    /** The git tree of `src/`. It proves that the installed package holds the source of the tag. */
    sourceTree: string;
}

/** A clone or an installed copy of lossless-arrow. */
export class Project {
    public readonly patchesDirectory: string;
    public readonly pinFile: string;
    public readonly checkoutDirectory: string;

    public constructor(public readonly root: string) {
        this.patchesDirectory = path.join(root, 'patches');
        this.pinFile = path.join(root, 'upstream', 'pin.json');
        this.checkoutDirectory = path.join(root, 'upstream', 'checkout');
    }

    /** The copy that is running. This file is dist/scripts/project.js in it. */
    public static running(): Project {
        return new Project(path.resolve(__dirname, '..', '..'));
    }

    public get pin(): Pin {
        return readJson<Pin>(this.pinFile);
    }

    /** The major that the breaking patch would start. */
    public get nextMajor(): number {
        return Number.parseInt(this.pin.version, 10) + 1;
    }

    public get manifest(): { version: string; config: { release: number }; dependencies?: Record<string, string> } {
        return readJson(path.join(this.root, 'package.json'));
    }

    /** The installed package of the pinned release. */
    public get upstreamDirectory(): string {
        return findPackage(UPSTREAM_ALIAS, this.root);
    }

    /** Refuses a command that edits the project where the project is someone's dependency. */
    public requireClone(command: string): void {
        if (this.root.split(path.sep).includes('node_modules')) {
            throw new UserError(`${command} edits the patch series, so it needs a clone of lossless-arrow, and this is `
                + 'an installed copy. To add patches of your own, use build --patch.');
        }
    }
}

/** Where Node would find a package from `directory`. `require.resolve` cannot tell when `exports` hides package.json. */
export function findPackage(name: string, directory: string): string {
    const found = createRequire(path.join(directory, 'package.json')).resolve.paths(name)
        ?.map((modules) => path.join(modules, name))
        .find((candidate) => fs.existsSync(path.join(candidate, 'package.json')));
    if (!found && process.versions.pnp) {
        throw new UserError('lossless-arrow cannot read its own packages from the archives of Yarn\'s Plug\'n\'Play. Run it '
            + 'from a clone, or install it with npm install --global.');
    }
    if (!found) {
        throw new UserError(`The package ${name} is not installed. Run npm install.`);
    }
    return fs.realpathSync(found);
}

export function readJson<T>(file: string): T {
    const text = fs.readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
    try {
        return JSON.parse(text) as T;
    } catch (error) {
        throw new UserError(`${file} is not valid JSON: ${(error as Error).message}`);
    }
}
