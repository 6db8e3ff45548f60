import type * as t from '@babel/types';

import { isNullish, literalOf, parentOf, unwrap } from '../../syntax/nodes';
import { useSlot } from '../engine/escapes';
import { BIGINT, NUMBER, OTHER, PLAIN_VALUE, SETTLED, Slot, STRING, type Use } from '../engine/values';
import { resolveTypeName } from '../types/names';
import type { Walker } from './walker';

export function unaryValue(walker: Walker, node: t.UnaryExpression | t.UpdateExpression): Slot {
    const { graph } = walker;
    const operand = walker.value(node.argument);
    switch (node.operator) {
        case 'void':
            return new Slot();
        // A time is falsy in both modes or in neither.
        case '!':
        case 'delete':
            return graph.holding(PLAIN_VALUE);
        case 'typeof':
            if (!asksForOtherType(node)) {
                useSlot(graph, operand, { kind: 'scalar', ...walker.place(node) });
            }
            return graph.holding(STRING);
        default: {
            useSlot(graph, operand, { kind: 'number', ...walker.place(node) });
            const result = graph.holding(unwrap(node.argument).type === 'BigIntLiteral' ? BIGINT : NUMBER);
            if (node.type === 'UpdateExpression') {
                walker.assign(node.argument, result);
            }
            return result;
        }
    }
}

/** `typeof x === 'string'` is false for a Number and for a BigInt. */
function asksForOtherType(node: t.Node): boolean {
    const parent = parentOf(node);
    const compares = parent?.type === 'BinaryExpression' && /^[!=]==?$/.test(parent.operator);
    const asked = compares ? literalOf(parent.left === node ? parent.right : parent.left) : undefined;
    return asked !== undefined && asked !== 'number' && asked !== 'bigint';
}

/** No time is equal to this in either mode. A loose `==` would turn text into a number. */
function isNeverATime(node: t.Node, strict: boolean): boolean {
    const literal = literalOf(node);
    const text = typeof literal === 'string' && (strict || Number.isNaN(Number(literal)));
    return isNullish(node) || text || (strict && unwrap(node).type === 'BooleanLiteral');
}

export function binaryValue(walker: Walker, node: t.Node, operator: string, leftNode: t.Node, rightNode: t.Node): Slot {
    const { graph, module } = walker;
    const [left, right] = [walker.value(leftNode), walker.value(rightNode)];
    const use = (slot: Slot, kind: Use['kind'], other?: Slot): void =>
        useSlot(graph, slot, { kind, module, node, other });
    switch (operator) {
        case 'instanceof': {
            const name = resolveTypeName(rightNode, module);
            if (!('node' in name)) {
                (walker.evidenceOf(left).stated ??= []).push(name);
            }
            return graph.holding(PLAIN_VALUE);
        }
        case 'in':
            use(left, 'opaque');
            return graph.holding(PLAIN_VALUE);
        case '===':
        case '!==':
        case '==':
        case '!=':
            if (!isNeverATime(rightNode, operator.length === 3)) {
                use(left, 'identity', right);
            }
            if (!isNeverATime(leftNode, operator.length === 3)) {
                use(right, 'identity', left);
            }
            return graph.holding(PLAIN_VALUE);
        case '<':
        case '>':
        case '<=':
        case '>=':
            use(left, 'scalar');
            use(right, 'scalar');
            return graph.holding(PLAIN_VALUE);
        case '+': {
            use(left, 'sum', right);
            use(right, 'sum', left);
            const sum = new Slot();
            [left, right].forEach((slot) =>
                graph.each(slot, (value) => {
                    const primitive = value === NUMBER || value === BIGINT || value === STRING;
                    if (value.kind !== 'modelled' && value !== SETTLED) {
                        graph.add(sum, primitive ? value : value.kind === 'unseen' ? OTHER : STRING);
                    }
                }),
            );
            return sum;
        }
        default: {
            use(left, 'arithmetic', right);
            use(right, 'arithmetic', left);
            const big = [leftNode, rightNode].some((part) => unwrap(part).type === 'BigIntLiteral');
            return graph.holding(big ? BIGINT : NUMBER);
        }
    }
}
