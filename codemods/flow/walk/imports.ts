import type * as t from '@babel/types';

import type { Module } from '../../syntax/module';
import { keyName } from '../../syntax/nodes';
import { specifierOf } from '../../syntax/specifiers';
import { boundNames } from '../../syntax/scope';
import type { Graph } from '../engine/graph';
import { readIndirectly } from '../engine/members';
import { CALLER, ObjectValue, type Slot, UNKNOWN } from '../engine/values';
import { exportsOf, type Walker } from './walker';

/** What `require(source)` or `import(source)` gives. */
export function load(graph: Graph, module: Module, source: t.Node | undefined): Slot {
    const specifier = source && specifierOf(source, module);
    const target = specifier === undefined ? undefined : module.imports.get(specifier);
    if (target) {
        return exportsOf(graph, target);
    }
    return graph.holding((specifier && graph.ask((library) => library.load?.(specifier))) || UNKNOWN);
}

/** The `default` of what is loaded, which for CommonJS is the whole. */
export function defaultOf(graph: Graph, module: Module, node: t.Node, loaded: Slot): Slot {
    const result = readIndirectly(graph, { module, node }, loaded, 'default');
    graph.each(loaded, (value) => {
        const esModule = value.kind === 'object' && value.exported && value.exported.module.mentions('__esModule');
        if (value.kind !== 'object' || !(esModule || value.exported?.module.isEsModule)) {
            graph.add(result, value);
        }
    });
    return result;
}

/** What a compiler's interop helper makes of `require(...)`. */
export function interop(graph: Graph, module: Module, node: t.Node, loaded: Slot): Slot {
    const namespace = new ObjectValue();
    namespace.own.add('default');
    graph.flow(loaded, namespace.inherited);
    graph.flow(defaultOf(graph, module, node, loaded), graph.property(namespace, 'default'));
    return graph.holding(namespace);
}

export function walkImport(walker: Walker, node: t.ImportDeclaration): void {
    const { graph, module } = walker;
    const loaded = load(graph, module, node.source);
    for (const specifier of node.specifiers) {
        const name = specifier.type === 'ImportSpecifier' ? keyName(specifier.imported) : 'default';
        const value =
            specifier.type === 'ImportNamespaceSpecifier'
                ? loaded
                : name === 'default'
                  ? defaultOf(graph, module, specifier, loaded)
                  : readIndirectly(graph, { module, node }, loaded, name);
        walker.assign(specifier.local, value);
    }
}

export function walkExport(walker: Walker, node: t.ExportDeclaration): void {
    const { graph, module, exports } = walker;
    const give = (name: string, value: Slot): void => {
        exports.own.add(name);
        graph.flow(value, graph.property(exports, name));
    };
    if (node.type === 'ExportAllDeclaration') {
        graph.flow(load(graph, module, node.source), exports.inherited);
    } else if (node.type === 'ExportDefaultDeclaration') {
        const { declaration } = node;
        const declares = declaration.type.endsWith('Declaration') || declaration.type === 'TSDeclareFunction';
        give('default', declares ? walker.declaration(declaration) : walker.value(declaration));
    } else if (node.declaration) {
        const { declaration } = node;
        walker.statement(declaration);
        const patterns =
            declaration.type === 'VariableDeclaration'
                ? declaration.declarations.map(({ id }) => id)
                : 'id' in declaration
                  ? [declaration.id]
                  : [];
        for (const id of patterns.flatMap(boundNames)) {
            const variable = module.scopes.variableOf(id);
            if (!variable) {
                continue;
            }
            // In a component, `export let` declares a prop.
            if (module.syntax.markup !== undefined && variable.kind === 'let') {
                walker.assign(id, graph.holding(CALLER));
            } else {
                give(id.name, walker.slotOf(variable));
            }
        }
    } else {
        const loaded = node.source ? load(graph, module, node.source) : undefined;
        for (const specifier of node.specifiers) {
            const name = keyName(specifier.exported)!;
            if (specifier.type !== 'ExportSpecifier') {
                give(name, loaded!);
            } else if (loaded) {
                give(name, readIndirectly(graph, { module, node }, loaded, keyName(specifier.local)));
            } else if (module.scopes.variableOf(specifier.local)) {
                give(name, walker.slotOf(module.scopes.variableOf(specifier.local)!));
            }
        }
    }
}
