import type * as t from '@babel/types';

import type { Module, Place } from '../../syntax/module';
import type { Variable } from '../../syntax/scope';
import type { Declared } from '../types/declared';
import type { ExternalName } from '../types/names';
import type { Kind } from './limits';

/** A primitive or the like, of which only the kind matters. */
export interface Atom {
    readonly kind: 'number' | 'string' | 'bigint' | 'date' | 'plain';
}

export const NUMBER: Atom = { kind: 'number' };
export const STRING: Atom = { kind: 'string' };
export const BIGINT: Atom = { kind: 'bigint' };
export const DATE: Atom = { kind: 'date' };
/** A boolean, a typed array, or the like. */
export const PLAIN_VALUE: Atom = { kind: 'plain' };

/**
 * Where a value from out of sight comes from.
 * - `echo`: code that only hands back what the program gave it, such as a store that has no model.
 * - `caller`: code that imports the project's.
 * - `unknown`: a global or a package that may well have data of its own.
 * - `foreign`: a package that seldom has.
 * - `other`: one that never has.
 * - `settled`: it is data, or a part of data, of which nothing more is asked.
 */
export type Source = 'echo' | 'caller' | 'unknown' | 'foreign' | 'other' | 'settled';

export interface Unseen {
    readonly kind: 'unseen';
    readonly source: Source;
    /** How many parameters and properties it has passed since, up to `FAR`. After the first, a look into it is one too. */
    readonly hops: number;
    /** Its declared type, if that leads to something which a library follows. */
    readonly type?: Declared;
}

/**
 * Callers are not told apart, so in a large program a value from outside seems to reach everywhere. One that has come
 * this far with nothing to show what it is, is far likelier to be an echo.
 */
export const FAR = 5;

const UNTYPED = new Map(
    (['echo', 'caller', 'unknown', 'foreign', 'other', 'settled'] as const).map((source) => [
        source,
        Array.from({ length: FAR + 1 }, (_, hops): Unseen => ({ kind: 'unseen', source, hops })),
    ]),
);

/** A value from the same source, of which nothing else is known. */
export function untyped({ source, hops }: Pick<Unseen, 'source' | 'hops'>, further = 0): Unseen {
    const counts = source === 'caller' || source === 'unknown' || source === 'foreign';
    return UNTYPED.get(source)![counts ? Math.min(hops + further, FAR) : 0];
}

export const ECHO = untyped({ source: 'echo', hops: 0 });
export const CALLER = untyped({ source: 'caller', hops: 0 });
export const UNKNOWN = untyped({ source: 'unknown', hops: 0 });
export const FOREIGN = untyped({ source: 'foreign', hops: 0 });
export const OTHER = untyped({ source: 'other', hops: 0 });
export const SETTLED = untyped({ source: 'settled', hops: 0 });

/** Whether it is taken for what the program itself gave to some other code. */
export function isEcho({ source, hops }: Unseen): boolean {
    return source === 'echo' || hops === FAR;
}

/** Whether it comes from out of sight, and could be anything. */
export function isOpen(value: Value): value is Unseen & { readonly source: Exclude<Source, 'other' | 'settled'> } {
    return value.kind === 'unseen' && value.source !== 'other' && value.source !== 'settled';
}

/** A value of a library's. What the program does with it goes to the behaviour that has the name `model`. */
export interface Modelled {
    readonly kind: 'modelled';
    readonly model: string;
    /** It may be a primitive. */
    readonly mayBeFalsy?: boolean;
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
    /** It has no property but those in `own`, as the exports of an ES module. */
    sealed = false;
    /** It only gives a type to a member of another object, which is in the same slot. */
    isShadow = false;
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
    /** It has a `this` or a `super`. */
    readsSelf?: boolean;
    readonly result: Slot;
    /** What `new` gives. */
    instance?: ObjectValue;
    called: boolean;
    /** For a small generic function: makes a copy for one call, so that callers do not get each other's results. */
    copy?: (depth: number) => Body;
    /** The fewest arguments that a call in sight passes. */
    fewestArguments: number;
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
    /** Set when it stands for one that this unseen code holds, and that sees what is put into it. */
    owner?: Unseen;
    /** What is stored on it by name. */
    extras?: ObjectValue;
}

export type Value = Atom | Unseen | Modelled | ObjectValue | Collection;

