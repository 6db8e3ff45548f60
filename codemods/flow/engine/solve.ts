import type { Place } from '../../syntax/module';
import { escapeValue } from './escapes';
import { appended, type Graph } from './graph';
import { kindOf, type Kind } from './limits';
import { annotateParts } from './parts';
import { further, standInsFor, withType } from './typed';
import { ECHO, exitAt, FAR, isOpen, untyped, type Crowd, type Slot, type Value } from './values';

/** A slot with more values than this finds them by an index. */
const FEW = 8;
/** A slot with fewer values than this takes those that are lost, too. */
const UNCROWDED = 4;
/** How many slots may take the parts of one root. */
const MAX_SPREAD = 20_000;
/** How many slots to look through for one that has a place. */
const MAX_SEARCHED = 32;

/** Passes values on until nothing changes. */
export function solve(graph: Graph): void {
    const { pendingTargets, pendingValues, waiting, budget } = graph;
    for (;;) {
        if (graph.steps >= budget.next) {
            budget.spend();
        }
        const target = pendingTargets.pop();
        const slot = target ? undefined : waiting.take();
        if (slot) {
            passOn(graph, slot);
        } else if (typeof target === 'function') {
            target(pendingValues.pop()!);
        } else if (target) {
            enter(graph, target, pendingValues.pop()!);
        } else {
            return;
        }
    }
}

/** Gives the slot's new values to all that watch it. */
function passOn(graph: Graph, slot: Slot): void {
    const values = slot.all();
    const { targets, listeners } = slot;
    const [targetCount, listenerCount] = [targets?.length ?? 0, listeners?.length ?? 0];
    const fresh = values.slice(slot.passed);
    slot.passed = values.length;
    slot.isWaiting = false;
    for (const value of fresh) {
        graph.steps += targetCount + listenerCount;
        // What starts to watch the slot meanwhile gets these values as it does so.
        for (let i = 0; i < targetCount; i++) {
            enter(graph, targets![i], value);
        }
        for (let i = 0; i < listenerCount; i++) {
            listeners![i](value);
        }
    }
}

function enter(graph: Graph, slot: Slot, value: Value): void {
    if (slot.size === 'constant' || slot.has(value)) {
        return;
    }
    const { declared, isHop } = slot;
    const isObject = value.kind === 'object' || value.kind === 'collection';
    if (isObject && (declared?.kind === 'primitive' || declared?.kind === 'number')) {
        // Callers are not told apart, so this is what some other caller passed.
        return;
    }
    const moved = isOpen(value) && isHop ? further(graph, value) : value;
    const typed = (isOpen(moved) && withType(graph, moved, declared)) || moved;
    if (typed.kind === 'unseen' && typed.type) {
        standInsFor(graph, typed).forEach((standIn) => insert(graph, slot, standIn, value));
    } else {
        insert(graph, slot, typed, value);
    }
}

/** `absent` is a value that the slot is known not to have. */
function insert(graph: Graph, slot: Slot, offered: Value, absent?: Value): void {
    let value = offered;
    if (slot.place || slot.declared) {
        for (const library of graph.admitters) {
            value = library.admit!(graph, slot, value);
        }
    }
    if (((value !== absent || value.kind === 'unseen') && slot.has(value)) || hasNearer(slot, value)) {
        return;
    }
    const kind = kindOf(value);
    if (value.kind === 'modelled' && hasSpreadTooFar(graph, slot, value)) {
        lose(graph, slot, value);
        return insert(graph, slot, ECHO);
    }
    if (kind && addsNothing(graph, slot, value)) {
        return;
    }
    if (kind && isFull(graph, slot, kind)) {
        return overflow(graph, slot, value, kind);
    }
    if (slot.declared) {
        annotateParts(graph, slot, value, slot.declared);
    }
    slot.values = appended(slot.values, value);
    if (slot.crowd) {
        count(slot.crowd, value);
    } else if (slot.values.length > FEW) {
        crowdOf(slot);
    }
    if (!slot.targets && !slot.listeners && !slot.isWaiting) {
        slot.passed = slot.values.length;
    } else if (!slot.isWaiting) {
        slot.isWaiting = true;
        graph.waiting.put(slot);
    }
}

