import type * as t from '@babel/types';

import { guardsOf, type Guard } from '../../../syntax/guards';
import type { Module } from '../../../syntax/module';
import { isCall, isMember, lastName, methodCall, unwrap } from '../../../syntax/nodes';
import { flatTypeNamed, PLAIN } from './column-types';

/** A test that is made of more parts than this, one inside another, tells nothing. */
const MAX_DEPTH = 16;

/** A file without any of this has no type test. */
const TESTS_TYPES = /\bDataType\b|\btypeId\b|\binstanceof\b/;
const hasTests = new WeakMap<Module, boolean>();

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

function ofTypeId(node: t.Node, name: t.Node | null | undefined, module: Module): TypeTest[] {
    const id = unwrap(module.scopes.initializerOf(node) ?? node);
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

function typeTestsOf({ test, holds, cases }: Guard, module: Module, depth = 0): TypeTest[] {
    if (depth > MAX_DEPTH) {
        return [];
    }
    const node = unwrap(module.scopes.initializerOf(test) ?? test);
    if (cases) {
        return anyOf(
            cases.map((name) => ofTypeId(node, name, module)),
            module,
        );
    }
    if (node.type === 'UnaryExpression' && node.operator === '!') {
        return typeTestsOf({ test: node.argument, holds: !holds }, module, depth + 1);
    }
    if (node.type === 'LogicalExpression' && node.operator !== '??') {
        const sides = [node.left, node.right].map((side) => typeTestsOf({ test: side, holds }, module, depth + 1));
        return (node.operator === '&&') === holds ? sides.flat() : anyOf(sides, module);
    }
    if (node.type === 'BinaryExpression' && node.operator.startsWith(holds ? '==' : '!=')) {
        return [...ofTypeId(node.left, node.right, module), ...ofTypeId(node.right, node.left, module)];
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
export function subjectKey(subject: t.Node, module: Module, depth = 0): string[] {
    const node = unwrap(subject);
    if (isMember(node) && lastName(node) === 'type') {
        return subjectKey(node.object, module, depth + 1);
    }
    if (depth > MAX_DEPTH || module.scopes.variableOf(node)?.reassigned) {
        return [];
    }
    const init = module.scopes.initializerOf(node);
    const keys = [module.textOf(node).replace(/[?!\s]/g, '')];
    const lookup = methodCall(node);
    const key = lookup?.name === 'getChild' && lookup.args[0] ? unwrap(lookup.args[0]) : undefined;
    if (isMember(key) && lastName(key) === 'name') {
        keys.push(...subjectKey(key.object, module, depth + 1));
    }
    return init ? [...keys, ...subjectKey(init, module, depth + 1)] : keys;
}

/** What the guards around a node have found out about Arrow types. */
export function typeTestsAt(node: t.Node, module: Module): TypeTest[] {
    if (!hasTests.has(module)) {
        hasTests.set(module, TESTS_TYPES.test(module.text));
    }
    return hasTests.get(module) ? guardsOf(node).flatMap((guard) => typeTestsOf(guard, module)) : [];
}
