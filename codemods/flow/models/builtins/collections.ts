import { callBack } from '../../engine/calls';
import { escapeValue } from '../../engine/escapes';
import type { Behaviour, Graph } from '../../engine/graph';
import { extrasOf, itemAt, ownProperty, store } from '../../engine/members';
import {
    argument,
    ECHO,
    exitAt,
    NUMBER,
    once,
    OTHER,
    PLAIN_VALUE,
    Slot,
    STRING,
    type Access,
    type Call,
    type Collection,
} from '../../engine/values';
import { Site, type Given } from '../site';

/** All the collections that one call is made on. */
interface Receivers {
    readonly selves: Slot;
    readonly items: Slot;
    readonly keys: Slot;
}

function collectionMethod(graph: Graph, access: Access, call: Call, collection: Collection): void {
    const receivers = once(call, 'receivers', (): Receivers => {
        const made = { selves: new Slot(), items: new Slot(), keys: new Slot() };
        new Site(graph, call).apply((site) => readingMethod(access.name)(site, made));
        return made;
    });
    graph.add(receivers.selves, collection);
    graph.flow(collection.items, receivers.items);
    if (collection.keys) {
        graph.flow(collection.keys, receivers.keys);
    } else {
        graph.add(receivers.keys, NUMBER);
    }
    changingMethod(graph, access.name, call, collection);
}

function changingMethod(graph: Graph, name: string | undefined, call: Call, collection: Collection): void {
    switch (name) {
        case 'push':
        case 'add':
            return call.args.forEach((arg) => store(graph, call, collection, arg));
        case 'fill':
            return store(graph, call, collection, argument(call, 0));
        case 'set':
            if (collection.keys) {
                graph.flow(argument(call, 0), collection.keys);
            }
            return store(graph, call, collection, argument(call, 1));
        case 'unshift':
        case 'splice':
        case 'shift':
        case 'sort':
        case 'reverse':
        case 'copyWithin':
            if (name === 'unshift' || name === 'splice') {
                call.args
                    .slice(name === 'splice' && !call.spread ? 2 : 0)
                    .forEach((arg) => store(graph, call, collection, arg));
            }
            return collection.positions && graph.flow(collection.items, collection.added);
        default:
    }
}

/** What `flat` and `concat` keep of a slot: the items of the arrays in it, and the rest as it is. */
function flatten(site: Site, slot: Slot, into: Collection): Collection {
    site.graph.each(slot, (value) => {
        if (value.kind === 'collection') {
            site.flow(value.items, into.items);
        }
        if (value.kind !== 'collection' || value.keys) {
            site.flow(value, into.items);
        }
    });
    return into;
}

function visit({ graph, call }: Site, { items, keys, selves }: Receivers): Slot {
    return callBack(graph, call, argument(call, 0), [items, keys, selves], call.args[1]);
}

/** Without a comparator, the items are sorted as text. */
function sort(site: Site, { items }: Receivers): void {
    site.use(site.call.args.length > 0 ? site.run(site.arg(0), items, items) : items, 'opaque');
}

/** The keys of a Map, and the items of anything else. */
function searched(site: Site, { selves }: Receivers): Slot {
    const slot = new Slot();
    site.graph.each(selves, (self) => self.kind === 'collection' && site.flow(self.keys ?? self.items, slot));
    return slot;
}

type Method = (site: Site, on: Receivers) => Given;

/** A method that does one thing, and gives another. */
function after(effect: (site: Site, on: Receivers) => unknown, method: Method): Method {
    return (site, on) => {
        effect(site, on);
        return method(site, on);
    };
}

const copy: Method = (site, { items }) => site.list(items);
const item: Method = (_, { items }) => items;
const self: Method = (_, { selves }) => selves;
const search = (site: Site, on: Receivers): void => site.compare(site.arg(0), searched(site, on));

/** What each method gives. A key lists names that do the same. */
const READING: Readonly<Record<string, Method>> = {
    'map': (site, on) => site.list(visit(site, on)),
    'flatMap': (site, on) => flatten(site, visit(site, on), site.list()),
    'flat': (site, { items }) => {
        const flat = site.list(items);
        return flatten(site, flat.items, flat);
    },
    'concat': (site, { items }) => flatten(site, site.any(...site.call.args), site.list(items)),
    'filter': after(visit, copy),
    'find findLast': after(visit, item),
    'forEach some every findIndex findLastIndex': after(visit, () => PLAIN_VALUE),
    'reduce reduceRight': (site, { items, keys, selves }) => {
        const total = site.any(site.call.args[1] ?? items);
        site.flow(site.run(site.arg(0), total, items, keys, selves), total);
        return total;
    },
    'sort': after(sort, self),
    'toSorted': after(sort, copy),
    'slice splice toReversed values take drop toArray': copy,
    'with toSpliced': (site, { items }) => site.list(items, ...site.call.args.slice(1)),
    'keys': (site, on) => site.list(on.keys, searched(site, on)),
    'entries': (site, { keys, items }) => site.list(site.tuple(keys, items)),
    '@@iterator @@asyncIterator': (site, { selves }) => site.list(site.items(selves)),
    'at pop shift': item,
    'get': after(search, item),
    'set add': after(search, self),
    'reverse fill copyWithin': self,
    'includes indexOf lastIndexOf has delete': after(search, () => PLAIN_VALUE),
    'push unshift clear': () => NUMBER,
    'join toString': (site, { items }) => {
        site.use(items, 'opaque');
        return STRING;
    },
    'next return': (site, { items }) => {
        site.giveUp(OTHER);
        return site.object({ value: items, done: PLAIN_VALUE });
    },
};

const METHODS = new Map(
    Object.entries(READING).flatMap(([names, method]) => names.split(' ').map((name) => [name, method] as const)),
);

function readingMethod(name: string | undefined): Method {
    const unknown: Method = (site, { selves }) => {
        site.escape(selves);
        return site.giveUp(ECHO);
    };
    return METHODS.get(name ?? '') ?? unknown;
}

function collectionProperty(graph: Graph, access: Access, collection: Collection): void {
    const { name, result } = access;
    if (name === 'length' || name === 'size') {
        graph.add(result, NUMBER);
    } else if (name === undefined || /^\d+$/.test(name)) {
        itemAt(graph, collection, name === undefined ? undefined : Number(name), result);
    } else if (METHODS.has(name) || name === 'constructor') {
        // A method that is taken off the collection can be called anywhere.
        if (name !== 'constructor') {
            escapeValue(graph, collection, exitAt(access, 'carrier'));
        }
        graph.add(result, OTHER);
    } else {
        ownProperty(graph, access, extrasOf(graph, collection), result);
    }
}

/** An array, a set, a map or an iterator. */
export const COLLECTION: Behaviour<Collection> = { read: collectionProperty, callMethod: collectionMethod };
