import type * as t from '@babel/types';

import { applyActions, type Edited } from './edit/apply';
import type { Project, ProjectFile } from './files/project';
import type { Problem, Source } from './files/sources';
import { analyse, AnalysisError } from './flow/analyse';
import { groupBy } from './group-by';
import type { Action } from './plan/actions';
import { decide, type PlanOptions } from './plan/decide';
import { explain, reasonOfMarker } from './plan/messages';
import { findMocks, mayMockArrow } from './plan/mocks';
import { Module, type Place } from './syntax/module';
import { contains, enclosingFunction } from './syntax/nodes';
import { ParseError, parseFile, type Syntax } from './syntax/parse';

/** A line of a file, before and after the changes. */
export interface Position {
    readonly path: string;
    readonly before: number;
    readonly after: number;
}

export interface Outcome {
    readonly action: Action['action'];
    readonly reason: string;
    readonly message: string;
    readonly at: Position;
    /** The code that made a pin or a marker necessary. */
    readonly cause?: Position;
}

export interface Migrated {
    readonly source: Source;
    readonly text: string;
    readonly outcomes: readonly Outcome[];
    /** The packages that the new code imports from. */
    readonly packages: readonly string[];
    readonly problem?: Problem;
}

function untouched(source: Source, problem?: Problem): Migrated {
    return { source, text: source.text, outcomes: [], packages: [], problem };
}

function parse({ path, text, encoding }: Source): Syntax | Problem {
    try {
        return parseFile(path, text);
    } catch (error) {
        if (!(error instanceof ParseError)) {
            throw error;
        }
        const { message, line } = error;
        return encoding === 'legacy'
            ? {
                  kind: 'encoding',
                  message: `it is not UTF-8, and does not parse as Latin-1 (${message}); save it as UTF-8`,
                  line,
              }
            : { kind: 'syntax', message: `it does not parse: ${message}`, line };
    }
}

function internalProblem(error: unknown): Problem {
    return { kind: 'internal', message: `it could not be analysed: ${(error as Error).message}` };
}

function load(file: ProjectFile, project: Project): Module | Problem {
    const syntax = parse(file);
    try {
        return 'kind' in syntax ? syntax : new Module(file.path, file.text, syntax, project.surroundingsOf(file));
    } catch (error) {
        return internalProblem(error);
    }
}

/** Works out the new text of each writable file of a project, a group at a time. It writes nothing. */
export function* migrate(
    project: Project,
    options: PlanOptions,
    onParsed?: () => void,
): Generator<Migrated, void, undefined> {
    const rest = new Set([...project.files.values()].filter(({ writable }) => writable));
    // A mock matters only once some file calls a helper, so the groups that have one come last.
    const mocks = (group: readonly ProjectFile[]): boolean => group.some(({ path, text }) => mayMockArrow(path, text));
    const groups = groupBy(project.groups(), mocks);
    let helpersCalled = false;
    for (const group of [...(groups.get(false) ?? []), ...(groups.get(true) ?? [])]) {
        group.forEach((file) => rest.delete(file));
        const results = migrateGroup(project, group, { ...options, helpersCalled }, onParsed);
        helpersCalled ||= results.some(({ packages }) => packages.length > 0);
        yield* results;
    }
    for (const file of rest) {
        const syntax = parse(file);
        onParsed?.();
        yield untouched(file, 'kind' in syntax ? syntax : undefined);
    }
}

function migrateGroup(
    project: Project,
    group: readonly ProjectFile[],
    options: PlanOptions & { readonly helpersCalled: boolean },
    onParsed?: () => void,
): Migrated[] {
    const problems = new Map<ProjectFile, Problem>();
    const fail = (file: ProjectFile, problem: Problem): void => {
        problems.set(file, problem);
        project.exclude(file);
    };
    for (let first = true; ; first = false) {
        const modules = new Map<ProjectFile, Module>();
        for (const file of group.filter((candidate) => !problems.has(candidate))) {
            const module = load(file, project);
            if (module instanceof Module) {
                modules.set(file, module);
            } else {
                fail(file, module);
            }
            if (first && file.writable) {
                onParsed?.();
            }
        }
        try {
            // Only now is it known which files failed, and so whose imports are out of sight.
            if (problems.size > 0) {
                modules.forEach((module, file) => {
                    module.around = project.surroundingsOf(file);
                });
            }
            modules.forEach((module, file) =>
                file.imports.forEach(
                    (target, specifier) => modules.has(target) && module.imports.set(specifier, modules.get(target)!),
                ),
            );
            const actions = modules.size > 0 ? decide(analyse([...modules.values()]), options) : [];
            const calls = options.helpersCalled || actions.some(({ action }) => action !== 'marked');
            const results = write(modules, calls ? [...actions, ...[...modules.values()].flatMap(findMocks)] : actions);
            return group
                .filter(({ writable }) => writable)
                .map((file) => results.get(file) ?? untouched(file, problems.get(file)));
        } catch (error) {
            // One file that cannot be analysed must not stop the others, which start again without it.
            const culprit = error instanceof AnalysisError ? project.files.get(error.module.path) : undefined;
            (culprit ? [culprit] : [...modules.keys()]).forEach((file) => fail(file, internalProblem(error)));
        }
    }
}

