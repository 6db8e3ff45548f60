import type { Place } from '../../../syntax/module';

/** One thing that a column's type may be, as far as the mode goes. */
export type ColumnType =
    /** Reads the same in both modes. DateMillisecond is such a type, and so is any whose mode is fixed. */
    | { readonly kind: 'plain' }
    /** `raw`: `toArray()` gives the buffer. `declaredAt`: the TypeScript type that says so. */
    | { readonly kind: 'time'; readonly days: boolean; readonly raw: boolean; readonly declaredAt?: Place }
    /** `rest` is the type of a list's items, or of the fields that are not named. */
    | { readonly kind: 'nested'; readonly fields: readonly Field[]; readonly rest: Types; readonly ordered: boolean }
    /** `days`: it may hold a DateDay, which an inferred type never does. */
    | { readonly kind: 'unknown'; readonly days: boolean };

export type Field = readonly [name: string | undefined, types: Types];

/** Everything that a column's type may be. */
export type Types = readonly ColumnType[];

/** A field's name or position, an item of a list, the same fields in another order, or any child. */
export type Key = string | number | typeof ITEM | typeof REORDERED | undefined;
export const ITEM = Symbol('item');
export const REORDERED = Symbol('reordered');

export const PLAIN: Types = [{ kind: 'plain' }];
export const UNKNOWN_TYPE: Types = [{ kind: 'unknown', days: true }];
export const INFERRED_TYPE: Types = [{ kind: 'unknown', days: false }];
export const TIMESTAMP: Types = [{ kind: 'time', days: false, raw: true }];
export const DATE_DAY: Types = [{ kind: 'time', days: true, raw: false }];

export function struct(fields: readonly Field[], rest: Types = [], ordered = true): Types {
    return [{ kind: 'nested', fields, rest, ordered }];
}

export function list(items: Types): Types {
    return struct([], items);
}

export function dictionary(values: Types): Types {
    return values.map((type) => (type.kind === 'time' ? { ...type, raw: false } : type));
}

const PLAIN_NAME =
    /^(?:Null|Bool|U?[Ii]nt\d*|Float\d*|(?:Large)?Utf8(?:View)?|(?:Large|FixedSize)?Binary(?:View)?|Decimal|DateMillisecond|Time(?:(?:Milli|Micro|Nano)second|Second)?|Interval\w*|Duration\w*)$/;

/** The type that one of Arrow's flat type classes makes. */
export function flatTypeNamed(name: string): Types | undefined {
    if (/^Timestamp(?:Second|(?:Milli|Micro|Nano)second)?$/.test(name)) {
        return TIMESTAMP;
    }
    if (name === 'DateDay' || name === 'Date_' || name === 'Date') {
        return DATE_DAY;
    }
    return PLAIN_NAME.test(name) ? PLAIN : undefined;
}

export function childTypes(types: Types, key: Key): Types {
    return [
        ...new Set(
            types.flatMap((type): Types => {
                if (type.kind !== 'nested') {
                    return type.kind === 'time' ? [] : [type];
                }
                const { fields, rest, ordered } = type;
                if (key === REORDERED) {
                    return struct(fields, rest, false);
                }
                // Iterating over a struct gives pairs, which are no column.
                if (key === ITEM && fields.length > 0) {
                    return mayHoldTime([type]) ? UNKNOWN_TYPE : PLAIN;
                }
                if (typeof key === 'number' && ordered && fields[key]) {
                    return fields[key][1];
                }
                const named = typeof key === 'string' ? fields.filter(([name]) => name === key) : [];
                if (named.length > 0) {
                    return named.flatMap(([, child]) => child);
                }
                const candidates = fields.filter(([name]) => typeof key !== 'string' || name === undefined);
                return [...candidates.flatMap(([, child]) => child), ...rest];
            }),
        ),
    ];
}

const leaves = new WeakMap<ColumnType, Types>();

export function leavesOf(types: Types): Types {
    return types.flatMap((type) => {
        if (type.kind === 'nested' && !leaves.has(type)) {
            leaves.set(type, [...new Set(leavesOf([...type.fields.flatMap(([, child]) => child), ...type.rest]))]);
        }
        return leaves.get(type) ?? [type];
    });
}

export function mayHoldTime(types: Types): boolean {
    return leavesOf(types).some(({ kind }) => kind !== 'plain');
}

export function mayHoldDays(types: Types): boolean {
    return leavesOf(types).some((type) => 'days' in type && type.days);
}

/** Whether a cell can have no timestamp inside it. */
export function isFlat(types: Types): boolean {
    return types.every((type) => type.kind === 'time' || !mayHoldTime([type]));
}

/** Whether `toArray()` gives the same in both modes. */
export function hasRawArray(types: Types): boolean {
    return types.every((type) => (type.kind === 'time' ? type.raw : !mayHoldTime([type])));
}
