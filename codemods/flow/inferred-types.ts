import { INFERRED_TYPE, list, PLAIN, struct, TIMESTAMP, UNKNOWN_TYPE, type Field, type Types } from './column-types';
import type { TypesOf } from './origins';
import type { ObjectValue, Slot, Value } from './values';

const MAX_DEPTH = 4;

/** The type that Arrow infers for a column of the slot's values. */
export function inferredType(slot: Slot, depth = 0): Types {
    return [...new Set(slot.all().flatMap((value) => typeOfValue(value, depth)))];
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

/** The type of what is put together from Arrow's own objects: vectors, batches, a schema, or records of those. */
export function typeOfParts(slot: Slot, typesOf: TypesOf, depth = 0): Types {
    return slot.all().flatMap((value) => typeOfPart(value, typesOf, depth));
}

function typeOfPart(value: Value, typesOf: TypesOf, depth: number): Types {
    if (depth > MAX_DEPTH) {
        return UNKNOWN_TYPE;
    }
    switch (value.kind) {
        case 'arrow':
            return typesOf(value);
        case 'plain':
        case 'number':
        case 'string':
        case 'settled':
            return PLAIN;
        case 'collection':
            return typeOfParts(value.items, typesOf, depth + 1);
        case 'object': {
            const type = value.properties.get('type');
            const isProps = type?.all().some((inner) => inner.kind !== 'arrow' || inner.shape === 'type');
            return isProps
                ? typeOfParts(type!, typesOf, depth + 1)
                : structOf(value, (part) => typeOfParts(part, typesOf, depth + 1), UNKNOWN_TYPE);
        }
        default:
            return UNKNOWN_TYPE;
    }
}
