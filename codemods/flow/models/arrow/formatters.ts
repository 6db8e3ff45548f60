import type * as t from '@babel/types';

import type { Module } from '../../../syntax/module';
import { isFunction, isMember, lastName, methodCall, parentOf, unwrap, withWrappers } from '../../../syntax/nodes';
import { boundNames, type Variable } from '../../../syntax/scope';
import type { Graph } from '../../engine/graph';
import { isEcho, isOpen, OTHER, type Body, type Slot, type Value } from '../../engine/values';
import { factsOf, type Formatter } from './facts';
import { isArrow } from './origins';
import { typeTestsAt } from './type-tests';

const CELL_NAME = /^(?:v|x|val|value|cell|raw|datum|\w+(?:Value|Cell))$/;

/** Finds the formatters among the functions of the module that has just been walked. */
export function findFormatters(graph: Graph, module: Module): void {
    if (
        !module.around.writable ||
        !module.canImport ||
        !/Timestamp|Date(?:Day|_)|\bisDate\b|Type\.Date/.test(module.text)
    ) {
        return;
    }
    for (let i = graph.bodies.length - 1; graph.bodies[i]?.place.module === module; i--) {
        const formatter = formatterOf(graph.bodies[i]);
        const slot = formatter && graph.variables.get(formatter.value);
        if (slot) {
            factsOf(graph).formatters.set(slot, formatter);
        }
    }
}

function formatterOf(body: Body): Formatter | undefined {
    const { module, node } = body.place;
    const ids = isFunction(node) ? node.params.flatMap(boundNames) : [];
    const params = ids.map((id) => module.scopes.variableOf(id)!).filter(({ reassigned }) => !reassigned);
    for (const value of params.length > 1 ? params : []) {
        const timed = value.references.flatMap((reference) =>
            typeTestsAt(reference, module).flatMap(({ time, subject }) => (time ? [{ reference, subject }] : [])),
        );
        const use = timed.find(({ reference }) => isUsedAsTime(reference, value));
        const type = use && holderOf(use.subject, module);
        if (type && type.holder !== value && params.includes(type.holder)) {
            // One that tells the units or the kinds of numbers apart may be fed from raw buffers.
            const raw = timed.some(({ reference }) => parentOf(withWrappers(reference))?.type === 'UnaryExpression');
            const scales = /\.unit\b|\bTimeUnit\b/.test(module.textOf(node));
            return (raw && /bigint/.test(module.textOf(node))) || scales
                ? undefined
                : { body, value, ...type, cells: new Set(), open: false };
        }
    }
    return undefined;
}

function isUsedAsTime(reference: t.Node, { name }: Variable): boolean {
    const parent = parentOf(withWrappers(reference))!;
    const outer = parent.type === 'CallExpression' && lastName(parent) === 'Number' ? parentOf(parent)! : parent;
    const isIndex = /^(?:get|at|isValid)$/.test(methodCall(parent)?.name ?? '') || isMember(parent);
    return (outer.type === 'NewExpression' && lastName(outer.callee) === 'Date') || (CELL_NAME.test(name) && !isIndex);
}

/** The variable `x` of a subject that is `x` or `x.type`, or a `const` that is set to either. */
function holderOf(subject: t.Node, module: Module): Pick<Formatter, 'holder' | 'holderIsType'> | undefined {
    const node = unwrap(module.scopes.initializerOf(subject) ?? subject);
    const holderIsType = !isMember(node);
    const holder = module.scopes.variableOf(isMember(node) && lastName(node) === 'type' ? node.object : node);
    return holder && { holder, holderIsType };
}

/** A cell that enters a formatter is converted there or where it is read, so what becomes of it does not matter. */
export function enterFormatter(graph: Graph, slot: Slot, value: Value): Value {
    const formatter = factsOf(graph).formatters.get(slot);
    if (formatter && isArrow(value) && value.read) {
        formatter.cells.add(value);
        return OTHER;
    }
    if (formatter && isOpen(value)) {
        formatter.open ||= !isEcho(value);
        return OTHER;
    }
    return value;
}
