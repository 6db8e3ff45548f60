import type { Place } from '../syntax/module';
import { valueOfType } from './arrivals';
import { arrowItems, arrowProperty, arrowWrite } from './arrow-members';
import { escapeValue } from './escapes';
import type { Graph } from './graph';
import { memberOfNamed } from './libraries';
import {
    FOREIGN,
    NUMBER,
    ObjectValue,
    OTHER,
    PLAIN_VALUE,
    SETTLED,
    Slot,
    STRING,
    UNKNOWN,
    type Access,
    type Collection,
    type Value,
} from './values';

/** Flows a property of each value of `access.receiver` to `access.result`. */
export function readProperty(graph: Graph, access: Access): Slot {
    let seen: Set<Value> | undefined;
    const visit = (value: Value): void => {
        if (value.kind !== 'object') {
            propertyOfValue(graph, access, value);
        } else if (!seen?.has(value)) {
            (seen ??= new Set()).add(value);
            if (!ownProperty(graph, access, value, access.result)) {
                graph.each(value.inherited, visit);
            }
        }
    };
    graph.each(access.receiver, visit);
    return access.result;
}

/** A property that the code does not spell out, as in a pattern's rest or `Object.values`. */
export function readIndirectly(graph: Graph, { module, node }: Place, receiver: Slot, name?: string): Slot {
    return readProperty(graph, { form: 'indirect', module, node, receiver, name, result: new Slot() });
}

/** Flows what the object itself has under the name to `result`. True if that hides what it inherits. */
export function ownProperty(graph: Graph, { name, module }: Access, object: ObjectValue, result: Slot): boolean {
    graph.flow(object.computed, result);
    if (name === undefined) {
        graph.eachProperty(object, (_, slot) => graph.flow(slot, result));
        return false;
    }
    if (object.exported && object.exported.module !== module) {
        object.exported.read.add(name);
    }
    graph.flow(graph.property(object, name), result);
    return object.own.has(name);
}

/** What a member of a value from out of sight is. */
export function unseenMember(value: Value): Value {
    if (value === FOREIGN || value === SETTLED) {
        return value;
    }
    return value === UNKNOWN || value.kind === 'typed' || value.kind === 'arrow' ? UNKNOWN : OTHER;
}

export function typedMember(graph: Graph, value: Value, name: string | undefined): Value {
    const members = value.kind === 'typed' && value.type.kind === 'object' ? value.type.members : undefined;
    const member = members?.get(name) ?? members?.get(undefined);
    return (member && valueOfType(graph, member())) ?? unseenMember(value);
}

function propertyOfValue(graph: Graph, access: Access, value: Exclude<Value, ObjectValue>): void {
    const { name, result } = access;
    switch (value.kind) {
        case 'arrow':
            return arrowProperty(graph, access, value);
        case 'named':
            return graph.add(result, memberOfNamed(value, name));
        case 'collection':
            return collectionProperty(graph, access, value);
        default:
            return graph.add(result, name === 'length' ? NUMBER : typedMember(graph, value, name));
    }
}

function collectionProperty(graph: Graph, access: Access, collection: Collection): void {
    const { name, result } = access;
    if (name === 'length' || name === 'size') {
        graph.add(result, NUMBER);
    } else if (name === undefined || /^\d+$/.test(name)) {
        itemAt(graph, collection, name === undefined ? undefined : Number(name), result);
    } else if (name in Array.prototype || name in Map.prototype || name === 'next' || name.startsWith('@@')) {
        // A method that is taken off the collection can be called anywhere.
        if (name !== 'constructor') {
            escapeValue(graph, collection, access);
        }
        graph.add(result, OTHER);
    } else {
        ownProperty(graph, access, extrasOf(graph, collection), result);
    }
}

function extrasOf(graph: Graph, collection: Collection): ObjectValue {
    if (!collection.extras) {
        collection.extras = new ObjectValue();
        const exit = graph.escaped.get(collection);
        if (exit) {
            escapeValue(graph, collection.extras, exit);
        }
    }
    return collection.extras;
}

function itemAt(graph: Graph, collection: Collection, index: number | undefined, result: Slot): void {
    const position = index === undefined ? undefined : collection.positions?.[index];
    graph.flow(position ?? collection.items, result);
    if (position) {
        graph.flow(collection.added, result);
    }
}

/** Adds to a collection, at no known position. */
export function store(graph: Graph, collection: Collection, values: Slot): void {
    collection.grows = true;
    graph.flow(values, collection.items);
    if (collection.positions) {
        graph.flow(values, collection.added);
    }
}

export function writeProperty(
    graph: Graph,
    place: Place,
    receiver: Slot,
    name: string | undefined,
    values: Slot,
): void {
    let escaped = false;
    graph.each(receiver, (value) => {
        if (value.kind === 'object') {
            graph.flow(values, name === undefined ? value.computed : graph.property(value, name));
            // A setter further up the prototype chain takes the value too.
            if (name !== undefined) {
                graph.each(value.inherited, (base) => feedSetter(graph, base, name, values, 4));
            }
        } else if (value.kind === 'collection') {
            if (name === undefined || /^\d+$/.test(name)) {
                store(graph, value, values);
            } else if (name !== 'length') {
                graph.flow(values, graph.property(extrasOf(graph, value), name));
            }
        } else {
            if (value.kind === 'arrow') {
                arrowWrite(value, place, name, values);
            }
            if (!escaped) {
                graph.escape(values, place);
            }
            escaped = true;
        }
    });
    // The write may also be to something that is in no slot, such as a property that nothing in sight sets.
    graph.writes.push({ module: place.module, node: place.node, receiver, values });
}

function feedSetter(graph: Graph, base: Value, name: string, values: Slot, depth: number): void {
    if (base.kind !== 'object' || depth === 0) {
        return;
    }
    if (base.own.has(name)) {
        graph.flow(values, graph.property(base, name));
    }
    graph.each(base.inherited, (next) => feedSetter(graph, next, name, values, depth - 1));
}

/** Flows what iterating over `access.receiver` gives to `access.result`: every item, or the one at `index`. */
export function readItems(graph: Graph, access: Access, index?: number): Slot {
    const { result } = access;
    graph.each(access.receiver, (value) => {
        if (value.kind === 'arrow') {
            arrowItems(graph, access, value);
        } else if (value.kind === 'collection' && value.keys) {
            graph.add(result, (value.entry ??= graph.tuple([value.keys, value.items])));
        } else if (value.kind === 'collection') {
            itemAt(graph, value, index, result);
        } else if (value.kind === 'object') {
            escapeValue(graph, value, access);
            graph.add(result, UNKNOWN);
        } else {
            graph.add(result, value === STRING || value === PLAIN_VALUE ? value : unseenMember(value));
        }
    });
    return result;
}

/** The items of an iterable. `receiverNode` is its expression, where the code has one. */
export function itemsOf(
    graph: Graph,
    place: Place,
    receiver: Slot,
    receiverNode?: Place['node'],
    index?: number,
): Slot {
    const form = receiverNode ? 'iteration' : 'indirect';
    const node = receiverNode ?? place.node;
    return readItems(graph, { form, module: place.module, node, receiver, receiverNode, result: new Slot() }, index);
}
