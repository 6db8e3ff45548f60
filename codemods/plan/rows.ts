import type * as t from '@babel/types';

import type { Access } from '../flow/engine/values';
import { arrowTypeOf } from '../flow/models/arrow/declared';
import { isArrow, type ArrowValue, type Read } from '../flow/models/arrow/origins';
import { guardsOf } from '../syntax/guards';
import type { Module } from '../syntax/module';
import { isCall, isFunction, isMember, methodCall, parentOf, propertyOf, unwrap, withWrappers } from '../syntax/nodes';
import type { Variable } from '../syntax/scope';
import type { OptionsConversion, RowConversion } from './actions';
import { isIndifferent, rebindingOf } from './rebinding';

/** What has these has `map` too. They give no item back, so the program cannot tell that the callback got a view. */
const VISITS = /^(?:map|flatMap|some|every)$/;

export function rowConversion(module: Module, node: t.Node, form: RowConversion['form']): RowConversion {
    return { action: 'converted', helper: 'rowToMillis', module, node, form };
}

/** Whether the cell is read from a row itself, and not from a copy of one or from a struct cell. */
export function isOfRow({ read, column }: ArrowValue): boolean {
    const isRow = (value: ArrowValue): boolean => value.shape === 'row' && value.column === column.parent;
    return read!.access.receiver.all().some((value) => isArrow(value) && isRow(value));
}

/** `rowToMillis(row).at`, `{ ...rowToMillis(row) }` or `rowToMillis(row).toJSON()` */
export function rowConversionOf({ access }: Read): RowConversion | undefined {
    const { module, receiverNode } = access;
    if (!receiverNode || receiverNode.type === 'Super') {
        return wholeRowOfPattern(access);
    }
    return isNarrowed(access) ? wholeRowConversionOf(access) : rowConversion(module, receiverNode, 'row');
}

/** TypeScript narrows `row.at` by a test of `row.at`, but not through a call. Arrow's own rows have nothing to narrow. */
function isNarrowed({ module, node, receiver }: Access): boolean {
    if (
        !module.syntax.typescript ||
        !isMember(node) ||
        receiver.declared?.kind === 'any' ||
        arrowTypeOf(receiver.declared)
    ) {
        return false;
    }
    const text = module.textOf(node);
    return (
        (parentOf(node) as t.UnaryExpression).operator === 'typeof' ||
        guardsOf(node).some(({ test }) => module.textOf(test).includes(text))
    );
}

/** One conversion for all the reads of a variable that holds a row, if nothing else is done with it. */
export function wholeRowConversionOf(access: Access): RowConversion | undefined {
    const { module, receiver } = access;
    const { variable } = receiver;
    if (!variable) {
        return wholeRowOfPattern(access);
    }
    if (variable.reassigned || !onlyRead(variable)) {
        return undefined;
    }
    const rebinding = rebindingOf(variable, module, 0);
    return (
        ofCallback(variable.id, module) ??
        (rebinding && 'host' in rebinding ? rowConversion(module, variable.id, rebinding) : undefined)
    );
}

function wholeRowOfPattern({ module, node, receiverNode }: Access): RowConversion | undefined {
    if (node.type !== 'ObjectProperty') {
        return undefined;
    }
    return receiverNode ? rowConversion(module, receiverNode, 'row') : ofCallback(parentOf(node)!, module);
}

function onlyRead({ references }: Variable): boolean {
    return references.every((reference) => {
        const node = withWrappers(reference);
        const parent = parentOf(node)!;
        const outer = parentOf(parent);
        const changed =
            outer?.type === 'UpdateExpression' || (outer?.type === 'AssignmentExpression' && outer.left === parent);
        const called = isCall(outer) && outer.callee === parent;
        return isMember(parent) && parent.object === node ? !changed && !called : isIndifferent(reference);
    });
}

/** `rows.map(rowToMillis).map((row) => ...)` */
function ofCallback(param: t.Node, module: Module): RowConversion | undefined {
    const callback = parentOf(param)!;
    const outer = parentOf(callback);
    const call =
        isFunction(callback) &&
        callback.params[0] === param &&
        callback.params.length < 3 &&
        outer &&
        methodCall(outer);
    if (!call || call.args[0] !== callback || !VISITS.test(call.name ?? '')) {
        return undefined;
    }
    const member = unwrap((outer as t.CallExpression).callee);
    const rows = unwrap(call.object);
    const plain = member.type === 'MemberExpression' && !call.object.extra?.parenthesized && rows.type !== 'Super';
    return plain ? rowConversion(module, call.object, 'rows') : undefined;
}

/** `tableToObjects(table, { timestamp: 'millis', date: 'millis' })` */
export function optionsConversionOf({ call }: Read): OptionsConversion | undefined {
    const { module, node, argNodes, spread } = call!;
    const index = /\btoPlainValue\b/.test(module.textOf((node as t.CallExpression).callee ?? node)) ? 2 : 1;
    const options = argNodes[index];
    const literal =
        options?.type === 'ObjectExpression' && options.properties.every(({ type }) => type !== 'SpreadElement');
    if (spread || argNodes.length < index || (options && !literal) || propertyOf(options, 'json')) {
        return undefined;
    }
    const missing = ['timestamp', 'date'].filter((name) => !propertyOf(options, name));
    return { action: 'converted', helper: undefined, module, node, options: options as t.ObjectExpression, missing };
}
