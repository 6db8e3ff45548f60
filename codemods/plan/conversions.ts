import type * as t from '@babel/types';

import type { Graph } from '../flow/engine/graph';
import type { Access, Value } from '../flow/engine/values';
import type { Types } from '../flow/models/arrow/column-types';
import { arrowTypeOf } from '../flow/models/arrow/declared';
import { hasColumns } from '../flow/models/arrow/evidence';
import { factsOf } from '../flow/models/arrow/facts';
import { isArrow, type Column, type Read } from '../flow/models/arrow/origins';
import type { Module } from '../syntax/module';
import {
    contains,
    enclosingFunction,
    isCall,
    isMember,
    isWrapper,
    lastName,
    literalOf,
    methodCall,
    parentOf,
    unwrap,
    withWrappers,
} from '../syntax/nodes';
import type { CellConversion, Lookup, Rebinding, TypeSource } from './actions';
import { columnsIn, Holders, someColumnsIn } from './holders';
import { rebindingOf } from './rebinding';
import { hoistPoint, isConstantAt, isPure, isRepeatable, mayChange } from './stability';

/** Whether the node's value goes on to a `.member` that is skipped along with it when a `?.` finds nothing. */
export function isMidChain(node: t.Node): boolean {
    let outer = node;
    while (parentOf(outer)?.type === 'TSNonNullExpression') {
        outer = parentOf(outer)!;
    }
    const parent = parentOf(outer);
    return (
        !outer.extra?.parenthesized &&
        node.type.startsWith('Optional') &&
        ((parent?.type === 'OptionalMemberExpression' && parent.object === outer && !parent.optional) ||
            (parent?.type === 'OptionalCallExpression' && parent.callee === outer && !parent.optional))
    );
}

/** How to convert a read where it stands, if its column's type can be had there. */
export function cellConversionOf(
    read: Read,
    graph: Graph,
    typesOf: (column: Column) => Types,
): CellConversion | undefined {
    const { access } = read;
    const { module, receiver, form, name } = access;
    const declared = receiver.variable && access.receiverNode?.type === 'Identifier' ? receiver.declared : undefined;
    if (form === 'indirect' || isMidChain(access.node)) {
        return undefined;
    }
    const finder = new TypeFinder(graph, module, access);
    if (form === 'property') {
        return columnsIn(receiver, 'row', 'record') && finder.property();
    }
    if (declared && declared.kind !== 'any' && (!arrowTypeOf(declared) || declared.kind === 'union')) {
        return undefined;
    }
    // What `getChild` gives has a `type`, so anything else in its slot is a test's fake or a flow that cannot happen.
    const source = module.scopes.initializerOf(access.receiverNode!) ?? access.receiverNode!;
    const isVector = !!declared || /^getChild(?:At)?$/.test(methodCall(source)?.name ?? '');
    const holds =
        (isVector && declared?.kind !== 'any') ||
        (name === 'get' && !(module.syntax.typescript && receiver.all().some(hasGet)))
            ? someColumnsIn
            : columnsIn;
    if (form === 'iteration') {
        return holds(receiver, 'vector') && finder.iteration();
    }
    // A cell that has `get` is a list's vector, while one that has `at` may be text.
    if (name === 'get') {
        return holds(receiver, 'vector', 'cell') && finder.single(read.call!.argNodes);
    }
    if (name === 'at') {
        return holds(receiver, 'vector') && finder.single(read.call!.argNodes);
    }
    // `toArray()` gives the buffer of some types, which must stay as it is.
    const listed =
        name === 'toJSON' ||
        [...read.cells.keys()].every(
            (column) =>
                typesOf(column).length > 0 && typesOf(column).every((type) => type.kind === 'time' && !type.raw),
        );
    return listed && holds(receiver, 'vector') ? finder.array() : undefined;
}

function hasGet(value: Value): boolean {
    return value.kind === 'object' ? value.own.has('get') : value.kind === 'collection' && !!value.keys;
}

class TypeFinder {
    private readonly holders: Holders;

    constructor(
        private readonly graph: Graph,
        private readonly module: Module,
        private readonly access: Access,
    ) {
        this.holders = new Holders(graph, module);
    }

    /** `vector.get(i)` */
    single(args: readonly t.Node[]): CellConversion | undefined {
        const vector = this.access.receiverNode!;
        const lookup = methodCall(vector);
        const parts = lookup ? [lookup.object, ...lookup.args] : [vector];
        if (
            args.some((arg) => parts.some((part) => literalOf(part) === undefined && mayChange(arg, part, this.module)))
        ) {
            return undefined;
        }
        return this.conversion(this.access.node, 'cell', this.typeOfVector(vector), vector);
    }

