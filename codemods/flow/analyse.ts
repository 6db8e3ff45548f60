import type { Module } from '../syntax/module';
import { methodOfValue } from './calls';
import { callUnseen, escapeValue, openBody } from './escapes';
import { Graph } from './graph';
import { exportsOf } from './imports';
import { UNKNOWN } from './values';
import { Walker } from './walker';

/** A file that the analysis could not get through, such as one nested too deeply for the stack. */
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
    const graph = new Graph({ module: modules[0], node: modules[0].syntax.program });
    for (const module of modules) {
        try {
            new Walker(graph, module).walk();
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
    graph.solve();
    const imported = new Set(modules.flatMap((module) => [...module.imports.values()]));
    modules
        .filter(({ around }) => around.writable)
        .forEach((module) => openExports(graph, module, imported.has(module)));
    graph.solve();
    for (const body of graph.bodies) {
        // Nothing in sight calls it, so something else does. Outer functions come first, and may call inner ones.
        if (!body.called && body.place.module.around.writable) {
            openBody(graph, body, true);
            graph.solve();
        }
    }
    fillGaps(graph);
    for (const { slot, ...place } of graph.templateReads) {
        // Data that the script holds is pinned for the template. What comes in as a prop is not.
        if (!slot?.all().some(({ kind }) => kind === 'arrow')) {
            graph.blindSpots.push({ place, why: 'template' });
        }
    }
    return graph;
}

/** Hands to the outside world the exports that it may be using: all of them, or those that no file in sight uses. */
function openExports(graph: Graph, module: Module, imported: boolean): void {
    const exit = { module, node: module.syntax.program, exported: true };
    for (const value of exportsOf(graph, module).all()) {
        if (module.around.isPublic || !imported || (value.kind === 'object' && value.body?.called === false)) {
            escapeValue(graph, value, exit);
        } else if (value.kind === 'object' && !value.body) {
            const read = value.exported?.read;
            graph.eachProperty(value, (name, slot) => !read?.has(name) && graph.escape(slot, exit));
        }
    }
}

/** What holds nothing by now is set by code that is out of sight, if it is set at all. */
function fillGaps(graph: Graph): void {
    for (const value of graph.escaped.keys()) {
        const slots = value.kind === 'object' && !value.body ? [...value.properties.values()] : [];
        slots
            .filter((slot) => slot.isEmpty && (slot.declared || slot.targets))
            .forEach((slot) => graph.add(slot, UNKNOWN));
    }
    graph.solve();
    for (const { call, targets, access } of graph.calls) {
        if (!targets.isEmpty || call.reached || !call.module.around.writable) {
            continue;
        }
        if (access) {
            methodOfValue(graph, access, call, UNKNOWN);
        } else {
            callUnseen(graph, call, UNKNOWN);
        }
        if (access && call.made?.get('methods') === targets) {
            graph.escape(access.receiver, call);
        }
        graph.solve();
    }
    graph.writes.forEach((write) => write.receiver.isEmpty && graph.escape(write.values, write));
    graph.solve();
}
