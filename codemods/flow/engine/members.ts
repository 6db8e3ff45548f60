import type { Place } from '../../syntax/module';
import { escapeSlot, escapeValue, exitInto } from './escapes';
import type { Graph } from './graph';
import { unseenMember } from './typed';
import {
    ECHO,
    exitAt,
    NUMBER,
    ObjectValue,
    OTHER,
    PLAIN_VALUE,
    Slot,
    STRING,
    untyped,
    type Access,
    type Collection,
    type Exit,
    type Value,
} from './values';

const MAX_INHERITED = 16;

/**
 * Visits each value of a slot, and what an object inherits unless `visit` returns true for it, each of them once.
 * Where that is too many, the rest escape and an echo stands for them.
 */
export function eachInherited(graph: Graph, place: Place, slot: Slot, visit: (value: Value) => boolean | void): void {
    let seen: Set<Value> | undefined;
    let budget = graph.budget.limits.object + MAX_INHERITED;
    const next = (value: Value): void => {
        if (seen?.has(value)) {
            return;
        }
        if (seen || value.kind === 'object') {
            (seen ??= new Set()).add(value);
        }
        if (value.kind === 'object' && !value.sealed && --budget < 0) {
            escapeValue(graph, value, exitAt(place, 'carrier'));
            graph.notify(next, ECHO);
        } else if (!visit(value) && value.kind === 'object') {
            graph.each(value.inherited, next);
        }
    };
    graph.each(slot, next);
}

/** Flows a property of each value of `access.receiver` to `access.result`. */
export function readProperty(graph: Graph, access: Access): Slot {
    eachInherited(graph, access, access.receiver, (value) =>
        value.kind === 'object'
            ? ownProperty(graph, access, value, access.result)
            : propertyOfValue(graph, access, value),
    );
    return access.result;
}

/** A property that the code does not spell out, as in a pattern's rest or `Object.values`. */
export function readIndirectly(graph: Graph, { module, node }: Place, receiver: Slot, name?: string): Slot {
    return readProperty(graph, { form: 'indirect', module, node, receiver, name, result: new Slot() });
}

/** Flows to `result` what a spread of the properties of `receiver`, whose expression is at `place`, draws on. */
export function copyProperties(graph: Graph, { module, node }: Place, receiver: Slot, result: Slot): Slot {
    const access: Access = { form: 'copy', module, node, receiver, receiverNode: node, result };
    graph.each(receiver, (value) => graph.add(result, graph.behaviourOf(value)?.copy?.(graph, access, value) ?? value));
    return result;
}

const makeWholes = (): Map<ObjectValue, Slot> => new Map();

/** Every property of an object, gathered once for all the reads by a computed name. */
function anyProperty(graph: Graph, object: ObjectValue): Slot {
    const wholes = graph.state(makeWholes);
    if (!wholes.has(object)) {
        const whole = new Slot();
        wholes.set(object, whole);
        graph.eachProperty(object, (_, slot) => graph.flow(slot, whole));
    }
    return wholes.get(object)!;
}

/** Flows what the object itself has under the name to `result`. True if that hides what it inherits. */
export function ownProperty(graph: Graph, { name, module }: Access, object: ObjectValue, result: Slot): boolean {
    if (!object.sealed) {
        graph.flow(object.computed, result);
    }
    if (name === undefined) {
        if (!object.isShadow) {
            graph.flow(anyProperty(graph, object), result);
        }
        return false;
    }
    if (object.sealed && !object.own.has(name)) {
        return false;
    }
    if (object.exported && object.exported.module !== module) {
        object.exported.read.add(name);
    }
    graph.flow(graph.property(object, name), result);
    return object.own.has(name);
}

function propertyOfValue(graph: Graph, access: Access, value: Exclude<Value, ObjectValue>): void {
    const { name, result } = access;
    const behaviour = graph.behaviourOf(value);
    if (behaviour?.read) {
        behaviour.read(graph, access, value);
    } else if (name === 'length') {
        graph.add(result, NUMBER);
    } else {
        graph.add(result, value.kind === 'unseen' ? unseenMember(graph, value, name) : OTHER);
    }
}

/** The object that holds what is stored on a collection by name. */
export function extrasOf(graph: Graph, collection: Collection): ObjectValue {
    if (!collection.extras) {
        const extras = (collection.extras = new ObjectValue());
        graph.escaped.get(collection)?.forEach((exit) => escapeValue(graph, extras, exit));
    }
    return collection.extras;
}

