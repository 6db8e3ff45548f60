import { escapeValue } from './escapes';
import { appended, type Graph, type Limits } from './graph';
import { annotateParts } from './parts';
import { further, standInsFor, withType } from './typed';
import { ECHO, exitAt, FAR, isOpen, untyped, type Slot, type Value } from './values';

type Limited = keyof Limits;

function kindOf(value: Value): Limited | undefined {
    switch (value.kind) {
        case 'object':
        case 'collection':
            return 'object';
        case 'modelled':
            return 'modelled';
        default:
            return value.kind === 'unseen' && value.type ? 'typed' : undefined;
    }
}

/** Passes values on until nothing changes. */
export function solve(graph: Graph): void {
    const { pendingTargets, pendingValues } = graph;
    for (let target = pendingTargets.pop(); target; target = pendingTargets.pop()) {
        const value = pendingValues.pop()!;
        if (typeof target === 'function') {
            target(value);
        } else {
            enter(graph, target, value);
        }
    }
}

function enter(graph: Graph, slot: Slot, value: Value): void {
    const { declared, isHop } = slot;
    if ((declared?.kind === 'primitive' || declared?.kind === 'number') && kindOf(value) === 'object') {
        // Callers are not told apart, so this is what some other caller passed.
        return;
    }
    const moved = isOpen(value) && isHop ? further(graph, value) : value;
    const typed = (isOpen(moved) && withType(graph, moved, declared)) || moved;
    if (typed.kind === 'unseen' && typed.type) {
        standInsFor(graph, typed).forEach((standIn) => insert(graph, slot, standIn));
    } else {
        insert(graph, slot, typed);
    }
}

function insert(graph: Graph, slot: Slot, offered: Value): void {
    let value = offered;
    if (slot.place || slot.declared) {
        for (const library of graph.libraries) {
            value = library.admit?.(graph, slot, value) ?? value;
        }
    }
    if (slot.values?.includes(value) || hasNearer(slot, value)) {
        return;
    }
    const kind = kindOf(value);
    if (kind && slot.size === 'limited' && isFull(slot, kind, graph.limits[kind])) {
        return overflow(graph, slot, value, kind);
    }
    if (slot.declared) {
        annotateParts(graph, slot, value, slot.declared);
    }
    slot.values = appended(slot.values, value);
    slot.targets?.forEach((target) => graph.add(target, value));
    slot.listeners?.forEach((listener) => graph.notify(listener, value));
}

function hasNearer({ values }: Slot, value: Value): boolean {
    if (value.kind !== 'unseen' || value.hops === 0 || !values) {
        return false;
    }
    const { source, type, hops } = value;
    return values.some((one) => one.kind === 'unseen' && one.type === type && one.source === source && one.hops < hops);
}

function isFull(slot: Slot, kind: Limited, limit: number): boolean {
    const values = slot.all();
    return (
        values.length >= limit &&
        (!!slot.overflowed?.includes(kind) || values.filter((one) => kindOf(one) === kind).length >= limit)
    );
}

/** All its values of the kind escape, so that the outcome does not depend on which came first. An echo stands for the rest. */
function overflow(graph: Graph, slot: Slot, value: Value, kind: Limited): void {
    const first = !slot.overflowed?.includes(kind);
    for (const lost of first ? [value, ...slot.all().filter((one) => kindOf(one) === kind)] : [value]) {
        escapeValue(graph, lost, exitAt(slot.place ?? graph.start, 'carrier'));
    }
    if (first) {
        slot.overflowed = appended(slot.overflowed, kind);
    }
    if (first || value.kind === 'unseen') {
        insert(graph, slot, value.kind === 'unseen' ? untyped(value, FAR) : ECHO);
    }
}
