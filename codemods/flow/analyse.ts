import type { Module } from '../syntax/module';
import { methodOfValue } from './engine/calls';
import { callOutOfSight, escapeSlot, escapeValue, openBody } from './engine/escapes';
import { Graph } from './engine/graph';
import { solve } from './engine/solve';
import { CALLER, ECHO, exitAt } from './engine/values';
import { LIBRARIES } from './models';
import { walkModule } from './walk/statements';
import { exportsOf } from './walk/walker';

/** A file that the analysis could not get through. */
export class AnalysisError extends Error {
    constructor(
        readonly module: Module,
        cause: unknown,
    ) {
        super(cause instanceof Error ? cause.message : String(cause), { cause });
    }
}

/** Follows the values of a set of modules that import each other. */
export function analyse(modules: readonly Module[]): Graph {
    const size = modules.reduce((sum, { text }) => sum + text.length, 0);
    const graph = new Graph({ module: modules[0], node: modules[0].syntax.program }, size, LIBRARIES);
    for (const module of modules) {
        try {
            walkModule(graph, module);
        } catch (error) {
            throw new AnalysisError(module, error);
        }
    }
    for (const module of modules) {
        graph.each(exportsOf(graph, module), (value) => {
            if (value.kind === 'object') {
                value.exported ??= { module, read: new Set() };
            }
        });
    }
    solve(graph);
    const imported = new Set(modules.flatMap((module) => [...module.imports.values()]));
    modules
        .filter(({ around }) => around.writable)
        .forEach((module) => openExports(graph, module, imported.has(module)));
    solve(graph);
    graph.expected.forEach((slot) => slot.isEmpty && graph.add(slot, CALLER));
    solve(graph);
    for (const body of graph.bodies) {
        // Nothing in sight calls it, so something else may. Outer functions come first, and may call inner ones.
        if (!body.called && body.place.module.around.writable) {
            openBody(graph, body, exitAt(body.place, 'carrier'));
            solve(graph);
        }
    }
    fillGaps(graph);
    graph.libraries.forEach((library) => library.onEnd?.(graph));
    return graph;
}

/** Hands to the outside world the exports that it may be using: all of them, or those that no file in sight uses. */
function openExports(graph: Graph, module: Module, imported: boolean): void {
    const inside = imported && module.around.isInternal;
    const exit = exitAt({ module, node: module.syntax.program }, inside ? 'insider' : 'importer');
    for (const value of exportsOf(graph, module).all()) {
        if (module.around.isPublic || !imported || (value.kind === 'object' && value.body?.called === false)) {
            escapeValue(graph, value, exit);
        } else if (value.kind === 'object' && !value.body) {
            const read = value.exported?.read;
            graph.eachProperty(value, (name, slot) => !read?.has(name) && escapeSlot(graph, slot, exit));
        }
    }
}

/** What holds nothing by now is set by code that is out of sight, if it is set at all. */
function fillGaps(graph: Graph): void {
    for (const [value, exits] of graph.escaped) {
        const slots = value.kind === 'object' && !value.body ? [...value.properties.values()] : [];
        const filler = exits.some(({ to }) => to === 'importer') ? CALLER : ECHO;
        slots
            .filter((slot) => slot.isEmpty && (slot.declared || slot.targets))
            .forEach((slot) => graph.add(slot, filler));
    }
    solve(graph);
    for (const { call, targets, access } of graph.calls) {
        if (!targets.isEmpty || call.reached || !call.module.around.writable) {
            continue;
        }
        if (access) {
            methodOfValue(graph, access, call, ECHO);
        } else {
            callOutOfSight(graph, call, ECHO);
        }
        if (access && targets !== access.receiver) {
            escapeSlot(graph, access.receiver, exitAt(call, 'carrier'));
        }
        solve(graph);
    }
    for (const write of graph.writes) {
        if (write.receiver.isEmpty) {
            escapeSlot(graph, write.values, exitAt(write, 'carrier'));
        }
    }
    solve(graph);
}
