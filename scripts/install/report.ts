import fs from 'node:fs';
import path from 'node:path';

import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';

import { displayPath, shellWord } from '../commands/output.js';
import { indented } from '../errors.js';
import { isInside, readOptionalFile } from '../system/files.js';
import type { Dependent } from './dependents.js';
import type { Plan } from './plan.js';
import { RECORD_FILE, VENDOR } from './record.js';
import { describeLoads, strays, writtenBefore } from './verify.js';
import { readManifest, type Workspace } from './workspace.js';

const TRACE = 'node --import apache-arrow/trace';
const TOOL = 'lossless-arrow';

export function heading({ workspace: { root, packages }, manager }: Plan): string {
    const kind = packages.length > 1 ? `a workspace of ${packages.length} packages` : 'one package';
    return `${root}: ${kind}, with ${manager.program} ${manager.version}`;
}

export function nothingToDo(plan: Plan, dependents: readonly Dependent[]): string[] {
    return [`It is on ${nameOf(plan)} already. Nothing was changed.`, ...warnings(plan, dependents)];
}

/** For the breaking tarball: the packages that it may mislead. */
export function olderPackages({ target }: Plan, dependents: readonly Dependent[]): string[] {
    const older = target?.breaking ? writtenBefore(dependents, target.major) : [];
    const lines = [...new Set(older.map(({ label, range }) => `${label} asks for ${range}`))];
    return lines.length === 0 ? [] : [
        `These packages ask for an older Arrow, and so expect times as milliseconds:${indented(lines)}`,
        `To see whether they read any, run your tests on ${Number(target?.major) - 1} under ${TRACE}.`,
    ];
}

/** What a plan would do: a diff of each manifest, and a line for each other step. */
export function changes({ workspace, manager, target, tarball, tarballIsThere, files }: Plan): string[] {
    const isInstalled = ['node_modules', '.pnp.cjs', '.pnp.js'].some((file) => fs.existsSync(path.join(workspace.root, file)));
    const steps = [...files].map(([file, contents]) => {
        if (!contents || file.startsWith(`${VENDOR}/`)) {
            return `Would ${contents ? 'write' : 'remove'} ${file}`;
        }
        const before = readOptionalFile(path.join(workspace.root, file))?.toString() ?? '';
        const options = { headerOptions: FILE_HEADERS_ONLY, context: 2 };
        return createTwoFilesPatch(`a/${file}`, `b/${file}`, before, contents.toString(), undefined, undefined, options).trimEnd();
    });
    return [
        ...steps,
        ...tarball && !tarballIsThere ? [`Would write ${tarball}`] : [],
        `Would run ${manager.program} ${(manager.switch ?? manager.install).join(' ')}`,
        ...target?.breaking && !isInstalled ? ['Nothing is installed yet, so the packages that ask for an older Arrow cannot be named.'] : [],
    ];
}

export function outcome(plan: Plan, dependents: readonly Dependent[]): string[] {
    const { target, workspace } = plan;
    if (!target) {
        const loads = describeLoads(dependents.filter((dependent) => dependent.loads), workspace.root);
        return [
            `The project is back on stock apache-arrow.${indented(loads)}`,
            'Stock lacks the functions that the codemod imports, so revert its edits too.',
        ];
    }
    const unserved = strays(dependents, target);
    const served = dependents.filter((dependent) => dependent.loads && !unserved.includes(dependent));
    const copies = new Set(served.map(({ loads }) => loads?.directory)).size;
    const replaced = plan.replaced.map(({ file, keys, was }) => `${keys.join('.')} in ${file}, which was ${was}`);
    return [
        `Installed ${nameOf(plan)}. These load ${copies > 1 ? `${copies} copies of it` : 'that one copy'}:`
            + indented([...new Set(served.map(({ label }) => label))]),
        ...replaced.length > 0 ? [`These overrides of yours now name the tarball, until install stock:${indented(replaced)}`] : [],
        ...warnings(plan, dependents),
        `Commit ${VENDOR}/ with the manifests and the lockfile.`,
        ...target.breaking ? [] : [
            `Next: lossless-arrow codemod src/, then your tests under ${TRACE}, then lossless-arrow install ${target.major + 1}.`,
        ],
    ];
}

function warnings({ target, tarball, ignored, workspace }: Plan, dependents: readonly Dependent[]): string[] {
    const beyond = describeLoads(strays(dependents, target), workspace.root);
    const needed = [tarball ?? [], RECORD_FILE].flat().map((file) => shellWord(displayPath(path.join(workspace.root, file))));
    const tool = target && localTool(workspace);
    return [
        ...beyond.length > 0 ? [`warning: No override reaches a package that is bundled or linked:${indented(beyond)}`] : [],
        ...ignored ? [`warning: git ignores ${tarball}, which every clone needs. Run: git add --force ${needed.join(' ')}`] : [],
        ...tool ? [`warning: ${TOOL} comes from ${tool}, which other machines lack. Uninstall it before you commit.`] : [],
    ];
}

/** The dependency on this command, if it is a path that leads out of the project. The tarball does not need it. */
function localTool({ root, current }: Workspace): string | undefined {
    return [root, current].flatMap((directory) => {
        const { dependencies, devDependencies } = readManifest(directory);
        const spec = { ...dependencies, ...devDependencies }[TOOL] ?? '';
        const location = /^(?:git\+file:|file:|link:|portal:|(?=[./]))(.+)/.exec(spec)?.[1];
        return location && !isInside(root, path.resolve(directory, location)) ? [spec] : [];
    })[0];
}

function nameOf({ target }: Plan): string {
    return target ? `apache-arrow ${target.version}` : 'stock apache-arrow';
}
