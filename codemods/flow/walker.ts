import type * as t from '@babel/types';

import type { Module, Place } from '../syntax/module';
import { annotationOf, forEachChild, keyName, lastName, parentOf } from '../syntax/nodes';
import type { Variable } from '../syntax/scope';
import { declaredType, type Declared } from './declared-types';
import type { Evidence } from './evidence';
import { expressionValue } from './expressions';
import { classValue } from './classes';
import { functionValue } from './functions';
import type { Graph } from './graph';
import { exportsOf, load, walkExport, walkImport } from './imports';
import { itemsOf, readProperty, writeProperty } from './members';
import { NUMBER, ObjectValue, OTHER, Slot, STRING, UNKNOWN, type Body } from './values';

const COLUMN_READ = /([\w$]+)(?:[?!]?\.[\w$]+)*[?!]?\.getChild(?:At)?\(/g;

/** The function, or the class member, that is being walked. */
export interface Frame {
    readonly self: Slot;
    readonly result: Slot;
    readonly returns?: Declared;
    /** Where `yield` puts its values. Undefined in a generator that stands for an async function. */
    readonly yields?: Slot;
    /** The function that `arguments` belongs to. */
    readonly owner?: Body;
    readonly instance?: ObjectValue;
    /** The base class, and what `super.name` looks into. */
    readonly base?: Slot;
    readonly inherited?: Slot;
}

/** Adds one module's statements and bindings to the graph. */
export class Walker {
    readonly exports = new ObjectValue();
    /** The `module` of CommonJS. */
    readonly moduleObject = new ObjectValue();
    readonly mentionsArrow: boolean;
    frame: Frame = { self: new Slot(), result: new Slot() };

    constructor(
        readonly graph: Graph,
        readonly module: Module,
    ) {
        this.mentionsArrow = module.text.includes('apache-arrow');
        this.exports.exported = { module, read: new Set() };
        this.moduleObject.properties.set('exports', exportsOf(graph, module));
        graph.add(exportsOf(graph, module), this.exports);
    }

    walk(): void {
        const { graph, module } = this;
        module.syntax.program.body.forEach((statement) => this.statement(statement));
        // A template reads the names of its component, and any script those of a classic script.
        const classic =
            module.syntax.markup === undefined &&
            !module.isEsModule &&
            !module.isCommonJs &&
            !module.importsArrow &&
            /\.js$/.test(module.path);
        for (const variable of module.scopes.topLevel()) {
            if (classic || module.markupMentions(variable.name)) {
                graph.escape(this.slotOf(variable), { ...this.place(variable.id), exported: true });
            }
        }
        const [first] = module.syntax.program.body;
        for (const [, name] of first ? (module.syntax.markup?.matchAll(COLUMN_READ) ?? []) : []) {
            const variable = module.scopes.lookup(name, module.syntax.program);
            graph.templateReads.push({ ...this.place(variable?.id ?? first), slot: variable && this.slotOf(variable) });
        }
    }

    place(node: t.Node): Place {
        return { module: this.module, node };
    }

    slotOf(variable: Variable): Slot {
        let slot = this.graph.variables.get(variable);
        if (!slot) {
            slot = new Slot(this.place(variable.id));
            slot.variable = variable;
            slot.writes = [];
            const type = annotationOf(variable.id);
            if (type) {
                slot.declared = declaredType(type, this.module);
            }
            this.graph.variables.set(variable, slot);
        }
        return slot;
    }

    evidenceOf(slot: Slot): Evidence {
        return (slot.evidence ??= { members: new Set(), name: slot.place && lastName(slot.place.node) });
    }

    /** Notes that the code uses a member of what the slot holds. */
    noteMember(slot: Slot, name: string | undefined): void {
        if (slot.place && name !== undefined) {
            this.evidenceOf(slot).members.add(name);
        }
    }

    value(node: t.Node): Slot {
        return expressionValue(this, node);
    }

    /** What iterating over an expression gives. */
    items(node: t.Node, slot = this.value(node), index?: number): Slot {
        this.noteMember(slot, '@@iterator');
        return itemsOf(this.graph, this.place(node), slot, node, index);
    }

    /** The name of a property, if it is constant. A computed key is turned into text. */
    nameOfKey(key: t.Node, computed?: boolean | null): string | undefined {
        const name = keyName(key, computed) ?? this.module.scopes.constantOf(key)?.toString();
        if (name === undefined) {
            this.graph.use(this.value(key), { kind: 'opaque', ...this.place(key) });
        }
        return name;
    }

    /** The values of `from`, seen as having a declared type. `node` is their expression, if they have one. */
    declaredAs(from: Slot, type: Declared | undefined, node?: t.Node): Slot {
        if (!type) {
            return from;
        }
        const slot = new Slot(node && this.place(node));
        slot.declared = type;
        this.graph.flow(from, slot);
        return slot;
    }

    returned(node: t.Node): void {
        this.graph.flow(this.declaredAs(this.value(node), this.frame.returns, node), this.frame.result);
    }

    /** Stores into a name, a property or a pattern. `source` is the expression that gives the values. */
    assign(target: t.Node, values: Slot, source?: t.Node): void {
        const { graph, module } = this;
        switch (target.type) {
            case 'Identifier':
                return this.assignName(target, values, source);
            case 'MemberExpression':
            case 'OptionalMemberExpression': {
                const receiver = target.object.type === 'Super' ? this.frame.self : this.value(target.object);
                return writeProperty(
                    graph,
                    this.place(target),
                    receiver,
                    this.nameOfKey(target.property, target.computed),
                    values,
                );
            }
            case 'AssignmentPattern':
                this.assign(target.left, values);
                return this.assign(
                    target.left,
                    this.value(target.right),
                    target.left.type === 'Identifier' ? target.right : undefined,
                );
            case 'ObjectPattern':
            case 'ArrayPattern': {
                const type = annotationOf(target);
                const whole = this.declaredAs(values, type && declaredType(type, module), source);
                return target.type === 'ObjectPattern'
                    ? this.assignObject(target, whole, source)
                    : this.assignArray(target, whole, source);
            }
            default:
                if ('expression' in target) {
                    this.assign(target.expression as t.Node, values, source);
                }
        }
    }

    private assignName(id: t.Identifier, values: Slot, source?: t.Node): void {
        const variable = this.module.scopes.variableOf(id);
        if (!variable) {
            if (id.name !== 'exports') {
                this.graph.escape(values, this.place(id));
            }
            return;
        }
        const slot = this.slotOf(variable);
        variable.reassigned ||= id !== variable.id;
        slot.writes!.push({ from: values, node: source ?? id });
        this.graph.flow(values, slot);
    }

    private assignObject(pattern: t.ObjectPattern, receiver: Slot, receiverNode?: t.Node): void {
        for (const property of pattern.properties) {
            if (property.type === 'RestElement') {
                const rest = new ObjectValue();
                this.graph.flow(receiver, rest.inherited);
                this.assign(property.argument, this.graph.holding(rest));
                continue;
            }
            const name = this.nameOfKey(property.key, property.computed);
            this.noteMember(receiver, name);
            const keyNode = property.computed ? property.key : undefined;
            const access = {
                form: 'property',
                ...this.place(property),
                receiver,
                receiverNode,
                name,
                keyNode,
                result: new Slot(),
            } as const;
            this.assign(property.value, readProperty(this.graph, access));
        }
    }

    private assignArray(pattern: t.ArrayPattern, whole: Slot, source?: t.Node): void {
        for (const [i, element] of pattern.elements.entries()) {
            if (!element) {
                continue;
            }
            const index = element.type === 'RestElement' ? undefined : i;
            const items = source
                ? this.items(source, whole, index)
                : itemsOf(this.graph, this.place(pattern), whole, undefined, index);
            if (element.type === 'RestElement') {
                this.assign(element.argument, this.graph.holding(this.graph.collection(items)));
            } else {
                this.assign(element, items);
            }
        }
    }

    /** A function or a class declaration, and the value that it declares. */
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

    statement(node: t.Node): void {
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
                return graph.escape(this.value(node.argument), this.place(node));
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
            case 'SwitchStatement':
                [node.discriminant, ...node.cases.map(({ test }) => test)].forEach(
                    (part) => part && this.compared(part, node),
                );
                return node.cases.forEach(({ consequent }) => consequent.forEach((inner) => this.statement(inner)));
            case 'CatchClause':
                if (node.param) {
                    this.assign(node.param, graph.holding(OTHER));
                }
                return this.statement(node.body);
            case 'WithStatement':
                graph.escape(this.value(node.object), this.place(node));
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

    private compared(part: t.Node, node: t.SwitchStatement): void {
        const slot = this.value(part);
        if (!node.cases.every(({ test }) => !test || test.type === 'StringLiteral')) {
            this.graph.use(slot, { kind: 'scalar', ...this.place(part) });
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
                this.graph.escape(this.slotOf(variable), { ...this.place(id), exported: true });
            }
        }
    }
}
