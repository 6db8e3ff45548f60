import type { ObjectValue, Slot, Value } from '../../engine/values';
import {
    INFERRED_TYPE,
    list,
    mayHoldTime,
    PLAIN,
    struct,
    TIMESTAMP,
    UNKNOWN_TYPE,
    type Field,
    type Types,
} from './column-types';
import { isArrow, type TypesOf } from './origins';

const MAX_DEPTH = 4;

/** Each object is looked at once for each depth, however many ways lead to it. */
const inferred = new WeakMap<Value, Types[]>();

/** More kinds than this are taken as any. */
const MAX_TYPES = 16;

function few(types: Types, any: Types): Types {
    const distinct = [...new Set(types)];
    return distinct.length <= MAX_TYPES ? distinct : mayHoldTime(distinct) ? any : PLAIN;
}

/** The type that Arrow infers for a column of the slot's values. */
export function inferredType(slot: Slot, depth = 0): Types {
    const types = slot.all().flatMap((value) => {
        const known = inferred.get(value) ?? [];
        inferred.set(value, known);
        return (known[depth] ??= typeOfValue(value, depth));
    });
    return few(types, INFERRED_TYPE);
}

function typeOfValue(value: Value, depth: number): Types {
    switch (value.kind) {
        case 'number':
        case 'string':
        case 'bigint':
        case 'plain':
            return PLAIN;
        case 'date':
            return TIMESTAMP;
        case 'collection':
            return depth < MAX_DEPTH ? list(inferredType(value.items, depth + 1)) : INFERRED_TYPE;
        case 'object':
            return depth < MAX_DEPTH
                ? structOf(value, (part) => inferredType(part, depth + 1), INFERRED_TYPE)
                : INFERRED_TYPE;
        default:
            return INFERRED_TYPE;
    }
}

function structOf(object: ObjectValue, typesOf: (slot: Slot) => Types, inherited: Types): Types {
    const fields = [...object.properties].map(([name, slot]): Field => [name, typesOf(slot)]);
    const rest = [...typesOf(object.computed), ...(!object.inherited.isEmpty ? inherited : [])];
    // Properties that are stored later, or only read, come in no known order.
    return struct(fields, rest, rest.length === 0 && object.own.size === fields.length);
}

/** The type of the vector that `vectorFromArray` or `makeVector` makes of the slot's values, given no type. */
export function typeOfColumn(slot: Slot, typesOf: TypesOf): Types {
    return slot.all().flatMap((value) => {
        if (value.kind === 'collection') {
            return inferredType(value.items);
        }
        return value.kind === 'plain' ? PLAIN : typeOfPart(value, typesOf, 0);
    });
}

/** The type of the table that `tableFromArrays` makes of the slot's values. */
export function typeOfColumns(slot: Slot, typesOf: TypesOf): Types {
    return slot
        .all()
        .flatMap((value) =>
            value.kind === 'object'
                ? structOf(value, (part) => typeOfColumn(part, typesOf), UNKNOWN_TYPE)
                : UNKNOWN_TYPE,
        );
}

const parts = new WeakMap<Slot, Types[]>();

/** The type of what is put together from Arrow's own objects: vectors, batches, a schema, or records of those. */
export function typeOfParts(slot: Slot, typesOf: TypesOf, depth = 0): Types {
    const known = parts.get(slot) ?? [];
    parts.set(slot, known);
    return (known[depth] ??= few(
        slot.all().flatMap((value) => typeOfPart(value, typesOf, depth)),
        UNKNOWN_TYPE,
    ));
}

function typeOfPart(value: Value, typesOf: TypesOf, depth: number): Types {
    if (depth > MAX_DEPTH) {
        return UNKNOWN_TYPE;
    }
    switch (value.kind) {
        case 'modelled':
            return isArrow(value) ? typesOf(value) : UNKNOWN_TYPE;
        case 'unseen':
            return value.source === 'settled' ? PLAIN : UNKNOWN_TYPE;
        case 'plain':
        case 'number':
        case 'string':
            return PLAIN;
        case 'collection':
            return typeOfParts(value.items, typesOf, depth + 1);
        case 'object': {
            const type = value.properties.get('type');
            const isProps = type?.all().some((inner) => !isArrow(inner) || inner.shape === 'type');
            return isProps
                ? typeOfParts(type!, typesOf, depth + 1)
                : structOf(value, (part) => typeOfParts(part, typesOf, depth + 1), UNKNOWN_TYPE);
        }
        default:
            return UNKNOWN_TYPE;
    }
}
