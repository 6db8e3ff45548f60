import type * as t from '@babel/types';

import { isCall, isMember, isNullish, lastName, unwrap, type Invocation } from '../syntax/nodes';
import { noteDeclarations } from './arrivals';
import { callBack, callEach, callMethod } from './calls';
import { leavesOf, UNKNOWN_TYPE } from './column-types';
import { columnTypes, fieldTypes } from './declared-types';
import { accessOf } from './expressions';
import { interop, load } from './imports';
import { Slot, type Call } from './values';
import type { Walker } from './walker';

const INTEROP =
    /^_*(?:import(?:Star|Default)|toESM|interopRequire(?:Wildcard|Default)|interopNamespace(?:Default|Compat)?|interopDefault\w*|interop_require_(?:wildcard|default))\d?$/;
const ASYNC_HELPER = /^_*(?:awaiter|async)\d?$/;

function callOf(walker: Walker, node: Invocation, result: Slot, self?: Slot): Call {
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
    return {
        module: walker.module,
        node,
        args,
        argNodes,
        spread,
        isNew,
        self,
        result,
        reached: false,
        escaped: false,
        made: undefined,
    };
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
    const special = compiledHelper(walker, node, name);
    if (special) {
        return special;
    }
    const result = invoke(walker, node, callee, name);
    // These names are DuckDB-WASM's, however it was loaded.
    if (name === 'createDuckDB' || name === 'AsyncDuckDB') {
        result.declared = { kind: 'connection' };
    }
    if (name === 'toArrow' && module.around.projectUsesArrow) {
        walker.evidenceOf(result).stated = 'table';
    }
    // A type argument such as `<{ at: Timestamp }>` describes the data that comes back.
    const [argument] = node.typeParameters?.params ?? [];
    const types = argument && [...fieldTypes(argument, module), ...columnTypes(argument, module)];
    if (types) {
        graph.each(result, (value) => value.kind === 'arrow' && noteDeclarations(value.column.origin, types));
    }
    return result;
}

function invoke(walker: Walker, node: Invocation, callee: t.Node, name: string): Slot {
    const { graph, module, frame } = walker;
    const place = walker.place(node);
    if (isMember(callee) && node.type !== 'NewExpression') {
        const access = accessOf(walker, callee, 'method', node);
        // With such a type argument, `query` gives a table whatever it is called on.
        const types = name === 'query' ? fieldTypes(node.typeParameters?.params[0], module) : UNKNOWN_TYPE;
        if (leavesOf(types).some(({ kind }) => kind !== 'unknown')) {
            access.result.declared = { kind: 'arrow', shape: 'table', types };
        }
        const self = callee.object.type === 'Super' ? frame.self : access.receiver;
        return callMethod(graph, access, callOf(walker, node, access.result, self));
    }
    const call = callOf(walker, node, new Slot(place));
    if (callee.type === 'Super') {
        callEach(graph, frame.base ?? new Slot(), { ...call, self: frame.self });
        if (frame.instance) {
            graph.flow(call.result, frame.instance.inherited);
        }
        return frame.self;
    }
    if (
        /^isArrow(?:Table|Vector|RecordBatch)$/.test(name) &&
        node.arguments[0] &&
        module.scopes.variableOf(node.arguments[0])
    ) {
        walker.evidenceOf(call.args[0]).stated ??= name.endsWith('Vector') ? 'vector' : 'table';
    }
    if (name === 'eval') {
        module.scopes
            .visibleAt(node)
            .forEach((variable) => graph.escape(walker.slotOf(variable), { ...place, exported: true }));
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
