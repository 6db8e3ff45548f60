import type * as t from '@babel/types';

import { isCall, isMember, isNullish, lastName, unwrap, type Invocation } from '../../syntax/nodes';
import { callBack, callEach, callMethod } from '../engine/calls';
import { escapeSlot } from '../engine/escapes';
import { exitAt, Slot, type Call } from '../engine/values';
import { interop, load } from './imports';
import type { Walker } from './walker';

const INTEROP =
    /^_*(?:import(?:Star|Default)|toESM|interopRequire(?:Wildcard|Default)|interopNamespace(?:Default|Compat)?|interopDefault\w*|interop_require_(?:wildcard|default))\d?$/;
const ASYNC_HELPER = /^_*(?:awaiter|async)\d?$/;

function callOf(walker: Walker, node: Invocation, name: string, result: Slot, self?: Slot): Call {
    const args = node.arguments.map((arg) =>
        arg.type === 'SpreadElement' ? walker.items(arg.argument) : walker.value(arg),
    );
    const from = node.arguments.findIndex(({ type }) => type === 'SpreadElement');
    const spread = from >= 0;
    if (spread) {
        const rest = new Slot();
        args.splice(from, args.length, rest).forEach((arg) => walker.graph.flow(arg, rest));
    }
    const argNodes = spread ? node.arguments.slice(0, from + 1) : node.arguments;
    const isNew = node.type === 'NewExpression';
    const copies = walker.frame.copy?.depth;
    const call = { module: walker.module, node, args, argNodes, spread, isNew, self, result, reached: false, copies };
    walker.graph.libraries.forEach((library) => library.onCall?.(walker.graph, call, name));
    return call;
}

/** What a call or a `new` may evaluate to. */
export function invocationValue(walker: Walker, node: Invocation): Slot {
    const { graph, module } = walker;
    const callee = unwrap(node.callee);
    const name =
        callee.type === 'Identifier' || isMember(callee) || callee.type === 'SequenceExpression'
            ? (lastName(callee) ?? '')
            : '';
    const maker =
        callee.type === 'Identifier' && node.arguments.length === 1 ? module.scopes.initializerOf(callee) : callee;
    const isRequire =
        (callee.type === 'Identifier' && /^_*require$/.test(name)) ||
        (isCall(maker) && lastName(maker) === 'createRequire');
    if (callee.type === 'Import' || isRequire) {
        const loaded = load(graph, module, node.arguments[0]);
        return callee.type === 'Import' ? interop(graph, module, node, loaded) : loaded;
    }
    return compiledHelper(walker, node, name) ?? invoke(walker, node, callee, name);
}

function invoke(walker: Walker, node: Invocation, callee: t.Node, name: string): Slot {
    const { graph, module, frame } = walker;
    const place = walker.place(node);
    if (isMember(callee) && node.type !== 'NewExpression') {
        const access = walker.access(callee, 'method', node);
        const self = callee.object.type === 'Super' ? walker.self() : access.receiver;
        return callMethod(graph, access, callOf(walker, node, name, access.result, self));
    }
    const call = callOf(walker, node, name, new Slot(place));
    if (callee.type === 'Super') {
        callEach(graph, frame.base ?? new Slot(), { ...call, self: walker.self() });
        if (frame.instance) {
            graph.flow(call.result, frame.instance.inherited);
        }
        return frame.self;
    }
    if (name === 'eval') {
        module.scopes
            .visibleAt(node)
            .forEach((variable) => escapeSlot(graph, walker.slotOf(variable), exitAt(place, 'importer')));
    }
    return callEach(graph, walker.value(callee), call);
}

/** The helpers that TypeScript, Babel and esbuild emit, taken at their word. */
function compiledHelper(walker: Walker, node: Invocation, name: string): Slot | undefined {
    const { graph, module } = walker;
    const [first, second] = node.arguments;
    const last = node.arguments.at(-1);
    if (first && INTEROP.test(name)) {
        return interop(graph, module, node, walker.value(first));
    }
    if (first && second && name === '__exportStar') {
        graph.flow(walker.value(first), walker.exports.inherited);
        return new Slot();
    }
    if (
        ASYNC_HELPER.test(name) &&
        last?.type === 'FunctionExpression' &&
        last.generator &&
        second &&
        isNullish(second)
    ) {
        return callBack(graph, walker.place(node), walker.value(last), [], walker.value(first));
    }
    return undefined;
}
