import type * as t from '@babel/types';

import type { Module } from '../../syntax/module';
import { annotationOf, isCall, lastName, parentOf } from '../../syntax/nodes';
import { escapeSlot } from '../engine/escapes';
import { exitAt, ObjectValue, Slot, type Body } from '../engine/values';
import { contextualProps, declaredType, type Declared } from '../types/declared';
import { documentedType } from '../types/jsdoc';
import type { Frame, Walker } from './walker';

/** Compilers turn an async function into a generator that they hand to one of these. */
const ASYNC_HELPER = /^_*(?:awaiter|async|async_?[tT]o_?[gG]enerator)\d?$/;

/** In characters. */
const MAX_COPIED = 1500;

export function newBody(walker: Walker, node: t.Node, self: Slot): Body {
    const place = walker.place(node);
    const body: Body = { place, params: [], self, result: new Slot(), called: false, fewestArguments: Infinity };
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
    const { body } = value;
    const outer = walker.frame;
    walkBody(walker, node, body, arrow ? outer : { self: body.self, owner: body, ...frame, copy: outer.copy });
    if (isWorthCopying(node, walker.module)) {
        body.copy = (depth) => {
            const self = arrow || frame.self ? body.self : new Slot();
            const copied = newBody(walker, node, self);
            const copy = { fn: node, depth, outer: outer.copy, variables: new Map() };
            walkBody(walker, node, copied, { ...(arrow ? outer : { self, owner: copied, ...frame }), copy });
            walker.finish();
            return copied;
        };
    }
    return value;
}

/** Whether what it gives depends on what each caller passes, as with `identity`, `retry` or a store's hook. */
function isWorthCopying(node: t.Function, module: Module): boolean {
    const size = node.end! - node.start!;
    if (size > MAX_COPIED || node.params.length === 0 || node.generator) {
        return false;
    }
    const text = module.textOf(node);
    const takesCallback = (param: t.Node): boolean =>
        /^(?:fn|cb|callback|select(?:or)?|work|task)$/.test(lastName(param) ?? '');
    return (!!node.typeParameters || node.params.some(takesCallback)) && !/\bclass\b|\beval\b/.test(text);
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
    const returns = annotationOf(node.returnType) ?? documentedType(node, module);
    if (returns) {
        body.result.declared = declaredType(returns, module);
    }
    const outer = walker.frame;
    const { self, owner, instance, base, inherited, copy } = frame;
    walker.frame = {
        self,
        owner,
        instance,
        base,
        inherited,
        copy,
        result,
        yields: yields?.items,
        returns: body.result.declared,
    };
    for (const [i, param] of node.params.entries()) {
        if (param.type === 'Identifier' && param.name === 'this') {
            continue;
        }
        const slot = new Slot();
        slot.isHop = true;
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
    }
    if (node.body.type === 'BlockStatement') {
        walker.statement(node.body);
    } else {
        walker.returned(node.body);
    }
    walker.frame = outer;
}

function parameterProperty(walker: Walker, param: t.TSParameterProperty, slot: Slot): void {
    const { instance } = walker.frame;
    const name = lastName(param.parameter.type === 'AssignmentPattern' ? param.parameter.left : param.parameter)!;
    if (!instance) {
        return;
    }
    declareMember(walker, instance, name, param, walker.typeOf(param.parameter));
    walker.graph.flow(slot, walker.graph.property(instance, name));
    if (param.parameter.type === 'AssignmentPattern') {
        const variable = walker.module.scopes.variableOf(param.parameter.left)!;
        walker.graph.flow(walker.slotOf(variable), walker.graph.property(instance, name));
    }
}

export function declareMember(walker: Walker, owner: ObjectValue, name: string, node: t.Node, type?: Declared): void {
    owner.own.add(name);
    if ('accessibility' in node && node.accessibility === 'private') {
        (owner.hidden ??= new Set()).add(name);
    }
    if (type) {
        walker.graph.property(owner, name).declared = type;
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
        escapeSlot(graph, slot, exitAt(walker.place(node), 'stranger'));
    }
}
