import fs from 'node:fs';
import path from 'node:path';

import { planTargets, type Target } from '../build/plan.js';
import { UserError } from '../errors.js';
import type { Project } from '../project.js';
import { readSeries } from '../series/series.js';
import { encodingOf, readOptionalFile } from '../system/files.js';
import { run } from '../system/process.js';
import { detectManager } from './detect.js';
import type { Manager } from './managers.js';
import { type Change, formatRecord, readRecord, RECORD_FILE, VENDOR } from './record.js';
import { editSettings } from './settings.js';
import { readBuildOf } from './tarballs.js';
import { findWorkspace, readManifest, type Workspace } from './workspace.js';

export const STOCK = 'stock';

const UNIGNORE = '.gitignore';
const UNIGNORE_RULE = Buffer.from('!apache-arrow-*.tgz\n');

export interface Plan {
    workspace: Workspace;
    manager: Manager;
    /** There is none for stock. */
    target?: Target;
    /** Its path from the root. */
    tarball?: string;
    tarballIsThere: boolean;
    /** The other files that change, by their path from the root. One without contents is removed. */
    files: Map<string, Buffer | undefined>;
    /** The overrides of the user's that give way to ours. */
    replaced: Change[];
    /** Whether git would leave the tarball out of a commit, even after these changes. */
    ignored: boolean;
}

/** Works out all that install would change. It writes nothing. */
export async function planInstall(project: Project, location: string, choice: string): Promise<Plan> {
    const choices = [String(project.nextMajor - 1), String(project.nextMajor), STOCK];
    if (!choices.includes(choice)) {
        throw new UserError(`There is no "${choice}" to install. Choose ${choices[0]}, ${choices[1]} or ${STOCK}.`);
    }
    const workspace = findWorkspace(location);
    const { root } = workspace;
    if (workspace.current === fs.realpathSync(project.root)) {
        throw new UserError('This is lossless-arrow itself. Run install in your application, or name that with --dir.');
    }
    const vendor = path.join(root, VENDOR);
    if (fs.existsSync(vendor) && !fs.statSync(vendor).isDirectory()) {
        throw new UserError(`The tarball goes into ${vendor}, which is not a directory.`);
    }
    // A broken manifest is refused here, before any is edited.
    workspace.packages.forEach(readManifest);
    const manager = await detectManager(root);
    const record = readRecord(root);
    const target = choice === STOCK
        ? undefined
        : planTargets(project, readSeries(project.patchesDirectory), { major: choice })[0];
    const { name, isThere } = target ? placeOf(target, vendor, manager) : { name: undefined, isThere: false };
    const tarball = name && `${VENDOR}/${name}`;
    const { texts, changes, replaced } = editSettings(workspace, manager, record.changes, tarball, `^${project.pin.version}`);
    const read = (file: string): Buffer | undefined => readOptionalFile(path.join(root, file));
    const files: Plan['files'] = new Map([...texts]
        .map(([file, text]) => [file, text ? Buffer.from(text, encodingOf(read(file))) : undefined]));
    // Once the user has edited it, it is theirs.
    const ours = record.files.filter((file) => file !== UNIGNORE || !differs(read(`${VENDOR}/${file}`), UNIGNORE_RULE));

    // Many projects ignore *.tgz, and then no clone of theirs could install.
    let ignored = tarball !== undefined && await isIgnored(root, tarball);
    const owned = name ? ours.filter((file) => file === name || file === UNIGNORE) : [];
    if (ignored && !fs.existsSync(path.join(vendor, UNIGNORE)) && !await isIgnored(root, RECORD_FILE)) {
        files.set(`${VENDOR}/${UNIGNORE}`, UNIGNORE_RULE);
        owned.push(UNIGNORE);
        ignored = false;
    }
    if (name && !isThere) {
        owned.push(name);
    }
    ours.filter((file) => !owned.includes(file)).forEach((file) => files.set(`${VENDOR}/${file}`, undefined));
    files.set(RECORD_FILE, target && formatRecord({ files: [...new Set(owned)].sort(), changes }));

    const changed = [...files].filter(([file, contents]) => differs(read(file), contents));
    return { workspace, manager, target, tarball, tarballIsThere: isThere, files: new Map(changed), replaced, ignored };
}

interface Place {
    name: string;
    isThere: boolean;
}

/** Package managers go by a tarball's path, so one with other contents than its namesake needs a name of its own. */
function placeOf(target: Target, vendor: string, { cachesByName }: Manager): Place {
    const names = [target.fileName, target.fileName.replace(/\.tgz$/, `.${target.digest}.tgz`)];
    const present = names.find((name) => readBuildOf(target, path.join(vendor, name)));
    return present
        ? { name: present, isThere: true }
        : { name: names[cachesByName || fs.existsSync(path.join(vendor, names[0])) ? 1 : 0], isThere: false };
}

/** Asks the user's own git, whose configuration may name more to ignore. Outside a repository, nothing is. */
async function isIgnored(root: string, file: string): Promise<boolean> {
    return (await run('git', ['check-ignore', '--quiet', '--', file], { cwd: root })).ok;
}

/** A checkout may have given the record other line ends, and that is no reason to write it again. */
function differs(before: Buffer | undefined, after: Buffer | undefined): boolean {
    const [old, wanted] = [before, after].map((contents) => contents?.toString('latin1').replaceAll('\r\n', '\n') ?? '');
    return old !== wanted;
}