export function itemAt(graph: Graph, collection: Collection, index: number | undefined, result: Slot): void {
    const { positions, items, added } = collection;
    if (!positions || index === undefined) {
        return graph.flow(items, result);
    }
    graph.flow(added, result);
    if (positions[index]) {
        graph.flow(positions[index], result);
    }
}

/** Adds to a collection, at no known position. */
export function store(graph: Graph, place: Place, collection: Collection, values: Slot): void {
    collection.grows = true;
    if (collection.owner) {
        return escapeSlot(graph, values, exitInto(place, collection.owner));
    }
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
    let exits: Exit[] | undefined;
    let bases: Slot | undefined;
    graph.each(receiver, (value) => {
        if (value.kind === 'object') {
            graph.flow(values, name === undefined ? value.computed : graph.property(value, name));
            if (name !== undefined && graph.accessors.has(name)) {
                graph.flow(value.inherited, (bases ??= settersOf(graph, place, name, values)));
            }
        } else if (value.kind === 'collection') {
            if (name === undefined || /^\d+$/.test(name)) {
                store(graph, place, value, values);
            } else if (name !== 'length') {
                graph.flow(values, graph.property(extrasOf(graph, value), name));
            }
        } else {
            graph.behaviourOf(value)?.write?.(graph, place, value, name, values);
            const exit = exitInto(place, value);
            if (!exits?.some(({ to, ofCaller }) => to === exit.to && ofCaller === exit.ofCaller)) {
                (exits ??= []).push(exit);
                escapeSlot(graph, values, exit);
            }
        }
    });
    // The write may also be to something that is in no slot, such as a property that nothing in sight sets.
    graph.writes.push({ module: place.module, node: place.node, receiver, values });
}

/** A slot for prototypes, whose setters of that name take the values. */
function settersOf(graph: Graph, place: Place, name: string, values: Slot): Slot {
    const bases = new Slot();
    eachInherited(graph, place, bases, (base) => {
        if (base.kind === 'object' && base.own.has(name)) {
            graph.flow(values, graph.property(base, name));
        }
    });
    return bases;
}

/** Flows what iterating over `access.receiver` gives to `access.result`: every item, or the one at `index`. */
export function readItems(graph: Graph, access: Access, index?: number): Slot {
    const { result } = access;
    let iterables: Slot | undefined;
    graph.each(access.receiver, (value) => {
        if (value.kind === 'collection' && value.keys) {
            graph.add(result, (value.entry ??= graph.tuple([value.keys, value.items])));
        } else if (value.kind === 'collection') {
            itemAt(graph, value, index, result);
        } else if (value.kind === 'object') {
            graph.add((iterables ??= iterateObjects(graph, access)), value);
        } else if (value.kind === 'unseen') {
            graph.add(
                result,
                value.type && index !== undefined ? unseenMember(graph, value, `${index}`) : untyped(value),
            );
        } else if (graph.behaviourOf(value)?.iterate) {
            graph.behaviourOf(value)!.iterate!(graph, access, value);
        } else {
            graph.add(result, value === STRING || value === PLAIN_VALUE ? value : OTHER);
        }
    });
    return result;
}

/** A slot for objects, whose iterator methods give the items. Generators are followed, and other iterators escape. */
function iterateObjects(graph: Graph, access: Access): Slot {
    const [objects, iterators] = [new Slot(), new Slot()];
    const giveUp = (value: Value): void => {
        escapeValue(graph, value, exitAt(access, 'carrier'));
        graph.add(access.result, value.kind === 'unseen' ? untyped(value) : ECHO);
    };
    eachInherited(graph, access, objects, (value) => {
        if (value.kind !== 'object') {
            return giveUp(value);
        }
        for (const name of ['@@iterator', '@@asyncIterator']) {
            graph.each(graph.property(value, name), (method) => {
                if (method.kind !== 'object' || !method.body) {
                    return giveUp(method);
                }
                method.body.called = true;
                graph.flow(objects, method.body.self);
                graph.flow(method.body.result, iterators);
            });
        }
    });
    graph.each(iterators, (iterator) =>
        iterator.kind === 'collection' ? graph.flow(iterator.items, access.result) : giveUp(iterator),
    );
    return objects;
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
