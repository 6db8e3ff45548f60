import type * as t from '@babel/types';

import type { Module } from '../syntax/module';
import { isMember, lastName, methodCall, unwrap } from '../syntax/nodes';
import { consume, startOrigin, typesOfArguments } from './arrow-factories';
import { UNKNOWN_TYPE, type Types } from './column-types';
import { guessQuery } from './evidence';
import type { Graph } from './graph';
import { columnsOfQuery, HOLE } from './sql-columns';
import {
    FOREIGN,
    named,
    once,
    OTHER,
    UNKNOWN,
    type Access,
    type Call,
    type Named,
    type Slot,
    type Value,
} from './values';

/** A database, a connection or a prepared statement. */
export const CONNECTION = named('duckdb', 'connection');

export function memberOfDuckDB({ path }: Named, name: string | undefined): Value {
    if (path === '') {
        return named('duckdb', /DuckDB(?:Connection)?$/.test(name ?? 'DuckDB') ? 'open' : 'other');
    }
    if (path !== 'connection') {
        return named('duckdb', 'other');
    }
    switch (name) {
        case 'query':
        case 'send':
            return named('duckdb', name);
        case undefined:
            return named('duckdb', 'query');
        case 'connect':
        case 'prepare':
            return named('duckdb', 'open');
        case 'bindings':
            return CONNECTION;
        default:
            return named('duckdb', 'other');
    }
}

export function callDuckDB(graph: Graph, path: string, call: Call): void {
    consume(graph, call);
    if (path === 'query' || path === 'send') {
        const value = once(call, 'query', () => result(graph, path, call));
        value.column.origin.suspicion = undefined;
        graph.add(call.result, value);
    } else {
        graph.add(call.result, path === 'open' ? CONNECTION : OTHER);
    }
}

/** What `query` or `send` on something out of sight gives, if that may be DuckDB-WASM. */
export function guessedQuery(
    graph: Graph,
    { name, receiverNode, module }: Access,
    call: Call,
    method: Value,
): Value | undefined {
    if ((name !== 'query' && name !== 'send') || !receiverNode || (method !== UNKNOWN && method !== FOREIGN)) {
        return undefined;
    }
    if (call.made?.has('query')) {
        return call.made.get('query') as Value;
    }
    const value = once(call, 'query', () => result(graph, name, call));
    value.column.origin.suspicion = guessQuery(name, lastName(receiverNode), module, method === FOREIGN);
    return value;
}

/** A package that gets a connection runs queries of its own, and hands back their values. */
export function noteConnections(graph: Graph, { module, node, args }: Call): void {
    let root = unwrap((node as t.CallExpression).callee ?? node);
    while (isMember(root)) {
        root = unwrap(root.object);
    }
    const init = module.scopes.initializerOf(root);
    if (module.scopes.variableOf(root)?.kind !== 'import' && !(init && lastName(init) === 'require')) {
        return;
    }
    const visit = (slot: Slot, depth: number): void =>
        graph.each(slot, (value) => {
            if (value === CONNECTION) {
                graph.blindSpots.push({ place: { module, node }, why: 'connection' });
            } else if (value.kind === 'object' && !value.body && depth > 0) {
                value.properties.forEach((part) => visit(part, depth - 1));
            }
        });
    args.forEach((arg) => visit(arg, 1));
}

function result(graph: Graph, method: string, call: Call): Value & { kind: 'arrow' } {
    const shape = method === 'send' ? 'reader' : 'table';
    const origin = startOrigin(graph, call, shape, () => declared ?? resultTypes(call));
    const declared: Types | undefined = typesOfArguments(call, origin);
    return origin.root.as(shape);
}

function resultTypes({ module, node, argNodes }: Call): Types {
    // The argument of a prepared statement's `query` is a parameter, and its text is where it was prepared.
    const receiver = methodCall(node)?.object;
    const statement = receiver && unwrap(module.scopes.initializerOf(receiver) ?? receiver);
    const prepared = statement && methodCall(statement.type === 'AwaitExpression' ? statement.argument : statement);
    const sql = textOf(prepared?.name === 'prepare' ? prepared.args[0] : argNodes[0], module);
    return sql === HOLE ? UNKNOWN_TYPE : columnsOfQuery(sql);
}

function textOf(expression: t.Node | undefined, module: Module): string {
    const node = expression && unwrap(module.scopes.initializerOf(expression) ?? expression);
    switch (node?.type) {
        case 'StringLiteral':
            return node.value;
        case 'TemplateLiteral':
            return node.quasis.map(({ value }) => value.cooked).join(HOLE);
        case 'BinaryExpression':
            return textOf(node.left, module) + textOf(node.right, module);
        default:
            return HOLE;
    }
}