function crowdOf(slot: Slot): Crowd {
    if (!slot.crowd) {
        const counts = { object: 0, function: 0, modelled: 0, scalar: 0, typed: 0 };
        const crowd = (slot.crowd = { index: new Set<Value>(), counts });
        slot.all().forEach((value) => count(crowd, value));
    }
    return slot.crowd;
}

function count({ index, counts }: Crowd, value: Value): void {
    const kind = kindOf(value);
    index.add(value);
    if (kind) {
        counts[kind]++;
    }
}

function hasNearer({ values }: Slot, value: Value): boolean {
    if (value.kind !== 'unseen' || value.hops === 0 || !values) {
        return false;
    }
    const { source, type, hops } = value;
    return values.some((one) => one.kind === 'unseen' && one.type === type && one.source === source && one.hops < hops);
}

/** Once a value has been lost, an echo stands for it too. Only a slot that is nearly empty is still told of it. */
function addsNothing({ lost }: Graph, slot: Slot, value: Value): boolean {
    return slot.all().length >= UNCROWDED && value.kind !== 'unseen' && slot.has(ECHO) && lost.has(value);
}

function isFull({ budget }: Graph, slot: Slot, kind: Kind): boolean {
    const limit = budget.limits[kind];
    return (
        (slot.size === 'limited' || budget.isTight) &&
        (!!slot.crowd || slot.all().length >= limit) &&
        crowdOf(slot).counts[kind] >= limit
    );
}

/**
 * All its values of the kind escape, so that the outcome does not depend on which came first. An echo stands for them,
 * and so those that it has not passed on yet go no further.
 */
function overflow(graph: Graph, slot: Slot, value: Value, kind: Kind): void {
    const { counts } = crowdOf(slot);
    const all = slot.all();
    const first = counts[kind] !== Infinity;
    const lost = first ? [value, ...all.filter((one) => kindOf(one) === kind)] : [value];
    if (first) {
        counts[kind] = Infinity;
        // The plan asks which of a library's values an expression has had, but has no use for the program's own.
        const stays = (one: Value, i: number): boolean =>
            kindOf(one) !== kind || (i < slot.passed && one.kind === 'modelled');
        slot.values = all.filter(stays);
        slot.passed = all.slice(0, slot.passed).filter(stays).length;
    }
    for (const one of lost) {
        lose(graph, slot, one);
        if (one.kind === 'unseen') {
            insert(graph, slot, untyped(one, FAR));
        }
    }
    if (first && kind !== 'typed') {
        insert(graph, slot, ECHO);
    }
}

/** A part has parts under any name, so one that strays into generic code turns up wherever that code's results go. */
function hasSpreadTooFar(graph: Graph, slot: Slot, value: Value): boolean {
    const root = graph.behaviourOf(value)?.rootOf?.(value);
    if (!root) {
        return false;
    }
    const spread = (graph.spread.get(root) ?? 0) + 1;
    graph.spread.set(root, spread);
    if (spread > MAX_SPREAD) {
        lose(graph, slot, root);
    }
    return spread > MAX_SPREAD;
}

function lose(graph: Graph, slot: Slot, value: Value): void {
    if (!graph.lost.has(value)) {
        graph.lost.add(value);
        escapeValue(graph, value, exitAt(placeNear(graph, slot), 'carrier'));
    }
}

/** Where to tell the user that values were lost. */
function placeNear(graph: Graph, slot: Slot): Place {
    const slots = [slot];
    for (let i = 0; i < slots.length && i < MAX_SEARCHED; i++) {
        const { place, targets = [] } = slots[i];
        if (place) {
            return place;
        }
        slots.push(...targets.slice(0, MAX_SEARCHED));
    }
    return graph.start;
}
