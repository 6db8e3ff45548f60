import path from 'node:path';

import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';

import { indented } from '../errors.js';
import { readOptionalFile } from '../system/files.js';
import type { Dependent } from './dependents.js';
import type { Plan } from './plan.js';
import { VENDOR } from './record.js';
import { describeLoads, strays, writtenBefore } from './verify.js';

const TRACE = 'node --import apache-arrow/trace';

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
export function changes({ workspace, manager, tarball, tarballIsThere, files }: Plan): string[] {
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
    const served = dependents.filter((dependent) => dependent.loads && !strays(dependents, target).includes(dependent));
    return [
        `Installed ${nameOf(plan)}. These load that one copy:${indented([...new Set(served.map(({ label }) => label))])}`,
        ...warnings(plan, dependents),
        `Commit ${VENDOR}/ with the manifests and the lockfile.`,
        ...target.breaking ? [] : [
            `Next: lossless-arrow codemod src/, then your tests under ${TRACE}, then lossless-arrow install ${target.major + 1}.`,
        ],
    ];
}

function warnings({ target, tarball, ignored, workspace }: Plan, dependents: readonly Dependent[]): string[] {
    const beyond = describeLoads(strays(dependents, target), workspace.root);
    return [
        ...beyond.length > 0 ? [`warning: No override reaches a package that is bundled or linked:${indented(beyond)}`] : [],
        ...ignored ? [`warning: git ignores ${tarball}, which every clone needs. Run: git add --force ${VENDOR}/*arrow*`] : [],
    ];
}

function nameOf({ target }: Plan): string {
    return target ? `apache-arrow ${target.version}` : 'stock apache-arrow';
}
