import { callBack } from './calls';
import { callUnseen, escapeValue } from './escapes';
import type { Graph } from './graph';
import { itemsOf, store } from './members';
import {
    argument,
    Collection,
    NUMBER,
    ObjectValue,
    once,
    PLAIN_VALUE,
    Slot,
    STRING,
    UNKNOWN,
    type Access,
    type Call,
} from './values';

/** All the collections that one call is made on. */
interface Receivers {
    readonly selves: Slot;
    readonly items: Slot;
    readonly keys: Slot;
}

/** A method of an array, a set, a map or an iterator. */
export function collectionMethod(graph: Graph, access: Access, call: Call, collection: Collection): void {
    const receivers = once(call, 'receivers', (): Receivers => {
        const made = { selves: new Slot(), items: new Slot(), keys: new Slot() };
        readingMethod(graph, access.name, call, made);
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
            return call.args.forEach((arg) => store(graph, collection, arg));
        case 'fill':
            return store(graph, collection, argument(call, 0));
        case 'set':
            if (collection.keys) {
                graph.flow(argument(call, 0), collection.keys);
            }
            return store(graph, collection, argument(call, 1));
        case 'unshift':
        case 'splice':
        case 'shift':
        case 'sort':
        case 'reverse':
        case 'copyWithin':
            if (name === 'unshift' || name === 'splice') {
                call.args
                    .slice(name === 'splice' && !call.spread ? 2 : 0)
                    .forEach((arg) => store(graph, collection, arg));
            }
            return collection.positions && graph.flow(collection.items, collection.added);
        default:
    }
}

/** What `flat` and `concat` keep of a slot: the items of the arrays in it, and the rest as it is. */
function flattened(graph: Graph, call: Call, slot: Slot, into: Slot, spreadsVectors: boolean): void {
    graph.each(slot, (value) => {
        if (value.kind === 'collection') {
            graph.flow(value.items, into);
        }
        // `concat` spreads a Vector or a Table by index, which neither has.
        if (spreadsVectors && value.kind === 'arrow' && value.shape === 'vector') {
            escapeValue(graph, value, call);
        }
        if (value.kind !== 'collection' || value.keys) {
            graph.add(into, value);
        }
    });
}

function readingMethod(graph: Graph, name: string | undefined, call: Call, { selves, items, keys }: Receivers): void {
    const { result } = call;
    const give = (...sources: Slot[]): Collection => {
        const collection = graph.collection(...sources);
        graph.add(result, collection);
        return collection;
    };
    const callback = (...args: Slot[]): Slot => callBack(graph, call, argument(call, 0), args, call.args[1]);
    const compare = (...slots: Slot[]): void => slots.forEach((slot) => graph.use(slot, { ...call, kind: 'scalar' }));
    switch (name) {
        case 'map':
            give(callback(items, keys, selves));
            break;
        case 'flatMap':
            flattened(graph, call, callback(items, keys, selves), give().items, false);
            break;
        case 'flat': {
            const flat = give(items).items;
            flattened(graph, call, flat, flat, false);
            break;
        }
        case 'concat': {
            const joined = give(items).items;
            call.args.forEach((arg) => flattened(graph, call, arg, joined, true));
            break;
        }
        case 'filter':
            callback(items, keys, selves);
            give(items);
            break;
        case 'find':
        case 'findLast':
            callback(items, keys, selves);
            graph.flow(items, result);
            break;
        case 'forEach':
        case 'some':
        case 'every':
        case 'findIndex':
        case 'findLastIndex':
            callback(items, keys, selves);
            graph.add(result, PLAIN_VALUE);
            break;
        case 'reduce':
        case 'reduceRight': {
            const total = new Slot();
            graph.flow(call.args[1] ?? items, total);
            graph.flow(callBack(graph, call, argument(call, 0), [total, items, keys, selves]), total);
            graph.flow(total, result);
            break;
        }
        case 'sort':
        case 'toSorted':
            // Without a comparator, the items are sorted as text.
            graph.use(call.args.length > 0 ? callback(items, items) : items, { ...call, kind: 'opaque' });
            if (name === 'sort') {
                graph.flow(selves, result);
            } else {
                give(items);
            }
            break;
        case 'slice':
        case 'splice':
        case 'toReversed':
        case 'values':
        case 'take':
        case 'drop':
        case 'toArray':
            give(items);
            break;
        case 'with':
        case 'toSpliced':
            give(items, ...call.args.slice(1));
            break;
        case 'keys': {
            // The keys of a Set are its items.
            const given = give(keys).items;
            graph.each(selves, (self) => self.kind === 'collection' && !self.keys && graph.flow(self.items, given));
            break;
        }
        case 'entries':
            give(graph.holding(graph.tuple([keys, items])));
            break;
        case '@@iterator':
        case '@@asyncIterator':
            give(itemsOf(graph, call, selves));
            break;
        case 'at':
        case 'pop':
        case 'shift':
            graph.flow(items, result);
            break;
        case 'get':
            compare(argument(call, 0));
            graph.flow(items, result);
            break;
        case 'set':
        case 'add':
            compare(argument(call, 0));
            graph.flow(selves, result);
            break;
        case 'reverse':
        case 'fill':
        case 'copyWithin':
            graph.flow(selves, result);
            break;
        case 'includes':
        case 'indexOf':
        case 'lastIndexOf':
        case 'has':
        case 'delete':
            compare(argument(call, 0), keys);
            graph.each(selves, (self) => self.kind === 'collection' && !self.keys && compare(self.items));
            graph.add(result, PLAIN_VALUE);
            break;
        case 'push':
        case 'unshift':
        case 'clear':
            graph.add(result, NUMBER);
            break;
        case 'join':
        case 'toString':
            graph.use(items, { ...call, kind: 'opaque' });
            graph.add(result, STRING);
            break;
        case 'next':
        case 'return':
            call.args.forEach((arg) => graph.escape(arg, call));
            graph.add(result, iteratorResult(graph, items));
            break;
        default:
            graph.escape(selves, call);
            callUnseen(graph, call, UNKNOWN);
    }
}

/** The `{ value, done }` that `next()` gives. */
export function iteratorResult(graph: Graph, items: Slot): ObjectValue {
    const step = new ObjectValue();
    graph.flow(items, graph.property(step, 'value'));
    graph.add(graph.property(step, 'done'), PLAIN_VALUE);
    return step;
}
