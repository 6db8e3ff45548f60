import { callBack } from '../../engine/calls';
import { writeProperty } from '../../engine/members';
import {
    BIGINT,
    DATE,
    ECHO,
    NUMBER,
    OTHER,
    PLAIN_VALUE,
    STRING,
    UNKNOWN,
    type Slot,
    type Use,
    type Value,
} from '../../engine/values';
import type { Rule, Site } from '../site';
import { named, type Table } from '../table';

const MODELLED =
    /^(?:Array|Object|Promise|Map|Set|WeakMap|WeakSet|WeakRef|Math|Number|BigInt|String|Boolean|Date|JSON|Intl|isNaN|isFinite|parseInt|parseFloat|console|(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array|set(?:Timeout|Interval|Immediate)|queueMicrotask|requestAnimationFrame|structuredClone)$/;
const UNRELATED =
    /^(?:document|process|Buffer|fetch|URL|URLSearchParams|Error|\w+Error|RegExp|Symbol|Headers|localStorage|sessionStorage|navigator|performance|TextDecoder|TextEncoder|AbortController|ArrayBuffer|DataView|Blob|File|crypto|clear(?:Timeout|Interval)|__dirname|__filename)$/;

/** Every argument is used in one way. */
function uses(kind: Use['kind'], result: Value): Rule {
    return (site) => {
        site.call.args.forEach((arg) => site.use(arg, kind));
        return result;
    };
}

function typedArray(site: Site): Value {
    const items = site.itemsOfArg(0);
    const mapped = !site.call.isNew && site.call.args.length > 1;
    site.use(mapped ? site.run(site.arg(1), items, NUMBER) : items, 'number');
    return PLAIN_VALUE;
}

function arrayFrom(site: Site): Value {
    const { graph, call } = site;
    // `{ length }` has no items.
    const items = call.argNodes[0]?.type === 'ObjectExpression' ? site.any() : site.itemsOfArg(0);
    const [, map, self] = call.args;
    return site.list(map ? callBack(graph, call, map, [items, graph.holding(NUMBER)], self) : items);
}

function resolvers(site: Site, promise: Slot): { resolve: Value; reject: Value } {
    return { resolve: site.closure((resolve) => resolve.flow(resolve.arg(0), promise)), reject: OTHER };
}

function assign(site: Site): Slot {
    const sources = site.any(...site.call.args.slice(1).map((_, i) => site.copyOfArg(i + 1)));
    // The sources are merged first, so that the cost is their number plus that of the targets, and not the product.
    const merged = site.object();
    site.assign(merged, sources);
    site.graph.each(site.arg(0), (target) => {
        if (target.kind === 'object') {
            site.assign(target, site.any(merged));
        } else {
            site.escape(sources, 'stranger');
            site.escape(target.kind === 'modelled' ? target : OTHER);
        }
    });
    return site.arg(0);
}

function defineProperty(site: Site): Slot {
    const { graph, call } = site;
    const [target, descriptor] = [site.arg(0), site.arg(2)];
    const values = site.any(
        site.get(descriptor, 'value'),
        callBack(graph, call, site.get(descriptor, 'get'), [], target),
    );
    callBack(graph, call, site.get(descriptor, 'set'), [graph.holding(UNKNOWN)], target);
    writeProperty(graph, call, target, call.module.scopes.constantOf(call.argNodes[1])?.toString(), values);
    return target;
}

const FORMAT: Table = { functions: { 'format\\w*': uses('number', STRING), '.*': () => OTHER } };

const GLOBALS: Table = {
    global: true,
    functions: {
        'Math\\.\\w+|Number|Date\\.(?:UTC|now)': uses('number', NUMBER),
        'isNaN|isFinite|Number\\.is\\w+': uses('scalar', PLAIN_VALUE),
        '(?:Number\\.)?parse(?:Int|Float)|Date\\.parse': uses('opaque', NUMBER),
        'Date': uses('number', DATE),
        'BigInt': uses('number', BIGINT),
        'String': uses('opaque', STRING),
        'JSON\\.stringify': (site) => {
            site.use(site.arg(0), 'opaque');
            site.escape(site.arg(1));
            return STRING;
        },
        'console\\.\\w+': (site) => site.giveUp(OTHER, 'inspector'),
        'structuredClone': (site) => site.giveUp(ECHO),
        'Boolean|Array\\.isArray|Object\\.hasOwn|Object\\.prototype\\.hasOwnProperty': () => PLAIN_VALUE,
        'Object\\.prototype\\.toString': (site) => {
            site.use(site.call.self ?? OTHER, 'scalar');
            return STRING;
        },
        'Object\\.is': (site) => {
            site.compare(site.arg(0), site.arg(1));
            return PLAIN_VALUE;
        },
        'Intl\\.(?:DateTime|Number)Format': () => named(FORMAT),
        'set(?:Timeout|Interval|Immediate)|queueMicrotask|requestAnimationFrame': (site) => {
            site.run(site.arg(0), site.any(...site.call.args.slice(1)), ...site.call.args.slice(3));
            return OTHER;
        },

        '\\w+\\d\\w*Array(?:\\.from)?': typedArray,
        '\\w+\\d\\w*Array\\.of': uses('number', PLAIN_VALUE),
        'Array': (site) => site.list(...(site.call.args.length === 1 && !site.call.spread ? [] : site.call.args)),
        'Array\\.of': (site) => site.list(...site.call.args),
        'Array\\.from(?:Async)?': arrayFrom,
        '(?:Weak)?Set': (site) => {
            const set = site.list(site.itemsOfArg(0));
            site.use(set.items, 'identity', set.items);
            return set;
        },
        '(?:Weak)?Map': (site) => {
            const pairs = site.itemsOfArg(0);
            const map = site.list(site.items(pairs, 1));
            map.keys = site.items(pairs, 0);
            site.use(map.keys, 'identity', map.keys);
            return map;
        },

        'WeakRef': (site) => site.object({ deref: site.closure(() => site.arg(0)) }),

        'Promise': (site) => void site.run(site.arg(0), ...Object.values(resolvers(site, site.call.result))),
        'Promise\\.withResolvers': (site) => {
            const promise = site.any();
            return site.object({ promise, ...resolvers(site, promise) });
        },
        'Promise\\.(?:resolve|all)|Object\\.(?:freeze|seal)': (site) => site.arg(0),
        'Promise\\.(?:race|any)': (site) => site.itemsOfArg(0),
        'Promise\\.allSettled': (site) => site.list(site.object({ value: site.itemsOfArg(0) })),

        'Object\\.(?:keys|getOwnPropertyNames)': (site) => site.list(STRING),
        'Object\\.values': (site) => site.list(site.get(site.copyOfArg(0))),
        'Object\\.entries': (site) => site.list(site.tuple(STRING, site.get(site.copyOfArg(0)))),
        'Object\\.fromEntries': (site) => {
            const [pairs, object] = [site.itemsOfArg(0), site.object()];
            site.use(site.items(pairs, 0), 'opaque');
            site.flow(site.items(pairs, 1), object.computed);
            return object;
        },
        'Object\\.create': (site) => {
            const object = site.object();
            site.flow(site.arg(0), object.inherited);
            site.escape(site.arg(1));
            return object;
        },
        'Object\\.assign': assign,
        'Object\\.defineProperty': defineProperty,

        '.*': (site) => {
            site.escape(site.call.borrowed ? (site.call.self ?? OTHER) : OTHER);
            return site.giveUp(OTHER);
        },
    },
};

/** What a name that the file does not declare stands for, if the language or the platform has it. */
export function globalNamed(name: string): Value | undefined {
    if (/^(?:globalThis|window|self|global)$/.test(name)) {
        return named(GLOBALS);
    }
    if (name === 'NaN' || name === 'Infinity') {
        return NUMBER;
    }
    return MODELLED.test(name) ? named(GLOBALS, name) : UNRELATED.test(name) ? OTHER : undefined;
}
