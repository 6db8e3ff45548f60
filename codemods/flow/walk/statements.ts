import type * as t from '@babel/types';

import type { Module } from '../../syntax/module';
import { forEachChild, parentOf } from '../../syntax/nodes';
import { escapeSlot, useSlot } from '../engine/escapes';
import type { Graph } from '../engine/graph';
import { exitAt, NUMBER, OTHER, Slot, STRING, UNKNOWN } from '../engine/values';
import { classValue } from './classes';
import { expressionValue } from './expressions';
import { functionValue } from './functions';
import { load, walkExport, walkImport } from './imports';
import { exportsOf, Walker, type Frame } from './walker';

/** What lies deeper than this is put off, and walked from the top of the stack. */
const MAX_DEPTH = 100;

/** Adds a module's code to the graph. */
export function walkModule(graph: Graph, module: Module): void {
    new ModuleWalker(graph, module).walk();
    graph.libraries.forEach((library) => library.onModule?.(graph, module));
}

class ModuleWalker extends Walker {
    private depth = 0;
    private readonly postponed: { readonly frame: Frame; readonly walk: () => void }[] = [];

    walk(): void {
        const { graph, module } = this;
        module.syntax.program.body.forEach((statement) => this.statement(statement));
        this.finish();
        // A template reads the names of its component, and any script those of a classic script.
        for (const variable of module.scopes.topLevel()) {
            if (module.isClassicScript || module.markupMentions(variable.name)) {
                escapeSlot(graph, this.slotOf(variable), exitAt(this.place(variable.id), 'importer'));
            }
        }
    }

    finish(): void {
        const outer = this.frame;
        for (let next = this.postponed.pop(); next; next = this.postponed.pop()) {
            this.frame = next.frame;
            next.walk();
        }
        this.frame = outer;
    }

    value(node: t.Node): Slot {
        if (this.depth >= MAX_DEPTH && node.type !== 'Identifier') {
            const slot = new Slot(this.place(node));
            this.postponed.push({ frame: this.frame, walk: () => this.graph.flow(this.value(node), slot) });
            return slot;
        }
        this.depth++;
        const slot = expressionValue(this, node);
        this.depth--;
        return slot;
    }

    statement(node: t.Node): void {
        if (this.depth >= MAX_DEPTH) {
            this.postponed.push({ frame: this.frame, walk: () => this.statement(node) });
            return;
        }
        this.depth++;
        this.walkStatement(node);
        this.depth--;
    }

    declaration(node: t.Node): Slot {
        if (node.type !== 'FunctionDeclaration' && node.type !== 'ClassDeclaration') {
            return new Slot();
        }
        const slot = this.graph.holding(
            node.type === 'ClassDeclaration' ? classValue(this, node) : functionValue(this, node),
        );
        if (node.id) {
            this.assign(node.id, slot);
        }
        return slot;
    }

    private walkStatement(node: t.Node): void {
        const { graph } = this;
        switch (node.type) {
            case 'VariableDeclaration':
                return node.declarations.forEach(({ id, init }) => {
                    if (init) {
                        this.assign(id, this.value(init), init);
                    }
                    if (node.declare) {
                        this.assign(id, graph.holding(UNKNOWN));
                    }
                });
            case 'FunctionDeclaration':
            case 'ClassDeclaration':
                this.declaration(node);
                return;
            case 'ReturnStatement':
                return node.argument ? this.returned(node.argument) : undefined;
            case 'ThrowStatement':
                return escapeSlot(graph, this.value(node.argument), exitAt(this.place(node), 'stranger'));
            case 'ForOfStatement':
            case 'ForInStatement': {
                const target = node.left.type === 'VariableDeclaration' ? node.left.declarations[0].id : node.left;
                const iterable = this.value(node.right);
                this.assign(
                    target,
                    node.type === 'ForOfStatement' ? this.items(node.right, iterable) : graph.holding(STRING),
                );
                return this.statement(node.body);
            }
            case 'SwitchStatement': {
                const ofText = node.cases.every(({ test }) => !test || test.type === 'StringLiteral');
                [node.discriminant, ...node.cases.map(({ test }) => test)].forEach(
                    (part) => part && this.compared(part, ofText),
                );
                return node.cases.forEach(({ consequent }) => consequent.forEach((inner) => this.statement(inner)));
            }
            case 'CatchClause':
                if (node.param) {
                    this.assign(node.param, graph.holding(OTHER));
                }
                return this.statement(node.body);
            case 'WithStatement':
                escapeSlot(graph, this.value(node.object), exitAt(this.place(node), 'stranger'));
                return this.statement(node.body);
            case 'LabeledStatement':
                return this.statement(node.body);
            case 'ImportDeclaration':
                return walkImport(this, node);
            case 'ExportNamedDeclaration':
            case 'ExportDefaultDeclaration':
            case 'ExportAllDeclaration':
                if (parentOf(node)?.type === 'Program') {
                    return walkExport(this, node);
                }
                return this.namespaceExport(node);
            case 'TSImportEqualsDeclaration': {
                const external =
                    node.moduleReference.type === 'TSExternalModuleReference'
                        ? node.moduleReference.expression
                        : undefined;
                return this.assign(node.id, load(graph, this.module, external));
            }
            case 'TSExportAssignment':
                return graph.flow(this.value(node.expression), exportsOf(graph, this.module));
            case 'TSEnumDeclaration':
                return this.assign(node.id, graph.holding(NUMBER));
            case 'TSModuleDeclaration':
                return node.body ? this.statement(node.body) : undefined;
            case 'BreakStatement':
            case 'ContinueStatement':
                return;
            default:
                if (/^(?:TS(?!ModuleBlock)|Declare|TypeAlias|OpaqueType|Interface|Enum)/.test(node.type)) {
                    return;
                }
                return forEachChild(node, (child) =>
                    /Statement$|Declaration$|^CatchClause$|^TSDeclare/.test(child.type)
                        ? this.statement(child)
                        : this.value(child),
                );
        }
    }

    private compared(part: t.Node, ofText: boolean): void {
        const slot = this.value(part);
        if (!ofText) {
            useSlot(this.graph, slot, { kind: 'scalar', ...this.place(part) });
        }
    }

    /** A TypeScript namespace is not modelled: its name is unknown, and what it exports is out of sight. */
    private namespaceExport(node: t.ExportDeclaration): void {
        if (node.type !== 'ExportNamedDeclaration' || !node.declaration) {
            return;
        }
        const { declaration } = node;
        this.statement(declaration);
        const ids =
            declaration.type === 'VariableDeclaration'
                ? declaration.declarations.map(({ id }) => id)
                : 'id' in declaration
                  ? [declaration.id]
                  : [];
        for (const id of ids) {
            const variable = id && this.module.scopes.variableOf(id);
            if (variable) {
                escapeSlot(this.graph, this.slotOf(variable), exitAt(this.place(id), 'importer'));
            }
        }
    }
}