/** The markers of earlier runs whose cause this one deals with. */
function settledMarkers(module: Module, actions: readonly Action[], groupChanges: boolean): t.Comment[] {
    const markers = groupChanges && module.around.writable ? module.comments.markers() : [];
    if (markers.length === 0) {
        return [];
    }
    const raised = new Set(actions.map(({ action, node }) => action === 'marked' && module.comments.markerOn(node)));
    const edits = actions.filter(({ action }) => action !== 'marked');
    const edited = new Set(edits.map(({ node }) => module.comments.markerOn(node)));
    const isSettled = (comment: t.Comment, message: string): boolean => {
        switch (reasonOfMarker(message)) {
            case undefined:
                return false;
            case 'formatter':
                return edits.some(({ node }) => contains(enclosingFunction(node), comment)) || edited.has(comment);
            case 'no-pin':
            case 'unpinnable':
            case 'uncertain':
            case 'other-file':
                return true;
            default:
                return edited.has(comment);
        }
    };
    return markers.flatMap(({ comment, message }) =>
        !raised.has(comment) && isSettled(comment, message) ? [comment] : [],
    );
}

function write(modules: ReadonlyMap<ProjectFile, Module>, actions: readonly Action[]): Map<ProjectFile, Migrated> {
    const byModule = new Map([...modules.values()].map((module) => [module, new Map<string, Action>()]));
    for (const action of actions) {
        const { start, end } = action.action === 'marked' ? action.module.comments.anchorOf(action.node) : action.node;
        const key = `${action.action} ${start} ${action.action === 'marked' ? '' : end}`;
        if (!byModule.get(action.module)!.has(key)) {
            byModule.get(action.module)!.set(key, action);
        }
    }
    const edits = new Map<Module, Edited>();
    const removed = new Set<t.Comment>();
    const changes = actions.some(({ action }) => action !== 'marked');
    for (const [module, own] of byModule) {
        const settled = settledMarkers(module, [...own.values()], changes);
        settled.forEach((comment) => removed.add(comment));
        if (own.size + settled.length > 0) {
            edits.set(module, applyActions(module, [...own.values()], settled));
        }
    }
    const positionAt = (module: Module, offset: number): Position => {
        const before = module.lineAt(offset);
        return { path: module.path, before, after: edits.get(module)?.lineAfter(offset, before) ?? before };
    };
    const positionOf = ({ module, node }: Place): Position => positionAt(module, node.start!);

    const results = new Map<ProjectFile, Migrated>();
    for (const [source, module] of modules) {
        const own = [...byModule.get(module)!.values()];
        const outcomes = own.map((action): Outcome => {
            const need = action.action === 'converted' ? undefined : action.need;
            const cause = need && need.node.type !== 'Program' ? positionOf(need) : undefined;
            return { action: action.action, ...explain(action), at: positionOf(action), cause };
        });
        const current = new Set(own.map(({ action, node }) => action === 'marked' && module.comments.markerOn(node)));
        for (const { comment, message, offset } of module.comments.markers()) {
            if (!current.has(comment) && !removed.has(comment)) {
                outcomes.push({ action: 'marked', reason: 'earlier', message, at: positionAt(module, offset) });
            }
        }
        const { text = source.text, packages = [] } = edits.get(module) ?? {};
        const check = text === source.text ? undefined : parse({ ...source, text });
        results.set(
            source,
            check && 'kind' in check
                ? untouched(source, {
                      kind: 'internal',
                      message: `the codemod would have broken it (${check.message})`,
                      line: check.line,
                  })
                : { source, text, packages, outcomes: outcomes.sort((a, b) => a.at.before - b.at.before) },
        );
    }
    return results;
}