/** How the code treats a variable, or a path such as `job.table`, which tells what an unseen value in it is. */
export interface Evidence {
    readonly name?: string;
    readonly members: Set<string>;
    /** The classes that it is tested for. */
    stated?: ExternalName[];
    /** The same for each member. */
    parts?: Map<string, Evidence>;
}

/** What a slot with many values keeps beside them. */
export interface Crowd {
    readonly index: Set<Value>;
    /** Infinite for a kind that it has given up on. */
    readonly counts: Record<Kind, number>;
}

/** Everything that an expression, a variable or a property may hold. A promise counts as what it resolves to. */
export class Slot {
    values?: Value[];
    /** `constant` never gets another value, so nothing needs to watch it. `unlimited` never gives up on its values. */
    size: 'constant' | 'limited' | 'unlimited' = 'limited';
    /** How many of `values` its targets and listeners have had. */
    passed = 0;
    /** It is in line to pass on the rest. */
    isWaiting = false;
    crowd?: Crowd;
    /** It is a parameter or a property, which an unseen value takes a hop to pass. */
    isHop = false;
    targets?: Slot[];
    listeners?: ((value: Value) => void)[];
    /** For a variable: where it gets its values. */
    variable?: Variable;
    writes?: Write[];
    evidence?: Evidence;
    declared?: Declared;

    /** `place` is the expression or the variable, if an edit can be made there. */
    constructor(readonly place?: Place) {}

    all(): readonly Value[] {
        return this.values ?? [];
    }

    has(value: Value): boolean {
        return this.crowd ? this.crowd.index.has(value) : !!this.values?.includes(value);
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

/** One look into a value: a property, a method, an iteration, or a copy of all its properties. */
export interface Access extends Place {
    readonly form: 'property' | 'method' | 'iteration' | 'copy' | 'indirect';
    readonly receiver: Slot;
    readonly receiverNode?: t.Node;
    /** Undefined when it is computed. */
    readonly name?: string;
    readonly keyNode?: t.Node;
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
    /** It is made through `call` or `apply`, so `self` may be anything. */
    readonly borrowed?: boolean;
    /** It is an element of JSX. What a component passes to the callbacks in its props comes from its props. */
    readonly renders?: boolean;
    readonly result: Slot;
    /** How many calls that libraries make lie between it and one in the code. */
    readonly depth?: number;
    /** How many copies of functions it is inside. */
    readonly copies?: number;
    /** A model has dealt with it, though no function in the project may have. */
    reached?: boolean;
    /** What the models have made for this call. Making each thing once is what lets the analysis end. */
    made?: Map<string, unknown>;
}

/**
 * What an operator or a built-in function does with a value.
 * - `number`: makes sense only for a flat value, like arithmetic.
 * - `scalar`: tells a Number from a BigInt but does not look inside an object, like `typeof`.
 * - `identity`: the same, and tells an object from its copy, by comparing it with `other`.
 * - `opaque`: may look at anything, like printing.
 * - `untimed`: throws for a Number, like a string method or arithmetic with a BigInt.
 * - `sum` and `arithmetic`: `+` and the other operators, which are one of these by their `other` operand.
 */
export interface Use extends Place {
    readonly kind: 'number' | 'scalar' | 'identity' | 'opaque' | 'untimed' | 'sum' | 'arithmetic';
    readonly other?: Slot;
}

/**
 * Where a value leaves the code that can be followed, and what it goes to.
 * - `inspector` looks at properties, but keeps nothing and calls nothing, like `console.log`.
 * - `reader` also calls what turns an object into text, like `JSON.stringify`.
 * - `carrier` may keep it, and hand it back as an echo.
 * - `stranger` may also pass data of its own to it, if it is a function, or to its methods.
 * - `importer` is a stranger that cannot reach private members.
 * - `insider` is an importer within the project, which has no data but the project's.
 */
export interface Exit extends Place {
    readonly to: 'inspector' | 'reader' | 'carrier' | 'stranger' | 'importer' | 'insider';
    /** The stranger is a function that a caller has passed in. */
    readonly ofCaller?: boolean;
    /** It is a part of what was handed over. */
    readonly inner?: boolean;
}

export function onlyLooks({ to }: Exit): boolean {
    return to === 'inspector' || to === 'reader';
}

export function isImport({ to }: Exit): boolean {
    return to === 'importer' || to === 'insider';
}

export function exitAt({ module, node }: Place, to: Exit['to']): Exit {
    return { module, node, to };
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
