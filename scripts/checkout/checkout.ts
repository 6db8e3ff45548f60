import fs from 'node:fs';
import path from 'node:path';

import { UserError } from '../errors.js';
import { type Project, readJson } from '../project.js';
import { seriesFingerprint } from '../series/series.js';
import { jsonFile, replaceFiles } from '../system/files.js';
import { Git } from '../system/git.js';

export const BRANCH = 'series';

const SYNC_FILE = 'lossless-arrow.json';
const UPGRADE_FILE = 'lossless-arrow-upgrade.json';
const OPERATIONS = {
    'rebase-merge': 'rebase',
    'rebase-apply': 'rebase or am',
    'CHERRY_PICK_HEAD': 'cherry-pick',
    'REVERT_HEAD': 'revert',
    'MERGE_HEAD': 'merge',
};

/** The last moment at which the checkout and patches/ were known to agree. */
export interface Sync {
    head: string;
    fingerprint: string;
}

/** upstream/checkout: the repository in which library code is edited. */
export class Checkout {
    public readonly git: Git;
    public readonly upgradeFile: string;

    public constructor(private readonly project: Project) {
        this.git = new Git(project.checkoutDirectory);
        this.upgradeFile = this.git.internalPath(UPGRADE_FILE);
    }

    /** Without this test, git would climb to the repository of the project itself. */
    public get exists(): boolean {
        return fs.existsSync(this.git.internalPath('HEAD'));
    }

    public get lastSync(): Sync | undefined {
        const file = this.git.internalPath(SYNC_FILE);
        return fs.existsSync(file) ? readJson<Sync>(file) : undefined;
    }

    /** Whether patches/ is as it was at the last apply or export. The checkout may have newer work. */
    public get isCurrent(): boolean {
        return this.lastSync?.fingerprint === seriesFingerprint(this.project.patchesDirectory);
    }

    public async create(): Promise<void> {
        const { directory } = this.git;
        if (fs.existsSync(directory) && fs.readdirSync(directory).length > 0) {
            throw new UserError(`${directory} has files but is no git repository. Move it away, and run apply again.`);
        }
        await Git.init(directory);
        await this.git.text(['symbolic-ref', 'HEAD', `refs/heads/${BRANCH}`]);
        // These bind the user's own git commands here: a file saved with CRLF must not become a patch of every line.
        await this.git.text(['config', 'core.autocrlf', 'false']);
        replaceFiles(this.git.internalPath('info'), new Map([
            ['attributes', Buffer.from('* text=auto eol=lf\n')],
            ['exclude', Buffer.from('/node_modules\n.DS_Store\n')],
        ]));
    }

    public recordSync(head: string): void {
        const sync: Sync = { head, fingerprint: seriesFingerprint(this.project.patchesDirectory) };
        replaceFiles(this.git.internalPath(), new Map([[SYNC_FILE, jsonFile(sync)]]));
    }

    /** The commit of the upstream release below `head`. */
    public async baseOf(head: string): Promise<string> {
        return (await this.git.list(['rev-list', '--max-parents=0', '--first-parent', head]))[0];
    }

    public async uncommittedFiles(): Promise<string[]> {
        const entries = await this.git.list(['status', '-z', '--porcelain', '--no-renames', '--untracked-files=all']);
        return entries.map((entry) => entry.slice(3));
    }

    /** Refuses to go on in the middle of an upgrade, a rebase or the like. */
    public requireIdle(): void {
        if (fs.existsSync(this.upgradeFile)) {
            throw new UserError('An upgrade is under way. End it with upgrade --continue or upgrade --abort.');
        }
        for (const [marker, operation] of Object.entries(OPERATIONS)) {
            if (fs.existsSync(this.git.internalPath(marker))) {
                const where = path.relative(this.project.root, this.git.directory);
                throw new UserError(`A git ${operation} is under way in ${where}. Finish or abort it first.`);
            }
        }
    }

    /** Puts the branch, the index and the files at `commit`. */
    public async moveTo(commit: string): Promise<void> {
        await this.git.text(['checkout', '--quiet', '--force', '-B', BRANCH, commit]);
    }
}
