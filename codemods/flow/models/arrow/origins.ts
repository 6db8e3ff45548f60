import type { Place } from '../../../syntax/module';
import type { Access, Call, Modelled, Slot, Use, Value } from '../../engine/values';
import type { Key, Types } from './column-types';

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
    readonly why: 'exported' | 'escapes' | 'written' | 'searched' | 'nested' | 'no-type' | 'shared-type' | 'compared';
    readonly column: Column;
    /** What it is that escapes, or that is assigned to. */
    readonly shape?: Shape;
    /** For a write: the values. */
    readonly values?: Slot;
}

/** What speaks for and against the guess that a value is Arrow's. */
export interface Suspicion {
    readonly points: number;
    /** Its name or its project makes it likely enough that reading a row's fields is a sign too. */
    readonly byRows: boolean;
    /** It comes from a package that is not known to use Arrow. */
    readonly foreign: boolean;
    readonly signs: Set<string>;
    /** The code uses a member that Arrow does not have. */
    refuted: boolean;
}

/** A place where Arrow data starts: it is made there, or arrives there from out of sight. */
export class Origin {
    readonly root: Column;
    readonly needs: Need[] = [];
    readonly cells: ArrowValue[] = [];
    /** Where it is told from a view of itself, by `===` or as a key. */
    readonly comparisons: Use[] = [];
    /** Declared timestamp types that its values are assigned to. */
    readonly declarations = new Set<Place>();
    /** Its mode is fixed already. */
    settled = false;
    /** Where it arrives, if it does. */
    entry?: Slot;
    /** For what arrives: the values that its makers may have put on it. */
    makers?: Slot;
    /** It arrives from code that only hands back what the program gave it. */
    echo = false;
    /** Whatever is no echo of what arrives there is from code that imports the project's. */
    ofCallers = false;
    /** It goes to code that may hand it back. */
    handedOn = false;
    /** Set when nothing proves that it is Arrow data. */
    suspicion?: Suspicion;
    /** The type that it is built with. A pin for the sake of writes goes there, and so does any pin of a builder. */
    typeOperand?: { readonly slot: Slot; readonly place?: Place; readonly options?: Place };
    /** The Arrow objects that it is put together from, if it keeps their modes. */
    parts?: readonly Slot[];
    /** The one of those that may be a schema. */
    schema?: Slot;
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

/** How a column comes from its parent: it is a child, or the same with a declared type, or the same after a read. */
export type Step = { readonly key: Key } | { readonly declared: Types } | { readonly read: Read };

/** The data of an origin, or a child of it at any depth. */
export class Column {
    readonly depth: number;
    /** The read of a nested cell or a whole row that it lies within. Converting that read converts this too. */
    readonly within?: Read;
    /** Whether it is one column, rather than whichever a variable picks. */
    readonly isSingle: boolean;
    private readonly next = new Map<Key | Types | Read, Column>();
    private readonly views = new Map<Shape, ArrowValue>();

    constructor(
        readonly origin: Origin,
        readonly parent?: Column,
        readonly step?: Step,
    ) {
        const read = step && 'read' in step ? step.read : undefined;
        this.depth = parent ? parent.depth + Number(!read) : 0;
        this.within = read ?? parent?.within;
        this.isSingle = !parent || (parent.isSingle && !this.isDeep && !('key' in step! && step.key === undefined));
    }

    /** Whether it stands for everything below its parent. */
    get isDeep(): boolean {
        return this.depth > MAX_DEPTH;
    }

    child(key: Key): Column {
        const kept = this.depth === MAX_DEPTH ? undefined : key;
        return this.isDeep ? this : this.follow(kept, { key: kept });
    }

    /** The same column, with the type that an annotation gives it. */
    declaredAs(declared: Types): Column {
        const already = this.step && 'declared' in this.step;
        return already || this.depth >= MAX_DEPTH ? this : this.follow(declared, { declared });
    }

    /** The same column, as a read gives it. Only the outermost read is kept. */
    after(read: Read | undefined): Column {
        return !read || this.within ? this : this.follow(read, { read });
    }

    as(shape: Shape): ArrowValue {
        if (!this.views.has(shape)) {
            this.views.set(shape, arrowValue(shape, this));
        }
        return this.views.get(shape)!;
    }

    private follow(name: Key | Types | Read, step: Step): Column {
        if (!this.next.has(name)) {
            this.next.set(name, new Column(this.origin, this, step));
        }
        return this.next.get(name)!;
    }
}

export interface ArrowValue extends Modelled {
    readonly model: 'arrow';
    readonly shape: Shape;
    readonly column: Column;
    /** For a cell: where it was read, and what is done with it. */
    readonly read?: Read;
    readonly uses: Use[];
}

export function arrowValue(shape: Shape, column: Column, read?: Read): ArrowValue {
    return { kind: 'modelled', model: 'arrow', mayBeFalsy: shape === 'cell', shape, column, read, uses: [] };
}

export function isArrow(value: Value): value is ArrowValue {
    return value.kind === 'modelled' && value.model === 'arrow';
}

/** The value that the origin itself gives. */
export function rootOf({ root, shape }: Origin): ArrowValue {
    return root.as(shape);
}

export function isType({ shape }: ArrowValue | Origin): boolean {
    return shape === 'type' || shape === 'field' || shape === 'schema';
}

/** A place that takes cells out of a vector or a row. */
export interface Read {
    /** `row` takes all the cells of a row, and `plain` is a call such as `tableToObjects`, whose options say how. */
    readonly takes: 'cells' | 'row' | 'plain';
    readonly access: Access;
    readonly call?: Call;
    readonly cells: Map<Column, ArrowValue>;
}
