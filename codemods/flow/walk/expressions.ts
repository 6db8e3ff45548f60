import type * as t from '@babel/types';

import { keyName } from '../../syntax/nodes';
import { callEach } from '../engine/calls';
import { useSlot } from '../engine/escapes';
import { copyProperties, readProperty } from '../engine/members';
import { BIGINT, ECHO, NUMBER, ObjectValue, OTHER, PLAIN_VALUE, Slot, STRING, UNKNOWN } from '../engine/values';
import { declaredType } from '../types/declared';
import { documentedCast } from '../types/jsdoc';
import { classValue } from './classes';
import { defineMethod, functionValue } from './functions';
import { invocationValue } from './invocations';
import { jsxValue } from './jsx';
import { binaryValue, unaryValue } from './operators';
import type { Walker } from './walker';

export function expressionValue(walker: Walker, node: t.Node): Slot {
    const cast = documentedCast(node, walker.module);
    return walker.declaredAs(uncastValue(walker, node), cast && declaredType(cast, walker.module), node);
}

function uncastValue(walker: Walker, node: t.Node): Slot {
    const { graph, module } = walker;
    switch (node.type) {
        case 'Identifier':
        case 'JSXIdentifier':
            return nameValue(walker, node);
        case 'StringLiteral':
            return graph.holding(STRING);
        case 'NumericLiteral':
            return graph.holding(NUMBER);
        case 'BigIntLiteral':
            return graph.holding(BIGINT);
        case 'BooleanLiteral':
            return graph.holding(PLAIN_VALUE);
        case 'NullLiteral':
            return new Slot();
        case 'TemplateLiteral':
            node.expressions.forEach((part) =>
                useSlot(graph, walker.value(part), { kind: 'opaque', ...walker.place(part) }),
            );
            return graph.holding(STRING);
        case 'TaggedTemplateExpression': {
            const args = [graph.holding(OTHER), ...node.quasi.expressions.map((part) => walker.value(part))];
            return callEach(graph, walker.value(node.tag), {
                ...walker.place(node),
                args,
                argNodes: [],
                result: new Slot(walker.place(node)),
            });
        }
        case 'ThisExpression':
            return walker.self();
        case 'Super':
            return walker.frame.inherited ?? new Slot();
        case 'ArrayExpression':
            return arrayValue(walker, node);
        case 'ObjectExpression':
            return objectValue(walker, node);
        case 'FunctionExpression':
        case 'ArrowFunctionExpression':
            return graph.holding(functionValue(walker, node));
        case 'ClassExpression':
            return graph.holding(classValue(walker, node));
        case 'MemberExpression':
        case 'OptionalMemberExpression':
            return readProperty(graph, walker.access(node, 'property', node));
        case 'CallExpression':
        case 'OptionalCallExpression':
        case 'NewExpression':
            return invocationValue(walker, node);
        case 'AwaitExpression':
            return walker.value(node.argument);
        case 'YieldExpression':
            return yieldValue(walker, node);
        case 'SequenceExpression':
            return node.expressions.map((part) => walker.value(part)).at(-1)!;
        case 'ConditionalExpression':
            walker.value(node.test);
            return either(walker, node, node.consequent, node.alternate);
        case 'LogicalExpression':
            if (node.operator !== '&&') {
                return either(walker, node, node.left, node.right);
            }
            return falsyOr(walker, node);
        case 'AssignmentExpression':
            return assignmentValue(walker, node);
        case 'UnaryExpression':
        case 'UpdateExpression':
            return unaryValue(walker, node);
        case 'BinaryExpression':
            return binaryValue(walker, node, node.operator, node.left, node.right);
        case 'TSAsExpression':
        case 'TSTypeAssertion':
        case 'TSSatisfiesExpression': {
            const type = declaredType(node.typeAnnotation, module);
            return walker.declaredAs(
                walker.value(node.expression),
                type.kind === 'any' || type.kind === 'opaque' ? undefined : type,
                node,
            );
        }
        case 'TSNonNullExpression':
        case 'TSInstantiationExpression':
        case 'TypeCastExpression':
            return walker.value(node.expression);
        case 'JSXElement':
        case 'JSXFragment':
            return jsxValue(walker, node);
        default:
            return graph.holding(OTHER);
    }
}

