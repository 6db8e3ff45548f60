import type * as t from '@babel/types';

import type { Module } from '../../../syntax/module';
import { isMember, lastName, methodCall, unwrap } from '../../../syntax/nodes';
import { roleOf } from '../../../syntax/packages';
import { escapeArguments, exitInto } from '../../engine/escapes';
import type { Graph, Library } from '../../engine/graph';
import {
    isEcho,
    isOpen,
    once,
    onlyLooks,
    OTHER,
    type Access,
    type Call,
    type Slot,
    type Unseen,
} from '../../engine/values';
import { leavesOf, UNKNOWN_TYPE, type Types } from '../arrow/column-types';
import { fieldTypes } from '../arrow/declared';
import { guessQuery } from '../arrow/evidence';
import { factsOf } from '../arrow/facts';
import type { ArrowValue, Origin } from '../arrow/origins';
import { consume, startOrigin, typesOfArguments } from '../arrow/sources';
import type { Rule } from '../site';
import { named, type Table } from '../table';
import { columnsOfQuery, HOLE } from './sql-columns';

/** A query that is joined from more parts than this is not read to its end. */
const MAX_PARTS = 200;

interface State {
    /** The queries that are made of something unseen, and whether that is never anything but an echo. */
    readonly guesses: Map<Origin, { readonly receiver: Slot; readonly echo: boolean }>;
    connectionEscapes: boolean;
}

const makeState = (): State => ({ guesses: new Map(), connectionEscapes: false });

/** An echo that is queried is a wrapper of the project's, unless it can be a connection and nothing shows otherwise. */
function settleGuesses(graph: Graph): void {
    const { guesses, connectionEscapes } = graph.state(makeState);
    for (const [origin, { receiver, echo }] of guesses) {
        const wrapped = !connectionEscapes || receiver.all().some(({ kind }) => kind === 'object');
        origin.echo = echo && wrapped && !!origin.suspicion;
    }
}

/** DuckDB takes Arrow data in either mode. */
function takesArrow(rule: Rule): Rule {
    return (site) => {
        consume(site.graph, site.call);
        return rule(site);
    };
}

function runs(method: string): Rule {
    return takesArrow(({ graph, call }) => {
        const value = result(graph, method, call);
        value.column.origin.suspicion = undefined;
        return value;
    });
}

/** A database, a connection or a prepared statement. */
const CONNECTION: Table = {
    values: (path) => (path === 'bindings' ? named(CONNECTION) : undefined),
    functions: {
        'query|\\*': runs('query'),
        'send': runs('send'),
        'connect|prepare': takesArrow(() => named(CONNECTION)),
        '.*': takesArrow(() => OTHER),
    },
    escaped(graph, exit, path) {
        graph.state(makeState).connectionEscapes ||= path === '' && !onlyLooks(exit);
        if ((exit.to === 'carrier' || exit.to === 'stranger') && /^(?:query|send)$/.test(path)) {
            factsOf(graph).blindSpots.push({ place: exit, why: 'factory' });
        }
    },
};

const EXPORTS: Table = {
    functions: { '\\w*DuckDB(?:Connection)?|\\*': takesArrow(() => named(CONNECTION)), '.*': takesArrow(() => OTHER) },
};

/** What `query` or `send` on something out of sight gives, if that may be DuckDB-WASM. */
function callUnseen(graph: Graph, call: Call, callee: Unseen, access?: Access): true | undefined {
    if (!isOpen(callee)) {
        return undefined;
    }
    if (access?.name === 'insertArrowTable') {
        consume(graph, call);
        graph.add(call.result, OTHER);
        return true;
    }
    const foreign = callee.source === 'foreign';
    if (foreign) {
        once(call, 'connections', () => noteConnections(graph, call));
    }
    if ((access?.name !== 'query' && access?.name !== 'send') || !access.receiverNode || callee.type) {
        return undefined;
    }
    const fresh = !call.made?.has('query');
    const value = result(graph, access.name, call);
    const { guesses } = graph.state(makeState);
    const { origin } = value.column;
    guesses.set(origin, { receiver: access.receiver, echo: isEcho(callee) && guesses.get(origin)?.echo !== false });
    if (fresh) {
        origin.suspicion = guessQuery(access.name, lastName(access.receiverNode), call.module, foreign);
    }
    escapeArguments(graph, call, exitInto(call, callee));
    graph.add(call.result, value);
    return true;
}

