import type * as t from '@babel/types';

import { annotationOf, isCall, lastName, parentOf } from '../syntax/nodes';
import { contextualProps, declaredType, shapeOfClass } from './declared-types';
import { ObjectValue, Slot, type Body } from './values';
import type { Frame, Walker } from './walker';

/** Compilers turn an async function into a generator that they hand to one of these. */
const ASYNC_HELPER = /^_*(?:awaiter|async|async_?[tT]o_?[gG]enerator)\d?$/;

export function newBody(walker: Walker, node: t.Node, self: Slot): Body {
    const body: Body = { place: walker.place(node), params: [], self, result: new Slot(), called: false };
    walker.graph.bodies.push(body);
    return body;
}

export function functionValue(walker: Walker, node: t.Function, frame: Partial<Frame> = {}): ObjectValue {
    const { graph } = walker;
    const value = new ObjectValue();
    const arrow = node.type === 'ArrowFunctionExpression';
    value.body = newBody(walker, node, arrow ? new Slot() : (frame.self ?? new Slot()));
    const name = node.type === 'FunctionDeclaration' ? node.id?.name : undefined;
    // Only what is named like a constructor gets a prototype, which saves one for every other function.
    if (/^_?[A-Z]/.test(name ?? nameOfHolder(node) ?? '') && !arrow) {
        const prototype = new ObjectValue();
        value.body.instance = new ObjectValue();
        graph.add(graph.property(value, 'prototype'), prototype);
        graph.flow(graph.property(value, 'prototype'), value.body.instance.inherited);
    }
    if (node.type === 'FunctionExpression' && node.id) {
        walker.assign(node.id, graph.holding(value));
    }
    walkBody(walker, node, value.body, arrow ? walker.frame : { self: value.body.self, owner: value.body, ...frame });
    return value;
}

function nameOfHolder(node: t.Node): string | undefined {
    const parent = parentOf(node);
    if (parent?.type === 'VariableDeclarator') {
        return lastName(parent.id);
    }
    return parent?.type === 'AssignmentExpression' ? lastName(parent.left) : undefined;
}

export function walkBody(walker: Walker, node: t.Function, body: Body, frame: Omit<Frame, 'result'>): void {
    const { graph, module } = walker;
    const parent = parentOf(node);
    const compiled = isCall(parent) && ASYNC_HELPER.test(lastName(parent.callee) ?? '');
    const yields = node.generator && !compiled ? graph.collection() : undefined;
    const result = yields ? new Slot() : body.result;
    if (yields) {
        graph.add(body.result, yields);
        graph.flow(result, yields.items);
    }
    const returns = annotationOf(node.returnType);
    if (returns) {
        body.result.declared = declaredType(returns, module);
    }
    const outer = walker.frame;
    const { self, owner, instance, base, inherited } = frame;
    walker.frame = {
        self,
        owner,
        instance,
        base,
        inherited,
        result,
        yields: yields?.items,
        returns: body.result.declared,
    };
    for (const [i, param] of node.params.entries()) {
        if (param.type === 'Identifier' && param.name === 'this') {
            continue;
        }
        const slot = new Slot();
        const props = i === 0 ? contextualProps(node) : undefined;
        if (props) {
            slot.declared = declaredType(props, module);
        }
        if (param.type === 'RestElement') {
            const rest = graph.collection();
            body.rest = { from: body.params.length, items: rest.items };
            graph.add(slot, rest);
            const type = declaredType(annotationOf(param), module);
            if (type.kind === 'list') {
                rest.items.declared = type.item();
            }
            walker.assign(param.argument, slot);
            continue;
        }
        body.params.push(slot);
        if (param.type === 'TSParameterProperty') {
            parameterProperty(walker, param, slot);
        }
        walker.assign(param.type === 'TSParameterProperty' ? param.parameter : param, slot);
        noteDocumentedType(walker, node, param);
    }
    if (node.body.type === 'BlockStatement') {
        walker.statement(node.body);
    } else {
        walker.returned(node.body);
    }
    walker.frame = outer;
}

/** `@param {Table} table`, in a file that names Arrow. */
function noteDocumentedType(walker: Walker, fn: t.Node, param: t.Node): void {
    const { module } = walker;
    if (param.type !== 'Identifier' || module.syntax.typescript || !walker.mentionsArrow) {
        return;
    }
    const comments = module.comments
        .before(module.comments.anchorOf(fn).start!)
        .map(({ value }) => value)
        .join('\n');
    for (const [, type, name] of comments.matchAll(
        /@param\s+\{(?:import\(.*?\)\.|\w+\.)?(\w+)(?:<.*>)?(?:\s*\|\s*\w+)*\}\s+\[?([\w$]+)/g,
    )) {
        const shape = name === param.name ? shapeOfClass(type) : undefined;
        if (shape) {
            walker.evidenceOf(walker.slotOf(module.scopes.variableOf(param)!)).stated = shape;
        }
    }
}

function parameterProperty(walker: Walker, param: t.TSParameterProperty, slot: Slot): void {
    const { instance } = walker.frame;
    const name = lastName(param.parameter.type === 'AssignmentPattern' ? param.parameter.left : param.parameter)!;
    if (!instance) {
        return;
    }
    declareMember(walker, instance, name, param, annotationOf(param.parameter));
    walker.graph.flow(slot, walker.graph.property(instance, name));
    if (param.parameter.type === 'AssignmentPattern') {
        const variable = walker.module.scopes.variableOf(param.parameter.left)!;
        walker.graph.flow(walker.slotOf(variable), walker.graph.property(instance, name));
    }
}

export function declareMember(walker: Walker, owner: ObjectValue, name: string, node: t.Node, type?: t.Node): void {
    owner.own.add(name);
    if ('accessibility' in node && node.accessibility === 'private') {
        (owner.hidden ??= new Set()).add(name);
    }
    if (type) {
        walker.graph.property(owner, name).declared = declaredType(type, walker.module);
    }
}

/** A method, a getter or a setter of a class or an object literal. */
export function defineMethod(
    walker: Walker,
    owner: ObjectValue,
    node: t.ObjectMethod | t.ClassMethod | t.ClassPrivateMethod,
    frame: Partial<Frame>,
): void {
    const { graph } = walker;
    const name = walker.nameOfKey(node.key, node.computed);
    const slot = name === undefined ? owner.computed : graph.property(owner, name);
    const method = functionValue(walker, node, frame);
    const body = method.body!;
    if (node.kind === 'get' || node.kind === 'set') {
        body.called = true;
        if (node.kind === 'get') {
            graph.flow(body.result, slot);
        } else if (body.params[0]) {
            graph.flow(slot, body.params[0]);
        }
        if (name !== undefined) {
            graph.accessors.add(name);
        }
    } else {
        graph.add(slot, method);
    }
    if ('decorators' in node && node.decorators?.length) {
        graph.escape(slot, walker.place(node));
    }
}
