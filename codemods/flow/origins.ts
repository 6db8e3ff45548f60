import type { Place } from '../syntax/module';
import type { Key, Types } from './column-types';
import type { Access, Call, Slot } from './values';

/** `table` is a RecordBatch too, `record` is what `row.toJSON()` gives, and a `cell` can be any of the nested ones. */
export type Shape =
    | 'table'
    | 'reader'
    | 'vector'
    | 'data'
    | 'row'
    | 'record'
    | 'cell'
    | 'builder'
    | 'through'
    | 'schema'
    | 'field'
    | 'type';

/** Gives the type of other Arrow data, once the analysis is done. */
export type TypesOf = (value: ArrowValue) => Types;

/** Why Arrow data must keep Numbers. */
export interface Need extends Place {
    readonly why: 'exported' | 'escapes' | 'written' | 'searched' | 'nested' | 'no-type' | 'shared-type';
    readonly column: Column;
    /** For a write: the values. */
    readonly values?: Slot;
}

/** What speaks for and against the guess that a value is Arrow's. */
export interface Suspicion {
    readonly points: number;
    /** Its name or its project makes it likely enough that reading a row's fields is a sign too. */
    readonly byRows: boolean;
    readonly signs: Set<string>;
    /** The code uses a member that Arrow does not have. */
    refuted: boolean;
}

/** A place where Arrow data starts: it is made there, or arrives there from out of sight. */
export class Origin {
    readonly root: Column;
    readonly needs: Need[] = [];
    readonly cells: ArrowValue[] = [];
    /** Declared timestamp types that its values are assigned to. */
    readonly declarations = new Set<Place>();
    /** Its mode is fixed already. */
    settled = false;
    /** Where it arrives, if it does. */
    entry?: Slot;
    /** Set when nothing proves that it is Arrow data. */
    suspicion?: Suspicion;
    /** The type that it is built with. A pin for the sake of writes goes there, and so does any pin of a builder. */
    typeOperand?: { readonly slot: Slot; readonly place?: Place; readonly options?: Place };
    /** False when the expression at `place` does not give the data. */
    pinnable = true;

    constructor(
        readonly place: Place,
        readonly shape: Shape,
        readonly describe: (typesOf: TypesOf) => Types,
    ) {
        this.root = new Column(this);
    }
}

/** Recursive code could descend forever, so below this depth one column stands for all. */
const MAX_DEPTH = 3;

/** The data of an origin, or a child of it at any depth. */
export class Column {
    readonly depth: number;
    private readonly children = new Map<Key | Types, Column>();
    private readonly views = new Map<Shape, ArrowValue>();

    constructor(
        readonly origin: Origin,
        readonly parent?: Column,
        readonly key?: Key,
        readonly declared?: Types,
    ) {
        this.depth = parent ? parent.depth + 1 : 0;
    }

    /** Whether it stands for everything below its parent. */
    get isDeep(): boolean {
        return this.depth > MAX_DEPTH;
    }

    /** Whether it is one column, rather than whichever a variable picks. */
    get isSingle(): boolean {
        return !this.parent || (!this.isDeep && (this.key !== undefined || !!this.declared) && this.parent.isSingle);
    }

    child(key: Key): Column {
        if (this.isDeep) {
            return this;
        }
        const step = this.depth === MAX_DEPTH ? undefined : key;
        if (!this.children.has(step)) {
            this.children.set(step, new Column(this.origin, this, step));
        }
        return this.children.get(step)!;
    }

    /** The same column, with the type that an annotation gives it. */
    declaredAs(types: Types): Column {
        if (this.declared || this.depth >= MAX_DEPTH) {
            return this;
        }
        if (!this.children.has(types)) {
            this.children.set(types, new Column(this.origin, this, undefined, types));
        }
        return this.children.get(types)!;
    }

    as(shape: Shape): ArrowValue {
        if (!this.views.has(shape)) {
            this.views.set(shape, { kind: 'arrow', shape, column: this, uses: [] });
        }
        return this.views.get(shape)!;
    }
}

export interface ArrowValue {
    readonly kind: 'arrow';
    readonly shape: Shape;
    readonly column: Column;
    /** For a cell: where it was read, and what is done with it. */
    readonly read?: Read;
    readonly uses: Use[];
}

/** A place that takes cells out of a vector or a row. */
export interface Read {
    readonly access: Access;
    readonly call?: Call;
    readonly cells: Map<Column, ArrowValue>;
}

/**
 * - `number`: makes sense only for a flat value, like arithmetic.
 * - `scalar`: tells a Number from a BigInt but does not look inside a nested value, like `typeof`.
 * - `opaque`: may look at anything, like printing.
 * - `untimed`: would have thrown for a timestamp on stock, like a string method or arithmetic with a BigInt.
 * - `sum` and `arithmetic`: `+` and the other operators, which are one of these by their `other` operand.
 */
export interface Use extends Place {
    readonly kind: 'number' | 'scalar' | 'opaque' | 'untimed' | 'sum' | 'arithmetic';
    readonly other?: Slot;
}
