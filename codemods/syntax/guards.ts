import type * as t from '@babel/types';

import { contains, isNullish, methodCall, parentOf, siblingsOf, unwrap } from './nodes';

/** A condition under which code runs: `test` has come out as `holds`, or equals one of the `cases`. */
export interface Guard {
    readonly test: t.Node;
    readonly holds: boolean;
    readonly cases?: readonly (t.Node | null | undefined)[];
}

function exits(statement: t.Node | null | undefined): boolean {
    return statement?.type === 'BlockStatement'
        ? exits(statement.body.at(-1))
        : /^(?:Return|Throw|Break|Continue)Statement$/.test(statement?.type ?? '');
}

function casesOf(node: t.SwitchCase, { cases }: t.SwitchStatement): (t.Node | null | undefined)[] {
    const index = cases.indexOf(node);
    let first = index;
    while (first > 0 && !exits(cases[first - 1].consequent.at(-1))) {
        first--;
    }
    return cases.slice(first, index + 1).map(({ test }) => test);
}

const earlyExits = new WeakMap<readonly t.Statement[], t.IfStatement[]>();

function earlyExitsOf(block: readonly t.Statement[] | undefined): readonly t.IfStatement[] {
    if (block && !earlyExits.has(block)) {
        const leaves = (one: t.Node): one is t.IfStatement => one.type === 'IfStatement' && exits(one.consequent);
        earlyExits.set(block, block.filter(leaves));
    }
    return block ? earlyExits.get(block)! : [];
}

/** The conditions around a node, and the early exits before it, up to the code that holds `within`. */
export function guardsOf(node: t.Node, within?: t.Node): Guard[] {
    const guards: Guard[] = [];
    for (let child = node, parent = parentOf(node); parent; child = parent, parent = parentOf(parent)) {
        if (within && contains(child, within)) {
            break;
        }
        if ((parent.type === 'IfStatement' || parent.type === 'ConditionalExpression') && child !== parent.test) {
            guards.push({ test: parent.test, holds: child === parent.consequent });
        } else if (parent.type === 'LogicalExpression' && child === parent.right && parent.operator !== '??') {
            guards.push({ test: parent.left, holds: parent.operator === '&&' });
        } else if (parent.type === 'SwitchStatement' && child.type === 'SwitchCase') {
            guards.push({ test: parent.discriminant, holds: true, cases: casesOf(child, parent) });
        }
        for (const earlier of earlyExitsOf(siblingsOf(child))) {
            if (earlier.start! >= child.start!) {
                break;
            }
            if (!within || earlier.end! > within.start! || !contains(parent, within)) {
                guards.push({ test: earlier.test, holds: false });
            }
        }
    }
    return guards;
}

/** Whether a test asks only if something is there. */
export function isPresenceTest(test: t.Node): boolean {
    const parts = [test];
    for (const part of parts) {
        const node = unwrap(part);
        if (node.type === 'UnaryExpression' && node.operator === '!') {
            parts.push(node.argument);
        } else if (node.type === 'LogicalExpression') {
            parts.push(node.left, node.right);
        } else if (!comparesWithNull(node) && methodCall(node)?.name !== 'isValid') {
            return false;
        }
    }
    return true;
}

function comparesWithNull(node: t.Node): boolean {
    return (
        node.type === 'BinaryExpression' &&
        /^[!=]==?$/.test(node.operator) &&
        (isNullish(node.left) || isNullish(node.right))
    );
}
