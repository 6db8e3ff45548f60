import type { Place } from '../../syntax/module';
import { callOutOfSight, escapeArguments, escapeValue, exitInto } from './escapes';
import type { Graph } from './graph';
import { eachInherited, itemsOf, ownProperty } from './members';
import { paramsOf, unseenMember, withType } from './typed';
import {
    argument,
    ECHO,
    exitAt,
    once,
    OTHER,
    Slot,
    untyped,
    type Access,
    type Body,
    type Call,
    type Unseen,
    type Value,
} from './values';

/** Library functions that are handed each other could call back forever. */
const MAX_CALLBACK_DEPTH = 6;
const MAX_COPY_DEPTH = 4;

/** Calls each value of `callee`. */
export function callEach(graph: Graph, callee: Slot, call: Call): Slot {
    graph.calls.push({ call, targets: callee });
    graph.each(callee, (value) => callValue(graph, value, call));
    return call.result;
}

/** The call of a callback that a library makes, on behalf of the call or the code at `from`. */
export function callBack(graph: Graph, from: Place | Call, callee: Slot, args: readonly Slot[], self?: Slot): Slot {
    const { module, node, depth = 0 } = from as Call;
    const call: Call = { module, node, args, argNodes: [], self, result: new Slot(), depth: depth + 1 };
    graph.each(callee, (value) => callValue(graph, value, call));
    return call.result;
}

export function callValue(graph: Graph, value: Value, call: Call): void {
    const behaviour = graph.behaviourOf(value);
    if (value.kind === 'object' && value.body) {
        enter(graph, copyFor(graph, value.body, call), call, call.self);
    } else if (value.kind === 'unseen') {
        callUnseen(graph, call, value);
    } else if (behaviour?.call && (call.depth ?? 0) < MAX_CALLBACK_DEPTH) {
        behaviour.call(graph, call, value);
    } else if (value.kind === 'modelled') {
        callOutOfSight(graph, call, ECHO);
    }
    // Anything else is no function, so that it reaches this call is a flow that cannot happen.
}

function callUnseen(graph: Graph, call: Call, callee: Unseen, access?: Access): void {
    if (graph.ask((library) => library.callUnseen?.(graph, call, callee, access))) {
        return;
    }
    const plain = untyped(callee);
    // A callback gets what its declared type says.
    paramsOf(callee.type)
        .slice(0, call.args.length)
        .forEach((param, i) => {
            const args = paramsOf(param).map((type) => graph.holding(withType(graph, callee, type) ?? plain));
            if (args.length > 0) {
                once(call, `${callee.source} callback ${i}`, () => callBack(graph, call, call.args[i], args));
            }
        });
    escapeArguments(
        graph,
        call,
        call.renders && callee.source === 'foreign' ? exitAt(call, 'carrier') : exitInto(call, callee),
    );
    const returns = callee.type?.kind === 'function' ? callee.type.result() : undefined;
    graph.add(call.result, withType(graph, callee, returns) ?? plain);
}

/** The first caller gets the function itself. */
function copyFor(graph: Graph, body: Body, call: Call): Body {
    const { copies = 0 } = call;
    const size = body.place.node.end! - body.place.node.start!;
    if (!body.copy || !body.called || copies >= MAX_COPY_DEPTH || call.isNew || call.depth || graph.copyBudget < size) {
        return body;
    }
    graph.copyBudget -= size;
    graph.copied.add(body.place.node);
    return body.copy(copies + 1);
}

function enter(graph: Graph, body: Body, call: Call, self: Slot | undefined): void {
    body.called = true;
    body.fewestArguments = Math.min(body.fewestArguments, call.spread ? 0 : call.args.length);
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
    if (self && body.readsSelf) {
        graph.flow(self, body.self);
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
    if (graph.ask((library) => library.callAnyMethod?.(graph, access, call))) {
        return call.result;
    }
    graph.calls.push({ call, targets: receiver, access });
    let methods: Slot | undefined;
    eachInherited(graph, access, receiver, (value) => {
        if ((name === 'call' || name === 'apply' || name === 'bind') && isCallable(graph, value)) {
            call.reached = true;
            callIndirectly(graph, name, value, call);
            return true;
        }
        if (value.kind !== 'object') {
            call.reached = true;
            return methodOfValue(graph, access, call, value);
        }
        if (!methods) {
            methods = new Slot();
            graph.each(methods, (method) => callOwnMethod(graph, access, call, method));
            graph.calls.push({ call, targets: methods, access });
        }
        return ownProperty(graph, access, value, methods);
    });
    return call.result;
}

function callOwnMethod(graph: Graph, access: Access, call: Call, method: Value): void {
    if (method.kind === 'unseen') {
        callUnseen(graph, call, method, access);
    } else if (method.kind === 'object' && method.body?.readsSelf && call.self === access.receiver) {
        once(call, 'bound', () => graph.each(access.receiver, (value) => bindMethods(graph, access, value)));
        enter(graph, copyFor(graph, method.body, call), call, method.body.self);
    } else {
        callValue(graph, method, call);
    }
}

const makeBound = (): Map<Value, Set<string | undefined>> => new Map();

/** Makes an object the `this` of its own methods of that name, and not of those of whatever else a call is made on. */
function bindMethods(graph: Graph, access: Access, object: Value): void {
    const bound = graph.state(makeBound);
    if (object.kind !== 'object' || bound.get(object)?.has(access.name)) {
        return;
    }
    bound.set(object, (bound.get(object) ?? new Set<string | undefined>()).add(access.name));
    const methods = new Slot();
    eachInherited(
        graph,
        access,
        graph.holding(object),
        (holder) => holder.kind === 'object' && ownProperty(graph, access, holder, methods),
    );
    graph.each(methods, (method) => {
        if (method.kind === 'object' && method.body?.readsSelf) {
            graph.add(method.body.self, object);
        }
    });
}

function isCallable(graph: Graph, value: Value): boolean {
    return value.kind === 'object' ? !!value.body : !!graph.behaviourOf(value)?.call;
}

export function methodOfValue(graph: Graph, access: Access, call: Call, value: Value): void {
    const behaviour = graph.behaviourOf(value);
    if (behaviour?.callMethod) {
        return behaviour.callMethod(graph, access, call, value);
    }
    const method = value.kind === 'unseen' ? unseenMember(graph, value, access.name) : OTHER;
    return method.kind === 'unseen' ? callUnseen(graph, call, method, access) : callValue(graph, method, call);
}

function callIndirectly(graph: Graph, name: 'call' | 'apply' | 'bind', target: Value, call: Call): void {
    const self = call.args[0];
    if (name === 'bind' && call.args.length > 1) {
        escapeValue(graph, target, exitAt(call, 'carrier'));
        callOutOfSight(graph, call, ECHO);
    } else if (name === 'bind') {
        if (self && target.kind === 'object') {
            graph.flow(self, target.body!.self);
        } else if (self) {
            escapeArguments(graph, call, exitAt(call, 'carrier'));
        }
        graph.add(call.result, target);
    } else {
        const listed = name === 'call' && (call.args.length > 1 || !call.spread);
        const inner = once(call, name, (): Call => {
            const rest = listed
                ? { args: call.args.slice(1), argNodes: call.argNodes.slice(1) }
                : { args: [itemsOf(graph, call, argument(call, 1))], argNodes: [], spread: true };
            return { ...call, made: undefined, self, borrowed: true, ...rest };
        });
        callValue(graph, target, inner);
    }
}
