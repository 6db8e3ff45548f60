import type * as t from '@babel/types';

import type { Module, Place } from '../../syntax/module';
import type { Variable } from '../../syntax/scope';
import type { Declared, LibraryType } from '../types/declared';
import { Budget } from './limits';
import {
    BIGINT,
    Collection,
    NUMBER,
    OTHER,
    PLAIN_VALUE,
    Slot,
    STRING,
    type Access,
    type Body,
    type Call,
    type Exit,
    type ObjectValue,
    type Unseen,
    type Use,
    type Value,
} from './values';
import { Waiting } from './waiting';

/** What happens when the program does something with a library's value. What is left out gets a cautious default. */
export interface Behaviour<V extends Value = never> {
    read?(graph: Graph, access: Access, value: V): void;
    iterate?(graph: Graph, access: Access, value: V): void;
    /** What a spread of its properties gives. */
    copy?(graph: Graph, access: Access, value: V): Value;
    write?(graph: Graph, place: Place, value: V, name: string | undefined, values: Slot): void;
    call?(graph: Graph, call: Call, value: V): void;
    callMethod?(graph: Graph, access: Access, call: Call, value: V): void;
    escape?(graph: Graph, exit: Exit, value: V): void;
    use?(graph: Graph, use: Use, value: V): void;
    /** The value that it is a part of. When the parts of one have spread too far, they are given up together. */
    rootOf?(value: V): Value;
    /** It is a part of something whose declared type gives it this one. */
    declare?(graph: Graph, place: Place | undefined, value: V, type: Declared): void;
}

/** All that the analysis asks of a library. A hook that gives nothing leaves the question to the next library. */
export interface Library {
    /** By `model`, or by `kind` for the language's own values. */
    readonly behaviours?: Readonly<Record<string, Behaviour>>;
    load?(specifier: string): Value | undefined;
    global?(name: string): Value | undefined;
    /** Whether the classes of a module may hand out data that the library follows. */
    isUsedBy?(module: Module): boolean;
    /** What an unseen value of this type is. `true` keeps it unseen, with its type, until `admit` takes it. */
    valueOfType?(type: LibraryType): Value | true | undefined;
    /** What a value becomes as it enters a slot that has a place or a declared type. */
    admit?(graph: Graph, slot: Slot, value: Value): Value;
    /** Takes over a call of a method, whatever it is called on. */
    callAnyMethod?(graph: Graph, access: Access, call: Call): true | undefined;
    /** Takes over a call of something unseen. `access` is there if it is a method. */
    callUnseen?(graph: Graph, call: Call, callee: Unseen, access?: Access): true | undefined;
    /** These see the code as it is walked, before any value moves. */
    onCall?(graph: Graph, call: Call, name: string): void;
    onModule?(graph: Graph, module: Module): void;
    /** Nothing moves any more. */
    onEnd?(graph: Graph): void;
}

const CONSTANTS = new Map(
    [NUMBER, STRING, BIGINT, PLAIN_VALUE, OTHER].map((value): [Value, Slot] => [
        value,
        Object.assign(new Slot(), { values: [value], passed: 1, size: 'constant' }),
    ]),
);

/** Most of these lists stay at one item, and a first `push` would reserve room for seventeen. */
export function appended<T>(list: T[] | undefined, item: T): T[] {
    list?.push(item);
    return list ?? [item];
}

/**
 * Which values can reach which expressions, for a set of files that import each other. It takes no account of the order
 * of statements, nor of which caller passed what, so it may see a flow that cannot happen but misses none.
 * Its methods only put work on a list, which `solve` works off.
 */
