import type * as t from '@babel/types';

import type { Graph } from '../flow/engine/graph';
import type { Slot } from '../flow/engine/values';
import { factsOf } from '../flow/models/arrow/facts';
import { isArrow, type Column, type Shape } from '../flow/models/arrow/origins';
import type { Module } from '../syntax/module';
import { isCall, isFunction, isMember, lastName, literalOf, methodCall, parentOf, unwrap } from '../syntax/nodes';

const SAME_ITEMS = /^(?:toArray|slice|filter|sort|toSorted|reverse|toReversed|values|select)$/;
const ONE_ITEM = /^(?:get|at|find|findLast|pop|shift)$/;
/** For each array method, the parameters of its callback that are items. */
const ITEM_PARAMS: readonly [RegExp, readonly number[]][] = [
    [/^(?:map|flatMap|forEach|filter|find|findLast|findIndex|findLastIndex|some|every)$/, [0]],
    [/^(?:sort|toSorted)$/, [0, 1]],
    [/^(?:reduce|reduceRight)$/, [1]],
];

/** The columns of the slot's values, if they all have one of the shapes. A value from out of sight is let through. */
export function columnsIn(slot: Slot | undefined, ...shapes: Shape[]): Column[] | undefined {
    const values = slot?.all().filter((value) => value.kind !== 'unseen') ?? [];
    const columns = values.flatMap((value) => (isArrow(value) && shapes.includes(value.shape) ? [value.column] : []));
    return columns.length > 0 && columns.length === values.length ? columns : undefined;
}

/** The same, whatever else the slot holds. */
export function someColumnsIn(slot: Slot | undefined, ...shapes: Shape[]): Column[] | undefined {
    const columns = slot
        ?.all()
        .flatMap((value) => (isArrow(value) && shapes.includes(value.shape) ? [value.column] : []));
    return columns?.length ? columns : undefined;
}

function isArrayFrom(node: t.Node): boolean {
    const call = methodCall(node);
    return call?.name === 'from' && lastName(call.object) === 'Array';
}

/** Traces rows and fields back to the expression that they are taken from, through names that keep their value. */
export class Holders {
    /** A trace gives up after this many steps. */
    private budget = 100;

    constructor(
        private readonly graph: Graph,
        private readonly module: Module,
    ) {}

    /** The table that a row, or a pattern that takes a row apart, is from. */
    tableOfRow(row: t.Node): t.Node | undefined {
        const list = this.listOfItem(row);
        return list && this.tableOfRows(list);
    }

    /** The `x` of the `x.schema.fields` that a field is from. */
    tableOfField(field: t.Node): t.Node | undefined {
        let node = this.listOfItem(field);
        for (const name of ['fields', 'schema']) {
            const member = node && unwrap(this.module.scopes.initializerOf(node) ?? node);
            node = isMember(member) && lastName(member) === name ? member.object : undefined;
        }
        return node;
    }

    private listOfItem(item: t.Node): t.Node | undefined {
        const node = unwrap(item);
        if (this.budget-- < 0) {
            return undefined;
        }
        const call = methodCall(node);
        if (call?.name === 'toJSON') {
            return this.listOfItem(call.object);
        }
        if (call) {
            return ONE_ITEM.test(call.name ?? '') ? call.object : undefined;
        }
        if (isMember(node)) {
            return node.computed && typeof literalOf(node.property) !== 'string' ? node.object : undefined;
        }
        if (node.type === 'ObjectPattern') {
            return this.listOfBinding(node);
        }
        const variable = this.module.scopes.variableOf(node);
        return variable && !variable.reassigned && variable.id.start! < node.start!
            ? this.listOfBinding(variable.id)
            : undefined;
    }

    private listOfBinding(binding: t.Node): t.Node | undefined {
        const parent = parentOf(binding)!;
        const outer = parentOf(parent);
        if (parent.type === 'VariableDeclarator') {
            const loop = parentOf(outer!);
            return loop?.type === 'ForOfStatement' && loop.left === outer
                ? loop.right
                : parent.init
                  ? this.listOfItem(parent.init)
                  : undefined;
        }
        if (parent.type === 'ArrayPattern') {
            return outer?.type === 'VariableDeclarator' ? (outer.init ?? undefined) : undefined;
        }
        if (!isFunction(parent) || !isCall(outer)) {
            return undefined;
        }
        const index = (parent.params as t.Node[]).indexOf(binding);
        if (isArrayFrom(outer)) {
            return index === 0 && outer.arguments[1] === parent ? outer.arguments[0] : undefined;
        }
        const call = methodCall(outer);
        const takesItem = ITEM_PARAMS.some(
            ([names, indices]) => names.test(call?.name ?? '') && indices.includes(index),
        );
        return takesItem && call!.args[0] === parent ? call!.object : undefined;
    }

    private tableOfRows(rows: t.Node): t.Node | undefined {
        const node = unwrap(rows);
        if (this.budget-- < 0) {
            return undefined;
        }
        const call = methodCall(node);
        if (call && (SAME_ITEMS.test(call.name ?? '') || (call.name === 'map' && this.makesRecords(call.args[0])))) {
            return this.tableOfRows(call.object);
        }
        if (isArrayFrom(node) && (call!.args.length === 1 || this.makesRecords(call!.args[1]))) {
            return this.tableOfRows(call!.args[0]);
        }
        if (columnsIn(factsOf(this.graph).receivers.get(rows), 'table')) {
            return rows;
        }
        if (
            node.type === 'ArrayExpression' &&
            node.elements.length === 1 &&
            node.elements[0]?.type === 'SpreadElement'
        ) {
            return this.tableOfRows(node.elements[0].argument);
        }
        const init = this.module.scopes.initializerOf(node);
        const slot = init && this.graph.variables.get(this.module.scopes.variableOf(node)!);
        // An array that is added to may hold rows of another table.
        const grows = slot?.all().some((value) => value.kind === 'collection' && value.grows);
        return init && !grows ? this.tableOfRows(init) : undefined;
    }

    /** `(row) => row.toJSON()` */
    private makesRecords(callback: t.Node | undefined): boolean {
        const call = callback?.type === 'ArrowFunctionExpression' ? methodCall(callback.body) : undefined;
        return (
            call?.name === 'toJSON' &&
            this.module.scopes.variableOf(call.object)?.id === (callback as t.Function).params[0]
        );
    }
}
