import type { Place } from '../syntax/module';
import { valueOfType } from './arrivals';
import { consume } from './arrow-factories';
import { arrowMethod, callArrowValue } from './arrow-methods';
import { collectionMethod } from './collections';
import { paramsOf } from './declared-types';
import { guessedQuery, noteConnections } from './duckdb';
import { callUnseen, escapeValue } from './escapes';
import type { Graph } from './graph';
import { callNamed, memberOfNamed } from './libraries';
import { itemsOf, ownProperty, typedMember, unseenMember } from './members';
import {
    argument,
    DATE,
    FOREIGN,
    isOutOfSight,
    NUMBER,
    once,
    OTHER,
    SETTLED,
    Slot,
    STRING,
    UNKNOWN,
    type Access,
    type Body,
    type Call,
    type Value,
} from './values';

const GIVES_RESULTS = /^(?:map|flatMap|forEach|reduce)$/;
const TAKES_CALLBACK = /^(?:map|flatMap|forEach|reduce(?:Right)?|filter|find\w*|some|every|sort|toSorted)$/;

/** Calls each value of `callee`. */
export function callEach(graph: Graph, callee: Slot, call: Call): Slot {
    graph.calls.push({ call, targets: callee });
    graph.each(callee, (value) => callValue(graph, value, call));
    return call.result;
}

/** The call of a callback that a library makes. */
export function callBack(graph: Graph, { module, node }: Place, callee: Slot, args: Slot[], self?: Slot): Slot {
    const call: Call = { module, node, args, argNodes: [], self, result: new Slot() };
    graph.each(callee, (value) => callValue(graph, value, call));
    return call.result;
}

export function callValue(graph: Graph, value: Value, call: Call): void {
    switch (value.kind) {
        case 'named':
            return callNamed(graph, value, call);
        case 'arrow':
            return callArrowValue(graph, value, call);
        case 'setter':
            graph.flow(argument(call, 0), value.target);
            return graph.add(call.result, OTHER);
        case 'object':
            return value.body ? enter(graph, value.body, call) : callUnseen(graph, call, UNKNOWN);
        case 'typed': {
            // A callback gets what its declared type says.
            paramsOf(value.type)
                .slice(0, call.args.length)
                .forEach((param, i) => {
                    const args = paramsOf(param).map((type) => graph.holding(valueOfType(graph, type) ?? UNKNOWN));
                    if (args.length > 0) {
                        once(call, `callback ${i}`, () => callBack(graph, call, call.args[i], args));
                    }
                });
            const result = value.type.kind === 'function' ? valueOfType(graph, value.type.result()) : undefined;
            return callUnseen(graph, call, result ?? UNKNOWN);
        }
        default:
            if (value === FOREIGN) {
                once(call, 'connections', () => noteConnections(graph, call));
            }
            return callUnseen(graph, call, unseenMember(value));
    }
}

function enter(graph: Graph, body: Body, call: Call): void {
    body.called = true;
    body.params.forEach((param, i) => {
        if (i < call.args.length || call.spread) {
            graph.flow(argument(call, i), param);
        }
    });
    call.args.forEach((arg, i) => {
        const last = call.spread && i === call.args.length - 1;
        if (body.rest && (i >= body.rest.from || last)) {
            graph.flow(arg, body.rest.items);
        }
        if (body.all) {
            graph.flow(arg, body.all);
        }
    });
    if (call.self) {
        graph.flow(call.self, body.self);
    }
    if (call.isNew && body.instance) {
        graph.add(body.self, body.instance);
        graph.add(call.result, body.instance);
    }
    graph.flow(body.result, call.result);
}