export class Graph {
    readonly variables = new Map<Variable, Slot>();
    readonly bodies: Body[] = [];
    /** The functions that have been walked more than once. */
    readonly copied = new Set<t.Node>();
    /** The instance of each class, by its declaration. */
    readonly instances = new Map<t.Node, ObjectValue>();
    /** What `require` gives for each module. */
    readonly exports = new Map<Module, Slot>();
    readonly escaped = new Map<Value, Exit[]>();
    /** The names of getters and setters, which run code each time they are used. */
    readonly accessors = new Set<string>();
    /** Places where an unseen value is used as a number. */
    readonly unseenNumbers: (Place & { readonly value: Unseen })[] = [];
    /** Every store into a property and every call, to catch those that turn out to reach nothing in sight. */
    readonly writes: (Place & { readonly receiver: Slot; readonly values: Slot })[] = [];
    readonly calls: { readonly call: Call; readonly targets: Slot; readonly access?: Access }[] = [];
    /** Slots that something out of sight must fill, if nothing in sight does. */
    readonly expected: Slot[] = [];
    /** The work list: each value is on its way to the slot or the listener at the same index. */
    readonly pendingTargets: (Slot | ((value: Value) => void))[] = [];
    readonly pendingValues: Value[] = [];
    readonly waiting = new Waiting();
    /** The values that some slot has given up on. */
    readonly lost = new Set<Value>();
    /** How many slots have taken a part of each root. */
    readonly spread = new Map<Value, number>();
    /** How many edges have been made, and how many times a value has been offered to a slot or a listener. */
    steps = 0;
    /** How many characters of functions may still be walked again as copies. */
    copyBudget: number;
    readonly budget: Budget;
    /** The libraries that have an `admit`. */
    readonly admitters: readonly Library[];
    private readonly behaviours: Map<string, Behaviour>;
    private readonly shared = new Map<(graph: Graph) => unknown, unknown>();

    /** `start` stands in where a fact has no place of its own, and `size` counts the characters of the code. */
    constructor(
        readonly start: Place,
        size: number,
        readonly libraries: readonly Library[],
    ) {
        this.copyBudget = 100_000 + size / 8;
        this.budget = new Budget(size);
        this.admitters = libraries.filter(({ admit }) => admit);
        this.behaviours = new Map(libraries.flatMap(({ behaviours }) => Object.entries(behaviours ?? {})));
    }

    behaviourOf(value: Value): Behaviour<Value> | undefined {
        return this.behaviours.get(value.kind === 'modelled' ? value.model : value.kind) as Behaviour<Value>;
    }

    /** The first answer that a library gives. */
    ask<T>(question: (library: Library) => T | undefined): T | undefined {
        for (const library of this.libraries) {
            const answer = question(library);
            if (answer !== undefined) {
                return answer;
            }
        }
        return undefined;
    }

    /** The one thing that `make` makes for this graph, in which a model keeps what it knows. */
    state<T>(make: (graph: Graph) => T): T {
        if (!this.shared.has(make)) {
            this.shared.set(make, make(this));
        }
        return this.shared.get(make) as T;
    }

    add(slot: Slot, value: Value): void {
        this.steps++;
        if (slot.size !== 'constant' && !slot.has(value)) {
            this.pendingTargets.push(slot);
            this.pendingValues.push(value);
        }
    }

    holding(value: Value, place?: Place): Slot {
        const constant = place ? undefined : CONSTANTS.get(value);
        if (constant) {
            return constant;
        }
        const slot = new Slot(place);
        this.add(slot, value);
        return slot;
    }

    flow(from: Slot, to: Slot): void {
        if (from === to) {
            return;
        }
        this.steps++;
        if (from.size !== 'constant') {
            from.targets = appended(from.targets, to);
        }
        for (let i = 0; i < from.passed; i++) {
            this.add(to, from.values![i]);
        }
    }

    /** Has `listener` called once for each value that the slot has or will get. */
    each(slot: Slot, listener: (value: Value) => void): void {
        if (slot.size !== 'constant') {
            slot.listeners = appended(slot.listeners, listener);
        }
        this.steps++;
        for (let i = 0; i < slot.passed; i++) {
            this.notify(listener, slot.values![i]);
        }
    }

    notify(listener: (value: Value) => void, value: Value): void {
        this.steps++;
        this.pendingTargets.push(listener);
        this.pendingValues.push(value);
    }

    property(object: ObjectValue, name: string): Slot {
        let slot = object.properties.get(name);
        if (!slot) {
            const added = (slot = new Slot());
            added.isHop = !object.exported;
            object.properties.set(name, added);
            object.watchers?.forEach((watcher) => this.notify(() => watcher(name, added), object));
        }
        return slot;
    }

    /** Calls `watcher` once for each property that the object has or will get. */
    eachProperty(object: ObjectValue, watcher: (name: string, slot: Slot) => void): void {
        const present = [...object.properties];
        this.steps += present.length;
        object.watchers = appended(object.watchers, watcher);
        present.forEach(([name, slot]) => watcher(name, slot));
    }

    collection(sources: readonly Slot[] = []): Collection {
        const collection = new Collection();
        sources.forEach((source) => this.flow(source, collection.items));
        return collection;
    }

    tuple(positions: Slot[]): Collection {
        const tuple = this.collection(positions);
        tuple.positions = positions;
        return tuple;
    }
}
