import fs from 'node:fs';
import path from 'node:path';

import type { Checkout } from '../checkout/checkout.js';
import { indented, UserError } from '../errors.js';
import { parseHeader, trailerValues } from '../series/header.js';
import { addsNothing, mergeChange, unmergedFiles } from '../series/merge.js';
import type { Git } from '../system/git.js';
import { treeOfFiles } from './set-aside.js';
import { type Dropped, saveUpgrade, type Upgrade } from './state.js';

/** Carries the remaining patches over to the new release. At a conflict it saves its place, and throws. */
export async function replay(checkout: Checkout, upgrade: Upgrade): Promise<void> {
    const { git } = checkout;
    while (upgrade.todo.length > 0) {
        const result = await mergeChange(git, upgrade.todo[0], upgrade.head);
        if ('tree' in result) {
            await keep(git, upgrade, result.tree);
        } else if (upgrade.merged.includes(upgrade.todo[0])) {
            await drop(git, upgrade, 'merged');
        } else {
            saveUpgrade(checkout, { ...upgrade, conflicts: result.conflicts, leftAs: await treeOfFiles(git) });
            const problem = `conflicts with apache-arrow ${upgrade.pin.version} in`;
            throw await conflictError(git, upgrade, problem, result.conflicts);
        }
        saveUpgrade(checkout, upgrade);
    }
}

/** Takes the files of the checkout as the user's answer to the conflict. They may be staged or committed, or not. */
export async function acceptResolution(git: Git, upgrade: Upgrade): Promise<void> {
    // Where one side deleted the file there are no markers, and only git add or git rm shows a decision.
    const oneSided = [...await unmergedFiles(git)]
        .filter(([, sides]) => !(sides.includes(2) && sides.includes(3)))
        .map(([file]) => file);
    const unresolved = upgrade.conflicts
        .filter((file) => oneSided.includes(file) || hasMarkers(path.join(git.directory, file)));
    if (unresolved.length > 0) {
        throw await conflictError(git, upgrade, 'still has conflicts in', unresolved);
    }
    await git.text(['add', '--update']);
    const untracked = await git.list(['ls-files', '-z', '--others', '--exclude-standard', '--exclude=*.orig']);
    if (untracked.length > 0) {
        throw new UserError('Use git add for those of these files that belong to the patch, and move the rest away:'
            + indented(untracked));
    }
    await keep(git, upgrade, await git.text(['write-tree']));
}

export async function drop(git: Git, upgrade: Upgrade, reason: Dropped['reason']): Promise<void> {
    upgrade.dropped.push({ name: await currentName(git, upgrade), reason });
    advance(upgrade);
}

async function keep(git: Git, upgrade: Upgrade, tree: string): Promise<void> {
    if (await addsNothing(git, upgrade.todo[0], upgrade.head, tree)) {
        return drop(git, upgrade, 'merged');
    }
    upgrade.head = await git.commitTree(tree, upgrade.head, `${await currentMessage(git, upgrade)}\n`);
    return advance(upgrade);
}

function advance(upgrade: Upgrade): void {
    upgrade.todo.shift();
    upgrade.conflicts = [];
    delete upgrade.leftAs;
}

function currentMessage(git: Git, { todo }: Upgrade): Promise<string> {
    return git.text(['log', '-1', '--no-notes', '--format=%B', todo[0]]);
}

async function currentName(git: Git, upgrade: Upgrade): Promise<string> {
    return trailerValues(parseHeader(await currentMessage(git, upgrade)), 'Patch')[0];
}

function hasMarkers(file: string): boolean {
    return fs.existsSync(file) && /^(<{7}|>{7}) /m.test(fs.readFileSync(file, 'latin1'));
}

async function conflictError(git: Git, upgrade: Upgrade, problem: string, files: readonly string[]): Promise<UserError> {
    return new UserError(`${await currentName(git, upgrade)} ${problem}:`
        + `${indented(files.map((file) => `upstream/checkout/${file}`))}\n`
        + 'Resolve these files, mark them with git add, and run upgrade --continue.\n'
        + 'Or drop the patch with upgrade --skip, or undo everything with upgrade --abort.');
}
