import type * as t from '@babel/types';

import type { Module, Place } from '../syntax/module';
import type { Variable } from '../syntax/scope';
import { admit } from './arrivals';
import type { Column, Origin, Read, Use, ArrowValue } from './origins';
import { escapeValue, type Exit } from './escapes';
import {
    BIGINT,
    Collection,
    NUMBER,
    ObjectValue,
    OTHER,
    PLAIN_VALUE,
    Slot,
    STRING,
    UNKNOWN,
    type Access,
    type Body,
    type Call,
    type Value,
} from './values';

/** A slot that holds more than this gives up on its values, which keeps the analysis linear in the size of the code. */
const MAX_VALUES = 64;

const CONSTANTS = new Map(
    [NUMBER, STRING, BIGINT, PLAIN_VALUE, OTHER].map((value): [Value, Slot] => [
        value,
        Object.assign(new Slot(), { values: [value], constant: true }),
    ]),
);

/** Most of these lists stay at one item, and a first `push` would reserve room for seventeen. */
function appended<T>(list: T[] | undefined, item: T): T[] {
    list?.push(item);
    return list ?? [item];
}

/**
 * Which values can reach which expressions, for a set of files that import each other. It takes no account of the order
 * of statements, nor of which caller passed what, so it may see a flow that cannot happen but misses none.
 */
export class Graph {
    readonly origins: Origin[] = [];
    readonly reads = new Map<Access, Read>();
    readonly variables = new Map<Variable, Slot>();
    readonly bodies: Body[] = [];
    /** The instance of each class, by its declaration. */
    readonly instances = new Map<t.Node, ObjectValue>();
    /** What `require` gives for each module. */
    readonly exports = new Map<Module, Slot>();
    /** What the expressions hold whose members or items are read as Arrow's. */
    readonly receivers = new Map<t.Node, Slot>();
    /** The names whose columns a template reads, with their slots if the script declares them. */
    readonly templateReads: (Place & { readonly slot?: Slot })[] = [];
    readonly escaped = new Map<Value, Exit>();
    /** The names of getters and setters, which run code each time they are read. */
    readonly accessors = new Set<string>();
    /** Places where Arrow data is made out of sight, with what to tell the user. */
    readonly blindSpots: { readonly place: Place; readonly why: 'factory' | 'connection' | 'template' }[] = [];
    /** Places where an unknown value is used as a number. */
    readonly unknownNumbers: (Place & { readonly slot: Slot })[] = [];
    /** Every store into a property and every call, to catch those that turn out to reach nothing in sight. */
    readonly writes: (Place & { readonly receiver: Slot; readonly values: Slot })[] = [];
    readonly calls: { readonly call: Call; readonly targets: Slot; readonly access?: Access }[] = [];
    private readonly pendingSlots: Slot[] = [];
    private readonly pendingValues: Value[] = [];

    /** `start` stands in where a fact has no place of its own. */
    constructor(readonly start: Place) {}

    add(slot: Slot, value: Value): void {
        if (slot.values?.includes(value)) {
            return;
        }
        this.pendingSlots.push(slot);
        this.pendingValues.push(value);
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
        if (!from.constant) {
            from.targets = appended(from.targets, to);
        }
        from.values?.forEach((value) => this.add(to, value));
    }

    /** Calls `listener` once for each value that the slot has or will get. */
    each(slot: Slot, listener: (value: Value) => void): void {
        if (!slot.constant) {
            slot.listeners = appended(slot.listeners, listener);
        }
        slot.values?.forEach((value) => listener(value));
    }

    /** Hands the slot's values to code that is out of sight. */
    escape(slot: Slot, exit: Exit): void {
        if (slot.constant) {
            return;
        }
        this.each(slot, (value) => escapeValue(this, value, exit));
    }

    /** Records what an operator or a built-in function does with the slot's values. */
    use(slot: Slot, use: Use): void {
        if (slot.constant) {
            return;
        }
        this.each(slot, (value) => {
            if (value.kind === 'arrow' && value.shape === 'cell') {
                value.uses.push(use);
            } else if (use.kind !== 'scalar') {
                // It is turned into a primitive, which reads all that it holds.
                if (value.kind !== 'named') {
                    escapeValue(this, value, use);
                }
                if (value === UNKNOWN && (use.kind === 'number' || use.kind === 'arithmetic')) {
                    this.unknownNumbers.push({ ...use, slot });
                }
            }
        });
    }

    property(object: ObjectValue, name: string): Slot {
        let slot = object.properties.get(name);
        if (!slot) {
            const added = (slot = new Slot());
            object.properties.set(name, added);
            object.watchers?.forEach((watcher) => watcher(name, added));
        }
        return slot;
    }

    /** Calls `watcher` once for each property that the object has or will get. */
    eachProperty(object: ObjectValue, watcher: (name: string, slot: Slot) => void): void {
        const present = [...object.properties];
        (object.watchers ??= []).push(watcher);
        present.forEach(([name, slot]) => watcher(name, slot));
    }

    collection(...sources: Slot[]): Collection {
        const collection = new Collection();
        sources.forEach((source) => this.flow(source, collection.items));
        return collection;
    }

    tuple(positions: Slot[]): Collection {
        const tuple = this.collection(...positions);
        tuple.positions = positions;
        return tuple;
    }

    /** The cell that an access reads from a column. */
    cell(access: Access, column: Column, call?: Call): ArrowValue {
        const read = this.reads.get(access) ?? { access, call, cells: new Map<Column, ArrowValue>() };
        this.reads.set(access, read);
        if (!read.cells.has(column)) {
            const cell: ArrowValue = { kind: 'arrow', shape: 'cell', column, read, uses: [] };
            read.cells.set(column, cell);
            column.origin.cells.push(cell);
        }
        return read.cells.get(column)!;
    }

    /** Passes values on until nothing changes. */
    solve(): void {
        for (let slot = this.pendingSlots.pop(); slot; slot = this.pendingSlots.pop()) {
            const value = admit(this, slot, this.pendingValues.pop()!);
            if (slot.values?.includes(value)) {
                continue;
            }
            const countable =
                value.kind === 'arrow'
                    ? value.column.origin.entry !== slot
                    : value.kind === 'object' || value.kind === 'collection';
            if (countable && slot.values && slot.values.length >= MAX_VALUES) {
                this.overflow(slot, value);
                continue;
            }
            slot.values = appended(slot.values, value);
            slot.targets?.forEach((target) => this.add(target, value));
            slot.listeners?.forEach((listener) => listener(value));
        }
    }

    private overflow(slot: Slot, value: Value): void {
        for (const lost of slot.overflowed ? [value] : [value, ...slot.all()]) {
            const place = slot.place ?? (lost.kind === 'arrow' ? lost.column.origin.place : this.start);
            if (lost.kind !== 'named') {
                escapeValue(this, lost, { ...place, final: true });
            }
        }
        // Arrow data that is given up on is pinned where it starts, so nothing has to stand for it.
        if (value.kind !== 'arrow') {
            this.add(slot, UNKNOWN);
        }
        slot.overflowed = true;
    }
}