function nameValue(walker: Walker, node: t.Identifier | t.JSXIdentifier): Slot {
    const { graph, module, frame } = walker;
    const variable = module.scopes.lookup(node.name, node);
    if (variable) {
        if (!frame.copy) {
            variable.references.push(node);
        }
        return walker.slotOf(variable);
    }
    module.scopes.names.add(node.name);
    switch (node.name) {
        case 'undefined':
            return new Slot();
        case 'module':
            return graph.holding(walker.moduleObject);
        case 'exports':
            return graph.property(walker.moduleObject, 'exports');
        case 'arguments':
            return graph.holding(frame.owner ? graph.collection([(frame.owner.all ??= new Slot())]) : OTHER);
        default:
            return graph.holding(graph.ask((library) => library.global?.(node.name)) ?? UNKNOWN, walker.place(node));
    }
}

function either(walker: Walker, node: t.Node, ...parts: t.Node[]): Slot {
    const slot = new Slot(walker.place(node));
    parts.forEach((part) => walker.graph.flow(walker.value(part), slot));
    return slot;
}

/** `a && b` gives `a` only when it is falsy. */
function falsyOr(walker: Walker, node: t.LogicalExpression): Slot {
    const left = walker.value(node.left);
    const slot = either(walker, node, node.right);
    walker.graph.each(left, (value) => value.kind === 'modelled' && value.mayBeFalsy && walker.graph.add(slot, value));
    return slot;
}

function assignmentValue(walker: Walker, node: t.AssignmentExpression): Slot {
    const operator = node.operator.slice(0, -1);
    const direct = operator === '' || operator === '??' || operator === '||' || operator === '&&';
    const values = direct ? walker.value(node.right) : binaryValue(walker, node, operator, node.left, node.right);
    walker.assign(node.left, values, direct ? node.right : undefined);
    if (operator === '' || !direct) {
        return values;
    }
    const result = either(walker, node, node.left);
    walker.graph.flow(values, result);
    return result;
}

function yieldValue(walker: Walker, node: t.YieldExpression): Slot {
    const { graph, frame } = walker;
    const value = node.argument ? walker.value(node.argument) : new Slot();
    if (!frame.yields) {
        return value;
    }
    graph.flow(node.delegate ? walker.items(node.argument!, value) : value, frame.yields);
    return graph.holding(ECHO, walker.place(node));
}

function arrayValue(walker: Walker, node: t.ArrayExpression): Slot {
    const parts = node.elements.map((element) =>
        !element
            ? new Slot()
            : element.type === 'SpreadElement'
              ? walker.items(element.argument)
              : walker.value(element),
    );
    const spread = node.elements.some((element) => element?.type === 'SpreadElement');
    return walker.graph.holding(spread ? walker.graph.collection(parts) : walker.graph.tuple(parts));
}

function objectValue(walker: Walker, node: t.ObjectExpression): Slot {
    const { graph } = walker;
    const object = new ObjectValue();
    for (const property of node.properties) {
        if (property.type === 'SpreadElement') {
            object.own.clear();
            copyProperties(graph, walker.place(property.argument), walker.value(property.argument), object.inherited);
            continue;
        }
        const spelled = keyName(property.key, property.computed);
        if (spelled !== undefined) {
            object.own.add(spelled);
        }
        if (property.type === 'ObjectMethod') {
            defineMethod(walker, object, property, { self: graph.holding(object) });
        } else {
            const name = walker.nameOfKey(property.key, property.computed);
            const values = walker.value(property.value);
            graph.flow(values, name === undefined ? object.computed : graph.property(object, name));
            if (property.value.type === 'FunctionExpression') {
                graph.each(
                    values,
                    (method) => method.kind === 'object' && method.body && graph.add(method.body.self, object),
                );
            }
        }
    }
    return graph.holding(object);
}