/** A package that gets a connection runs queries of its own, and hands back their values. */
function noteConnections(graph: Graph, { module, node, args }: Call): void {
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
            if (value === named(CONNECTION)) {
                factsOf(graph).blindSpots.push({ place: { module, node }, why: 'connection' });
            } else if (value.kind === 'object' && !value.body && depth > 0) {
                value.properties.forEach((part) => visit(part, depth - 1));
            }
        });
    args.forEach((arg) => visit(arg, 1));
}

function result(graph: Graph, method: string, call: Call): ArrowValue {
    return once(call, 'query', () => {
        const shape = method === 'send' ? 'reader' : 'table';
        const origin = startOrigin(graph, call, shape, () => declared ?? resultTypes(call));
        const declared: Types | undefined = typesOfArguments(call, origin);
        return origin.root.as(shape);
    });
}

function resultTypes({ module, node, argNodes }: Call): Types {
    // The argument of a prepared statement's `query` is a parameter, and its text is where it was prepared.
    const receiver = methodCall(node)?.object;
    const statement = receiver && unwrap(module.scopes.initializerOf(receiver) ?? receiver);
    const prepared = statement && methodCall(statement.type === 'AwaitExpression' ? statement.argument : statement);
    const sql = textOf(prepared?.name === 'prepare' ? prepared.args[0] : argNodes[0], module);
    return sql === HOLE ? UNKNOWN_TYPE : columnsOfQuery(sql);
}

/** The text of a query, with a hole for each part that is worked out. */
function textOf(expression: t.Node | undefined, module: Module): string {
    const parts = expression ? [expression] : [];
    let text = '';
    for (let count = 0, part = parts.pop(); part; count++, part = parts.pop()) {
        const node = unwrap(module.scopes.initializerOf(part) ?? part);
        if (node.type === 'BinaryExpression' && count < MAX_PARTS) {
            parts.push(node.right, node.left);
        } else if (node.type === 'TemplateLiteral') {
            text += node.quasis.map(({ value }) => value.cooked).join(HOLE);
        } else {
            text += node.type === 'StringLiteral' ? node.value : HOLE;
        }
    }
    return text || HOLE;
}

export const DUCKDB: Library = {
    load: (specifier) => (roleOf(specifier) === 'duckdb' ? named(EXPORTS) : undefined),
    valueOfType({ name, specifier }) {
        const ours = specifier === '' ? name.startsWith('AsyncDuckDB') : roleOf(specifier) === 'duckdb';
        return ours && /DuckDB(?:Connection|Bindings)?$|PreparedStatement$/.test(name) ? named(CONNECTION) : undefined;
    },
    callUnseen,
    onEnd: settleGuesses,
    onCall(_, { module, node, result: slot }, name) {
        // These names are DuckDB-WASM's, however it was loaded.
        if (name === 'createDuckDB' || name === 'AsyncDuckDB') {
            slot.declared = { kind: 'library', name: 'AsyncDuckDB', specifier: '', args: [], module };
        }
        // With a type argument that lists Arrow types, `query` gives a table whatever it is called on.
        const args = (name === 'query' && (node as t.CallExpression).typeParameters?.params) || [];
        if (leavesOf(fieldTypes(args[0], module)).some(({ kind }) => kind !== 'unknown')) {
            slot.declared = { kind: 'library', name: 'Table', specifier: 'apache-arrow', args, module };
        }
    },
};
