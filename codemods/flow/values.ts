import type * as t from '@babel/types';

import type { Module, Place } from '../syntax/module';
import type { Variable } from '../syntax/scope';
import type { Declared } from './declared-types';
import type { Evidence } from './evidence';
import type { ArrowValue } from './origins';

/**
 * A value of which only the kind matters. Four of them come from code that is out of sight:
 * `unknown` may well be Arrow data, `foreign` comes from a package and seldom is, `other` never is,
 * and `settled` has been through a pin, or is part of something that has.
 */
export interface Atom {
    readonly kind: 'number' | 'string' | 'bigint' | 'date' | 'plain' | 'unknown' | 'foreign' | 'other' | 'settled';
}

export const NUMBER: Atom = { kind: 'number' };
export const STRING: Atom = { kind: 'string' };
export const BIGINT: Atom = { kind: 'bigint' };
export const DATE: Atom = { kind: 'date' };
/** A boolean, a typed array, or the like. */
export const PLAIN_VALUE: Atom = { kind: 'plain' };
export const UNKNOWN: Atom = { kind: 'unknown' };
export const FOREIGN: Atom = { kind: 'foreign' };
export const OTHER: Atom = { kind: 'other' };
export const SETTLED: Atom = { kind: 'settled' };

/** Something of a library that is modelled by name: `arrow` `RecordBatchReader.from`, or `global` `Object.values`. */
export interface Named {
    readonly kind: 'named';
    readonly library: 'arrow' | 'duckdb' | 'global' | 'react';
    readonly path: string;
}

const namedValues = new Map<string, Named>();

export function named(library: Named['library'], path = ''): Named {
    const key = `${library} ${path}`;
    if (!namedValues.has(key)) {
        namedValues.set(key, { kind: 'named', library, path });
    }
    return namedValues.get(key)!;
}

/** A value from out of sight, whose declared type says that Arrow data is in it. */
export interface Typed {
    readonly kind: 'typed';
    readonly type: Declared;
}

/** A function that only passes its argument on, such as a promise's `resolve`. */
export interface Setter {
    readonly kind: 'setter';
    readonly target: Slot;
}

/** Every object that one place in the code makes. A function or a class is an object with a `body`. */
export class ObjectValue {
    readonly kind = 'object';
    readonly properties = new Map<string, Slot>();
    /** Names that are surely its own, and so hide those of `inherited`. */
    readonly own = new Set<string>();
    /** Its prototypes, and the objects spread into it. */
    readonly inherited = new Slot();
    /** What is stored under computed names. */
    readonly computed = new Slot();
    body?: Body;
    /** Members that importers cannot reach. */
    hidden?: Set<string>;
    /** For a module's exports: the module, and the names that other modules read. */
    exported?: { readonly module: Module; readonly read: Set<string> };
    /** Called for each property that is added later. */
    watchers?: ((name: string, slot: Slot) => void)[];
}

export interface Body {
    readonly place: Place;
    readonly params: Slot[];
    /** The array of a rest parameter, and where it starts. */
    rest?: { readonly from: number; readonly items: Slot };
    /** The items of `arguments`. */
    all?: Slot;
    readonly self: Slot;
    readonly result: Slot;
    /** What `new` gives. */
    instance?: ObjectValue;
    called: boolean;
}

/** Every array, set, map or iterator that one place in the code makes. */
export class Collection {
    readonly kind = 'collection';
    readonly items = new Slot();
    /** For an array literal: what is at each index. */
    positions?: Slot[];
    /** Set on a Map, whose `items` are its values. */
    keys?: Slot;
    /** The `[key, value]` that iterating over a Map gives. */
    entry?: Collection;
    /** What may be at any of the `positions`, after a change to the array. */
    readonly added = new Slot();
    /** Something is put into it after it is made. */
    grows = false;
    /** What is stored on it by name. */
    extras?: ObjectValue;
}

export type Value = Atom | Named | Typed | Setter | ObjectValue | Collection | ArrowValue;

/** Everything that an expression, a variable or a property may hold. A promise counts as what it resolves to. */
export class Slot {
    values?: Value[];
    /** It never gets another value, so nothing needs to watch it. */
    constant = false;
    targets?: Slot[];
    listeners?: ((value: Value) => void)[];
    /** For a variable: where it gets its values. */
    variable?: Variable;
    writes?: Write[];
    /** How the code treats it, which tells what an unknown value in it is. */
    evidence?: Evidence;
    declared?: Declared;
    /** The Arrow values that stand for unknown ones in it. */
    arrivals?: Map<unknown, ArrowValue>;
    overflowed?: boolean;

    /** `place` is the expression or the variable, where Arrow data that arrives in it can be pinned. */
    constructor(readonly place?: Place) {}

    all(): readonly Value[] {
        return this.values ?? [];
    }

    get isEmpty(): boolean {
        return !this.values;
    }
}

/** `node` is the expression that is assigned, or the name itself for a parameter or in a pattern. */
export interface Write {
    readonly from: Slot;
    readonly node: t.Node;
}

/** One look into a value: a property, a method or an iteration. */
export interface Access extends Place {
    readonly form: 'property' | 'method' | 'iteration' | 'indirect';
    readonly receiver: Slot;
    readonly receiverNode?: t.Node;
    /** Undefined when it is computed. */
    readonly name?: string;
    readonly keyNode?: t.Node;
    readonly key?: Slot;
    readonly result: Slot;
}

export interface Call extends Place {
    readonly args: readonly Slot[];
    /** Empty when a library makes the call. */
    readonly argNodes: readonly t.Node[];
    /** The last of `args` stands for any number of them. */
    readonly spread?: boolean;
    readonly isNew?: boolean;
    readonly self?: Slot;
    readonly result: Slot;
    /** A model has dealt with it, though no function in the project may have. */
    reached?: boolean;
    /** Its arguments are out of sight. */
    escaped?: boolean;
    /** What the models have made for this call. Making each thing once is what lets the analysis end. */
    made?: Map<string, unknown>;
}

export function once<T>(call: Call, key: string, make: () => T): T {
    call.made ??= new Map();
    if (!call.made.has(key)) {
        call.made.set(key, make());
    }
    return call.made.get(key) as T;
}

export function argument(call: Call, index: number): Slot {
    return call.args[index] ?? (call.spread ? call.args.at(-1)! : new Slot());
}

export function isOutOfSight(value: Value): boolean {
    return value === UNKNOWN || value === FOREIGN || value === OTHER || value === SETTLED || value.kind === 'typed';
}
