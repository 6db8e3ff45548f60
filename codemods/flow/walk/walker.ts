import type * as t from '@babel/types';

import type { Module, Place } from '../../syntax/module';
import { annotationOf, contains, keyName, lastName, type Member } from '../../syntax/nodes';
import type { Variable } from '../../syntax/scope';
import { escapeSlot, useSlot } from '../engine/escapes';
import type { Graph } from '../engine/graph';
import { copyProperties, itemsOf, readProperty, writeProperty } from '../engine/members';
import { exitAt, ObjectValue, Slot, type Access, type Body, type Evidence } from '../engine/values';
import { declaredType, type Declared } from '../types/declared';
import { documentedType } from '../types/jsdoc';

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
    readonly copy?: Copy;
}

/** One more walk of a function, with slots of its own for the names that it declares. */
export interface Copy {
    readonly fn: t.Node;
    readonly depth: number;
    /** The copy of a function around it. */
    readonly outer?: Copy;
    readonly variables: Map<Variable, Slot>;
}

/** The slot of `module.exports`. */
export function exportsOf(graph: Graph, module: Module): Slot {
    if (!graph.exports.has(module)) {
        graph.exports.set(module, new Slot());
    }
    return graph.exports.get(module)!;
}

/** What every part of the walk of one module shares: its names, its patterns, and the way down into a child. */
export abstract class Walker {
    readonly exports = new ObjectValue();
    /** The `module` of CommonJS. */
    readonly moduleObject = new ObjectValue();
    frame: Frame = { self: new Slot(), result: new Slot() };

    constructor(
        readonly graph: Graph,
        readonly module: Module,
    ) {
        this.exports.exported = { module, read: new Set() };
        this.exports.sealed = module.isEsModule && !/\b(?:module\.)?exports[.[]/.test(module.text);
        this.exports.inherited.size = 'unlimited';
        this.moduleObject.properties.set('exports', exportsOf(graph, module));
        graph.add(exportsOf(graph, module), this.exports);
    }

    /** What an expression may evaluate to. */
    abstract value(node: t.Node): Slot;

    abstract statement(node: t.Node): void;

    /** Walks what has been put off for its depth. */
    abstract finish(): void;

    /** A function or a class declaration, and the value that it declares. */
    abstract declaration(node: t.Node): Slot;

    place(node: t.Node): Place {
        return { module: this.module, node };
    }

    /** What `this` may be. */
    self(): Slot {
        const { owner, self } = this.frame;
        if (owner) {
            owner.readsSelf = true;
        }
        return self;
    }

    slotOf(variable: Variable): Slot {
        let { copy } = this.frame;
        while (copy && (!contains(copy.fn, variable.id) || variable.id === (copy.fn as t.FunctionDeclaration).id)) {
            copy = copy.outer;
        }
        const variables = copy?.variables ?? this.graph.variables;
        let slot = variables.get(variable);
        if (!slot) {
            slot = new Slot(this.place(variable.id));
            slot.variable = variable;
            slot.writes = [];
            slot.declared = this.typeOf(variable.id);
            variables.set(variable, slot);
        }
        return slot;
    }

    evidenceOf(slot: Slot): Evidence {
        const evidence = slot.evidence ?? { members: new Set(), name: slot.place && lastName(slot.place.node) };
        return slot.size === 'constant' ? evidence : (slot.evidence = evidence);
    }

    /** Notes that the code uses a member of what the slot holds. */
    noteMember(slot: Slot, name: string | undefined): void {
        if (slot.place && name !== undefined) {
            this.evidenceOf(slot).members.add(name);
        }
    }

    access(member: Member, form: Access['form'], node: t.Node): Access {
        const { module } = this;
        const receiver = this.value(member.object);
        const name = this.nameOfKey(member.property, member.computed);
        this.noteMember(receiver, name);
        const result = new Slot(this.place(node));
        // Each mention of `job.table` has a slot of its own, but what the code does with one tells of them all.
        if (form === 'property' && name !== undefined) {
            const parts = (this.evidenceOf(receiver).parts ??= new Map<string, Evidence>());
            result.evidence = parts.get(name) ?? { name, members: new Set() };
            parts.set(name, result.evidence);
        }
        const keyNode = member.computed ? member.property : undefined;
        return { form, module, node, receiver, receiverNode: member.object, name, keyNode, result };
    }

    /** The type that an annotation or a JSDoc comment gives to a name, a pattern or a field. */
    typeOf(node: t.Node): Declared | undefined {
        const type = annotationOf(node) ?? documentedType(node, this.module);
        return type && declaredType(type, this.module);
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
            useSlot(this.graph, this.value(key), { kind: 'opaque', ...this.place(key) });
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
        const { graph } = this;
        switch (target.type) {
            case 'Identifier':
                return this.assignName(target, values, source);
            case 'MemberExpression':
            case 'OptionalMemberExpression': {
                const receiver = target.object.type === 'Super' ? this.self() : this.value(target.object);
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
                const whole = this.declaredAs(values, this.typeOf(target), source);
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
                escapeSlot(this.graph, values, exitAt(this.place(id), 'stranger'));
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
                if (receiverNode) {
                    copyProperties(this.graph, this.place(receiverNode), receiver, rest.inherited);
                } else {
                    this.graph.flow(receiver, rest.inherited);
                }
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
                this.assign(element.argument, this.graph.holding(this.graph.collection([items])));
            } else {
                this.assign(element, items);
            }
        }
    }
}
