import type * as t from '@babel/types';

import { flatTypeNamed, PLAIN } from '../flow/column-types';
import type { Module } from '../syntax/module';
import {
    contains,
    isCall,
    isMember,
    isNullish,
    lastName,
    methodCall,
    parentOf,
    siblingsOf,
    unwrap,
} from '../syntax/nodes';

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
    const first = cases.findLastIndex((earlier, i) => i < index && exits(earlier.consequent.at(-1))) + 1;
    return cases.slice(first, index + 1).map(({ test }) => test);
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
        for (const earlier of siblingsOf(child) ?? []) {
            if (earlier === child) {
                break;
            }
            const relevant = !within || earlier.end! > within.start! || !contains(parent, within);
            if (relevant && earlier.type === 'IfStatement' && exits(earlier.consequent)) {
                guards.push({ test: earlier.test, holds: false });
            }
        }
    }
    return guards;
}

/** Whether a test asks only if something is there. */
export function isPresenceTest(test: t.Node): boolean {
    const node = unwrap(test);
    if (node.type === 'UnaryExpression' && node.operator === '!') {
        return isPresenceTest(node.argument);
    }
    if (node.type === 'LogicalExpression') {
        return isPresenceTest(node.left) && isPresenceTest(node.right);
    }
    if (node.type === 'BinaryExpression') {
        return /^[!=]==?$/.test(node.operator) && (isNullish(node.left) || isNullish(node.right));
    }
    return methodCall(node)?.name === 'isValid';
}

/** What a guard has found out about the Arrow type `subject`. */
export interface TypeTest {
    readonly subject: t.Node;
    /** False: it is a type that reads the same in both modes. */
    readonly time: boolean;
}

function named(subject: t.Node, name: string | undefined): TypeTest[] {
    const types = flatTypeNamed(name ?? '');
    return types ? [{ subject, time: types !== PLAIN }] : [];
}

function ofTypeId(node: t.Node, name: t.Node | null | undefined): TypeTest[] {
    const id = unwrap(node);
    return isMember(id) && lastName(id) === 'typeId' && name && isMember(unwrap(name))
        ? named(id.object, lastName(name))
        : [];
}

/** One of several tests has passed, which tells something only if each does. */
function anyOf(tests: readonly TypeTest[][], module: Module): TypeTest[] {
    const firsts = tests.map(([first]) => first);
    const agree = firsts.every((test) => test && module.textOf(test.subject) === module.textOf(firsts[0].subject));
    return agree ? [{ subject: firsts[0].subject, time: firsts.some(({ time }) => time) }] : [];
}

export function typeTestsOf({ test, holds, cases }: Guard, module: Module): TypeTest[] {
    const node = unwrap(module.scopes.initializerOf(test) ?? test);
    if (cases) {
        return anyOf(
            cases.map((name) => ofTypeId(node, name)),
            module,
        );
    }
    if (node.type === 'UnaryExpression' && node.operator === '!') {
        return typeTestsOf({ test: node.argument, holds: !holds }, module);
    }
    if (node.type === 'LogicalExpression' && node.operator !== '??') {
        const sides = [node.left, node.right].map((side) => typeTestsOf({ test: side, holds }, module));
        return (node.operator === '&&') === holds ? sides.flat() : anyOf(sides, module);
    }
    if (node.type === 'BinaryExpression' && node.operator.startsWith(holds ? '==' : '!=')) {
        return [...ofTypeId(node.left, node.right), ...ofTypeId(node.right, node.left)];
    }
    if (
        node.type === 'BinaryExpression' &&
        node.operator === 'instanceof' &&
        holds &&
        lastName(node.right) !== 'Date'
    ) {
        return named(node.left, lastName(node.right));
    }
    const callee = isCall(node) ? unwrap(node.callee) : undefined;
    const isTest =
        holds &&
        isCall(node) &&
        isMember(callee) &&
        lastName(callee.object) === 'DataType' &&
        node.arguments.length === 1;
    return isTest ? named(node.arguments[0], lastName(callee)?.replace(/^is/, '')) : [];
}

/** A spelling that is the same for a vector or a field, its `type`, and a `const` that holds either. */
export function subjectKey(subject: t.Node, module: Module): string[] {
    const node = unwrap(subject);
    if (isMember(node) && lastName(node) === 'type') {
        return subjectKey(node.object, module);
    }
    if (module.scopes.variableOf(node)?.reassigned) {
        return [];
    }
    const init = module.scopes.initializerOf(node);
    const keys = [module.textOf(node).replace(/[?!\s]/g, '')];
    const lookup = methodCall(node);
    const key = lookup?.name === 'getChild' && lookup.args[0] ? unwrap(lookup.args[0]) : undefined;
    if (isMember(key) && lastName(key) === 'name') {
        keys.push(...subjectKey(key.object, module));
    }
    return init ? [...keys, ...subjectKey(init, module)] : keys;
}
