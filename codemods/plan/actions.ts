import type * as t from '@babel/types';

import type { Need } from '../flow/models/arrow/origins';
import type { Place } from '../syntax/module';
import type { Variable } from '../syntax/scope';

/** A `const` to put before a statement. Those with the same text in one block are shared, if `reusable`. */
export interface Hoist {
    readonly before: t.Node;
    readonly name: string;
    readonly text: Lookup;
    readonly reusable: boolean;
}

/** Code to write. A column's name is kept apart, to be quoted in the file's own style. */
export type Lookup = readonly (string | { readonly quote: string })[];

/** How a conversion gets at the type of its cell. */
export type TypeSource =
    | { readonly kind: 'inline'; readonly text: Lookup }
    | { readonly kind: 'hoisted'; readonly hoist: Hoist }
    /** The expression `replaces` is given a name, whose `type` is then read through `suffix`. */
    | { readonly kind: 'column'; readonly hoist: Hoist; readonly replaces: t.Node; readonly suffix: string };

/** How to put a call between a name's declaration and its uses. */
export type Rebinding =
    /** The declaration gets a new name, and the old one is declared again at the start of a block or after a statement. */
    | { readonly variable: Variable; readonly host: t.Node; readonly inside: boolean }
    | { readonly variable: Variable; readonly references: readonly t.Node[] };

/** A read whose cells go through `timestampToMillis`, or through `cellToMillis` if they may be nested. */
export interface CellConversion extends Place {
    readonly action: 'converted';
    readonly helper: 'timestampToMillis' | 'cellToMillis';
    /** `node` is one cell, an iterable of them, the vector that `Array.from` copies, or an array. */
    readonly form: 'cell' | 'iterable' | 'copied' | 'array' | Rebinding;
    readonly type: TypeSource;
    /** The vector or the table that the type is taken from. */
    readonly holder: t.Node;
}

/** A row knows the types of its own cells. */
export interface RowConversion extends Place {
    readonly action: 'converted';
    readonly helper: 'rowToMillis';
    /** `node` is one row, or an array of them. */
    readonly form: 'row' | 'rows' | Rebinding;
}

/** `node` is a call such as `tableToObjects`, which is told to give milliseconds. */
export interface OptionsConversion extends Place {
    readonly action: 'converted';
    readonly helper: undefined;
    readonly options?: t.ObjectExpression;
    readonly missing: readonly string[];
}

export type Conversion = CellConversion | RowConversion | OptionsConversion;

export interface Pin extends Place {
    readonly action: 'pinned';
    /** `node` is the data or its type, a builder's options, or a TypeScript type. */
    readonly form: 'value' | 'options' | 'declaration' | Rebinding;
    readonly need: Need;
}

export type MarkReason =
    | 'no-pin'
    | 'unpinnable'
    | 'uncertain'
    | 'other-file'
    | 'factory'
    | 'connection'
    | 'formatter'
    | 'template'
    | 'identity'
    | 'identities'
    | 'look-alike'
    | 'mock'
    | 'declaration';

export interface Mark extends Place {
    readonly action: 'marked';
    readonly reason: MarkReason;
    readonly need?: Need;
}

export type Action = Conversion | Pin | Mark;