    /** `for (const cell of vector)`, `[...vector]`, `Array.from(vector)` */
    iteration(): CellConversion | undefined {
        const vector = this.access.receiverNode!;
        const parent = parentOf(vector)!;
        const type = this.typeOfVector(vector);
        const target =
            parent.type === 'ForOfStatement' && parent.left.type === 'VariableDeclaration'
                ? parent.left.declarations[0].id
                : undefined;
        const rebinding = target && this.rebinding(target);
        const places = rebinding && ('host' in rebinding ? [rebinding.host] : rebinding.references);
        if (places && (type?.kind === 'column' || places.every((place) => isConstantAt(vector, place, this.module)))) {
            return this.conversion(vector, rebinding, type, vector);
        }
        const copied =
            isCall(parent) && parent.arguments.length === 1 && this.module.textOf(parent.callee) === 'Array.from';
        const lazy = parent.type === 'YieldExpression' || parent.type === 'ForOfStatement';
        // Copying the cells first is the same only if nothing writes to the vector meanwhile.
        const written = someColumnsIn(this.access.receiver, 'vector')!.some(({ origin }) =>
            origin.needs.some(({ why, node }) => why === 'written' && node !== origin.place.node),
        );
        return lazy && written
            ? undefined
            : this.conversion(vector, copied ? 'copied' : 'iterable', this.inCallback(type), vector);
    }

    /** `vector.toJSON()`, or `vector.toArray()` of a type that does not give its buffer. */
    array(): CellConversion | undefined {
        const vector = this.access.receiverNode!;
        return this.conversion(this.access.node, 'array', this.inCallback(this.typeOfVector(vector)), vector);
    }

    /** `row.at`, `row[field.name]`, `const { at } = row` */
    property(): CellConversion | undefined {
        const { node, receiverNode, keyNode, name, receiver } = this.access;
        const pattern = node.type === 'ObjectProperty' ? node : undefined;
        const form = pattern ? this.rebinding(pattern.value) : 'cell';
        const parent = parentOf(withWrappers(node));
        const changed =
            parent?.type === 'UpdateExpression' ||
            (parent?.type === 'AssignmentExpression' && contains(parent.left, node));
        if (!form || changed || (keyNode && (pattern || !isRepeatable(keyNode, this.graph)))) {
            return undefined;
        }
        const rows = columnsIn(receiver, 'row', 'record')!;
        const traced = this.holders.tableOfRow(pattern ? parentOf(pattern)! : receiverNode!);
        const table =
            traced &&
            isRepeatable(traced, this.graph) &&
            sameOrigins(rows, columnsIn(factsOf(this.graph).receivers.get(traced), 'table'))
                ? traced
                : undefined;
        const field = keyNode && this.fieldNamedBy(keyNode, rows, traced);
        if (field) {
            return this.conversion(node, form, field, traced ?? node);
        }
        const isTable = (value: Value): boolean => isArrow(value) && hasColumns(value.column.origin.suspicion);
        if (!table || !factsOf(this.graph).receivers.get(table)!.all().every(isTable)) {
            return undefined;
        }
        const key = name === undefined || keyNode ? this.module.textOf(keyNode!) : { quote: name };
        const text = [this.operand(table), this.dot(table), 'getChild(', key, ')?.type'];
        const places = form === 'cell' ? [node] : 'host' in form ? [form.host] : form.references;
        const visible =
            (contains(node, table) && !pattern) || places.every((place) => isConstantAt(table, place, this.module));
        const before = keyNode && literalOf(keyNode) === undefined ? undefined : hoistPoint(table, table, this.module);
        if (before && contains(parentOf(before)!, node) && (!visible || this.repeats(node, before))) {
            const hoist = { before, name: `${name} type`, text, reusable: isConstantAt(table, table, this.module) };
            return this.conversion(node, form, { kind: 'hoisted', hoist }, table);
        }
        return visible ? this.conversion(node, form, { kind: 'inline', text }, table) : undefined;
    }

    private conversion(
        node: t.Node,
        form: CellConversion['form'],
        type: TypeSource | undefined,
        holder: t.Node,
    ): CellConversion | undefined {
        return (
            type && { action: 'converted', helper: 'timestampToMillis', module: this.module, node, form, type, holder }
        );
    }

    private rebinding(target: t.Node): Rebinding | undefined {
        const variable = target.type === 'Identifier' ? this.module.scopes.variableOf(target) : undefined;
        return variable && variable.id === target && !variable.reassigned
            ? rebindingOf(variable, this.module, 0)
            : undefined;
    }

