import { callBack } from './calls';
import { callUnseen } from './escapes';
import type { Graph } from './graph';
import { itemsOf, readIndirectly, writeProperty } from './members';
import {
    argument,
    BIGINT,
    Collection,
    DATE,
    named,
    NUMBER,
    ObjectValue,
    OTHER,
    PLAIN_VALUE,
    Slot,
    STRING,
    UNKNOWN,
    type Call,
    type Value,
} from './values';

const MODELLED =
    /^(?:Array|Object|Promise|Map|Set|WeakMap|WeakSet|Math|Number|BigInt|String|Boolean|Date|JSON|Intl|isNaN|isFinite|parseInt|parseFloat|console|(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array)$/;
const UNRELATED =
    /^(?:document|process|Buffer|fetch|URL|URLSearchParams|Error|\w+Error|RegExp|Symbol|Headers|localStorage|sessionStorage|navigator|performance|TextDecoder|TextEncoder|__dirname|__filename)$/;

/** What a name that the file does not declare stands for. */
export function globalNamed(name: string | undefined): Value {
    switch (name) {
        case 'globalThis':
        case 'window':
        case 'self':
        case 'global':
            return named('global');
        // The script-tag bundle.
        case 'Arrow':
            return named('arrow');
        case 'NaN':
        case 'Infinity':
            return NUMBER;
        case undefined:
            return UNKNOWN;
        default:
            return MODELLED.test(name) ? named('global', name) : UNRELATED.test(name) ? OTHER : UNKNOWN;
    }
}

/** The functions of the language itself. */
export function callGlobal(graph: Graph, path: string, call: Call): void {
    const { args, result } = call;
    const useAll = (kind: 'number' | 'scalar' | 'opaque', gives: Value): void => {
        args.forEach((arg) => graph.use(arg, { kind, module: call.module, node: call.node }));
        graph.add(result, gives);
    };
    if (/^(?:Math\.\w+|Number|Date\.(?:UTC|now))$/.test(path)) {
        return useAll('number', NUMBER);
    }
    if (/^(?:isNaN|isFinite|Number\.is\w+)$/.test(path)) {
        return useAll('scalar', PLAIN_VALUE);
    }
    if (/^(?:(?:Number\.)?parse(?:Int|Float)|Date\.parse)$/.test(path)) {
        return useAll('opaque', NUMBER);
    }
    if (/^\w+\d\w*Array(?:\.from)?$/.test(path)) {
        return typedArray(graph, call);
    }
    if (/^\w+\d\w*Array\.of$/.test(path)) {
        return useAll('number', PLAIN_VALUE);
    }
    switch (path) {
        case 'Date':
            return useAll('number', DATE);
        case 'BigInt':
            return useAll('number', BIGINT);
        case 'String':
        case 'JSON.stringify':
            if (args.length === 1) {
                return useAll('opaque', STRING);
            }
            return callUnseen(graph, call, STRING);
        case 'Boolean':
        case 'Array.isArray':
        case 'Object.hasOwn':
        case 'Object.prototype.hasOwnProperty':
            return graph.add(result, PLAIN_VALUE);
        case 'Intl.DateTimeFormat':
        case 'Intl.NumberFormat':
            return graph.add(result, named('global', 'Intl'));
        case 'Intl.format':
        case 'Intl.formatToParts':
        case 'Intl.formatRange':
            return useAll('number', STRING);
        case 'JSON.parse':
            return callUnseen(graph, call, OTHER);
        default:
    }
    if (!callContainer(graph, path, call) && !callObject(graph, path, call)) {
        callUnseen(graph, call, OTHER);
    }
}

function argumentItems(graph: Graph, call: Call): Slot {
    return itemsOf(graph, call, argument(call, 0), call.spread ? undefined : call.argNodes[0]);
}

function typedArray(graph: Graph, call: Call): void {
    const items = argumentItems(graph, call);
    const stored =
        call.isNew || call.args.length < 2
            ? items
            : callBack(graph, call, call.args[1], [items, graph.holding(NUMBER)]);
    graph.use(stored, { kind: 'number', module: call.module, node: call.node });
    graph.add(call.result, PLAIN_VALUE);
}

function callContainer(graph: Graph, path: string, call: Call): boolean {
    const { args, result } = call;
    switch (path) {
        case 'Array':
        case 'Array.of':
            graph.add(result, graph.collection(...(path === 'Array' && args.length === 1 && !call.spread ? [] : args)));
            break;
        case 'Array.from':
        case 'Array.fromAsync': {
            // `{ length }` has no items.
            const items = call.argNodes[0]?.type === 'ObjectExpression' ? new Slot() : argumentItems(graph, call);
            graph.add(
                result,
                graph.collection(
                    args[1] ? callBack(graph, call, args[1], [items, graph.holding(NUMBER)], args[2]) : items,
                ),
            );
            break;
        }
        case 'Set':
        case 'WeakSet': {
            const set = graph.collection(argumentItems(graph, call));
            graph.use(set.items, { kind: 'scalar', module: call.module, node: call.node });
            graph.add(result, set);
            break;
        }
        case 'Map':
        case 'WeakMap': {
            const pairs = argumentItems(graph, call);
            const map = graph.collection(itemsOf(graph, call, pairs, undefined, 1));
            map.keys = itemsOf(graph, call, pairs, undefined, 0);
            graph.use(map.keys, { kind: 'scalar', module: call.module, node: call.node });
            graph.add(result, map);
            break;
        }
        case 'Promise':
            callBack(graph, call, argument(call, 0), [
                graph.holding({ kind: 'setter', target: result }),
                graph.holding(OTHER),
            ]);
            break;
        case 'Promise.resolve':
        case 'Promise.all':
            graph.flow(argument(call, 0), result);
            break;
        case 'Promise.race':
        case 'Promise.any':
            graph.flow(argumentItems(graph, call), result);
            break;
        case 'Promise.allSettled': {
            const outcome = new ObjectValue();
            graph.flow(argumentItems(graph, call), graph.property(outcome, 'value'));
            graph.add(result, graph.collection(graph.holding(outcome)));
            break;
        }
        default:
            return false;
    }
    return true;
}

function callObject(graph: Graph, path: string, call: Call): boolean {
    const { args, result } = call;
    const first = argument(call, 0);
    const strings = (): Collection => graph.collection(graph.holding(STRING));
    switch (path) {
        case 'Object.freeze':
        case 'Object.seal':
            graph.flow(first, result);
            break;
        case 'Object.keys':
        case 'Object.getOwnPropertyNames':
            graph.add(result, strings());
            break;
        case 'Object.values':
            graph.add(result, graph.collection(readIndirectly(graph, call, first)));
            break;
        case 'Object.entries':
            graph.add(
                result,
                graph.collection(
                    graph.holding(graph.tuple([graph.holding(STRING), readIndirectly(graph, call, first)])),
                ),
            );
            break;
        case 'Object.fromEntries':
        case 'Object.create': {
            const object = new ObjectValue();
            if (path === 'Object.create') {
                graph.flow(first, object.inherited);
                args.slice(1).forEach((arg) => graph.escape(arg, call));
            } else {
                const pairs = argumentItems(graph, call);
                graph.use(itemsOf(graph, call, pairs, undefined, 0), {
                    kind: 'opaque',
                    module: call.module,
                    node: call.node,
                });
                graph.flow(itemsOf(graph, call, pairs, undefined, 1), object.computed);
            }
            graph.add(result, object);
            break;
        }
        case 'Object.assign':
            graph.each(first, (target) =>
                args
                    .slice(1)
                    .forEach((source) =>
                        target.kind === 'object' ? copyInto(graph, source, target) : graph.escape(source, call),
                    ),
            );
            graph.each(first, (target) => target.kind === 'arrow' && graph.escape(graph.holding(target), call));
            graph.flow(first, result);
            break;
        case 'Object.defineProperty':
            defineProperty(graph, call);
            break;
        default:
            return false;
    }
    return true;
}

/** Unlike a prototype, what is assigned replaces the target's own properties. */
function copyInto(graph: Graph, source: Slot, target: ObjectValue): void {
    graph.flow(source, target.inherited);
    graph.each(source, (value) => {
        if (value.kind === 'object' && value !== target) {
            graph.eachProperty(
                value,
                (name, slot) => target.own.has(name) && graph.flow(slot, graph.property(target, name)),
            );
        }
    });
}

function defineProperty(graph: Graph, call: Call): void {
    const { module, node } = call;
    const [target, descriptor] = [argument(call, 0), argument(call, 2)];
    const values = readIndirectly(graph, call, descriptor, 'value');
    graph.flow(callBack(graph, call, readIndirectly(graph, call, descriptor, 'get'), [], target), values);
    callBack(graph, call, readIndirectly(graph, call, descriptor, 'set'), [graph.holding(UNKNOWN)], target);
    writeProperty(graph, { module, node }, target, module.scopes.constantOf(call.argNodes[1])?.toString(), values);
    graph.flow(target, call.result);
}