/** Calls the method `access.name` of each value of `access.receiver`. */
export function callMethod(graph: Graph, access: Access, call: Call): Slot {
    const { name, receiver } = access;
    graph.calls.push({ call, targets: receiver, access });
    if (name === 'then' || name === 'catch' || name === 'finally') {
        return settle(graph, name, receiver, call);
    }
    let seen: Set<Value> | undefined;
    const visit = (value: Value): void => {
        if (seen?.has(value)) {
            return;
        }
        if (seen || value.kind === 'object') {
            (seen ??= new Set()).add(value);
        }
        if ((name === 'call' || name === 'apply' || name === 'bind') && isCallable(value)) {
            call.reached = true;
            callIndirectly(graph, name, value, call);
        } else if (value.kind === 'object') {
            const methods = once(call, 'methods', () => {
                const slot = new Slot();
                graph.each(slot, (method) => callValue(graph, method, call));
                graph.calls.push({ call, targets: slot, access });
                return slot;
            });
            if (!ownProperty(graph, access, value, methods)) {
                graph.each(value.inherited, visit);
            }
        } else {
            call.reached = true;
            methodOfValue(graph, access, call, value);
        }
    };
    graph.each(receiver, visit);
    return call.result;
}

function isCallable(value: Value): boolean {
    return value.kind === 'object' ? !!value.body : value.kind === 'named' || value.kind === 'setter';
}

export function methodOfValue(graph: Graph, access: Access, call: Call, value: Value): void {
    const { name } = access;
    if (value.kind === 'arrow') {
        arrowMethod(graph, access, call, value);
    } else if (value.kind === 'collection') {
        collectionMethod(graph, access, call, value);
    } else if (value.kind === 'named') {
        callValue(graph, memberOfNamed(value, name), call);
    } else if (value === DATE || value === NUMBER) {
        call.args.forEach((arg) => graph.use(arg, { ...call, kind: name?.startsWith('set') ? 'number' : 'opaque' }));
        graph.add(call.result, name?.startsWith('to') ? STRING : NUMBER);
    } else if (isOutOfSight(value) && (value === SETTLED ? TAKES_CALLBACK : GIVES_RESULTS).test(name ?? '')) {
        // It is taken for an array, so that what the callback returns can be followed.
        const items = once(call, 'items', () => graph.collection());
        graph.add(items.items, unseenMember(value));
        collectionMethod(graph, access, call, items);
    } else if (value === SETTLED) {
        consume(graph, call);
        graph.add(call.result, SETTLED);
    } else {
        const method = typedMember(graph, value, name);
        const guess = guessedQuery(graph, access, call, method);
        if (guess) {
            callUnseen(graph, call, guess);
        } else {
            callValue(graph, method, call);
        }
    }
}

function settle(graph: Graph, name: string, promise: Slot, call: Call): Slot {
    const passes = name !== 'then' || call.argNodes[0]?.type === 'NullLiteral' || call.args.length === 0;
    if (passes) {
        graph.flow(promise, call.result);
    }
    call.args.forEach((callback, i) => {
        const result = callBack(graph, call, callback, [name === 'then' && i === 0 ? promise : graph.holding(OTHER)]);
        if (name !== 'finally') {
            graph.flow(result, call.result);
        }
    });
    return call.result;
}

function callIndirectly(graph: Graph, name: 'call' | 'apply' | 'bind', target: Value, call: Call): void {
    const self = call.args[0];
    const inspects = target.kind === 'named' && /^Object\.prototype\.(?:hasOwnProperty|toString)$/.test(target.path);
    if (self && target.kind === 'named' && target.library === 'global' && !inspects) {
        graph.escape(self, call);
    }
    if (name === 'bind' && call.args.length > 1) {
        escapeValue(graph, target, call);
        callUnseen(graph, call, UNKNOWN);
    } else if (name === 'bind') {
        if (self && target.kind === 'object') {
            graph.flow(self, target.body!.self);
        }
        graph.add(call.result, target);
    } else {
        callValue(
            graph,
            target,
            once(call, name, (): Call =>
                name === 'call' && (call.args.length > 1 || !call.spread)
                    ? { ...call, made: undefined, self, args: call.args.slice(1), argNodes: call.argNodes.slice(1) }
                    : {
                          ...call,
                          made: undefined,
                          self,
                          args: [itemsOf(graph, call, argument(call, 1))],
                          argNodes: [],
                          spread: true,
                      },
            ),
        );
    }
}