    /** TypeScript forgets in a callback that a property or a `let` is not null. */
    private inCallback(type: TypeSource | undefined): TypeSource | undefined {
        const vector = this.access.receiverNode!;
        if (
            type?.kind !== 'inline' ||
            !isRepeatable(vector, this.graph) ||
            !this.module.syntax.typescript ||
            isConstantAt(vector, vector, this.module)
        ) {
            return type;
        }
        return { kind: 'inline', text: [type.text.join('').replace(/(?<![?!]|\bthis)\.(?=[\w#])/g, '?.')] };
    }

    private typeOfVector(vector: t.Node): TypeSource | undefined {
        const dot = this.dot(vector);
        if (isRepeatable(vector, this.graph)) {
            return { kind: 'inline', text: [this.operand(vector), dot, 'type'] };
        }
        const choice = unwrap(vector);
        if (choice.type === 'ConditionalExpression' || choice.type === 'LogicalExpression') {
            const text = this.module.textOf(vector).replace(/\s*\n\s*/g, ' ');
            const again = !/\/[/*]|`/.test(text) && isPure(choice, this.graph);
            return again ? { kind: 'inline', text: [`(${text})`, dot, 'type'] } : undefined;
        }
        const lookup = methodCall(vector);
        const [key] = lookup?.args ?? [];
        const parents =
            lookup && someColumnsIn(factsOf(this.graph).receivers.get(lookup.object), 'table', 'vector', 'cell');
        if (!parents || !/^getChild(?:At)?$/.test(lookup.name ?? '') || !key) {
            return undefined;
        }
        const table = lookup.object;
        if (!isRepeatable(table, this.graph) || !isRepeatable(key, this.graph)) {
            return undefined;
        }
        const field = lookup.name === 'getChild' ? this.fieldNamedBy(key, parents, table) : undefined;
        if (field) {
            return field;
        }
        const call = unwrap(vector);
        const constant = literalOf(key);
        const movable =
            call.type === 'CallExpression' && (constant !== undefined || hoistPoint(call, key, this.module));
        const before = movable ? hoistPoint(call, table, this.module) : undefined;
        const wrappers = this.module.text.slice(call.end!, vector.end!);
        if (before && /^!?$/.test(wrappers)) {
            const reusable = constant !== undefined && isConstantAt(table, table, this.module);
            const name = typeof constant === 'string' ? `${constant} column` : 'column';
            const hoist = { before, name, text: [this.module.textOf(call)], reusable };
            return { kind: 'column', hoist, replaces: call, suffix: `${wrappers}${dot}type` };
        }
        const text = [this.operand(vector), dot, 'type'];
        return { kind: 'inline', text };
    }

    /** `field.type`, when the key is `field.name` and the field is of the same table as the cell. */
    private fieldNamedBy(key: t.Node, parents: readonly Column[], table: t.Node | undefined): TypeSource | undefined {
        const member = unwrap(this.module.scopes.initializerOf(key) ?? key);
        if (!isMember(member) || lastName(member) !== 'name' || !isRepeatable(member.object, this.graph)) {
            return undefined;
        }
        const field = member.object;
        if (!contains(key, field) && !isConstantAt(field, key, this.module)) {
            return undefined;
        }
        const fields = columnsIn(factsOf(this.graph).receivers.get(field), 'field');
        const owner = this.holders.tableOfField(field);
        const same =
            owner && table
                ? this.module.textOf(unwrap(owner)) === this.module.textOf(unwrap(table))
                : parents.length === 1 && fields?.length === 1 && fields[0].parent === parents[0];
        const text: Lookup = [this.operand(field), this.dot(field), 'type'];
        return fields && same ? { kind: 'inline', text } : undefined;
    }

    /** Whether `node` runs many times for each time that the statement does. */
    private repeats(node: t.Node, statement: t.Node): boolean {
        if (enclosingFunction(node) !== enclosingFunction(statement)) {
            return true;
        }
        for (let outer = parentOf(node); outer && outer !== parentOf(statement); outer = parentOf(outer)) {
            if (/^(?:For|While|DoWhile)/.test(outer.type)) {
                return true;
            }
        }
        return false;
    }

    /** The text of an expression, fit to take a `.member`. */
    private operand(node: t.Node): string {
        const text = this.module.textOf(node);
        return isWrapper(node) && node.type !== 'TSNonNullExpression' ? `(${text})` : text;
    }

    /** `?.` if the code reads a member of the node with one. */
    private dot(node: t.Node): string {
        const parent = parentOf(node);
        return parent?.type === 'OptionalMemberExpression' && parent.optional ? '?.' : '.';
    }
}

function sameOrigins(rows: readonly Column[], tables: readonly Column[] | undefined): boolean {
    return !!tables && rows.every((row) => tables.some(({ origin }) => origin === row.origin));
}
