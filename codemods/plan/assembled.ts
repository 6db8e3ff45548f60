import { isEcho, isOpen, type Slot, type Unseen, type Value } from '../flow/engine/values';
import { mayHoldDays, mayHoldTime, type Types } from '../flow/models/arrow/column-types';
import { isArrow, isType, type ArrowValue, type Origin } from '../flow/models/arrow/origins';

/** What is put together from more values than this is not searched to its end. */
const MAX_SEARCHED = 2000;

export interface Suppliers {
    /** The types of a value once its origin is dealt with. */
    readonly typesOf: (value: ArrowValue) => Types;
    /** Whether echoes, and what callers pass in, have been pinned by whoever handed them over. */
    readonly echoes: boolean;
    readonly callers: boolean;
}

/**
 * Whether an origin is put together from parts that are pinned elsewhere, so that a pin of the whole would add nothing.
 * Of a type only the dates matter, since a Number that is written into a timestamp means the same in both modes.
 */
export function isPinnedInParts(origin: Origin, { typesOf, echoes, callers }: Suppliers): boolean {
    const needsPin = isType(origin) ? mayHoldDays : mayHoldTime;
    const isPinned = (from: Unseen): boolean => (isEcho(from) ? echoes : from.source === 'caller' && callers);
    const values = new Set<Value>();
    const visit = (slot: Slot): void => slot.all().forEach((value) => values.add(value));
    const takeApart = (whole: Origin): boolean => {
        const parts = whole.makers ? [whole.makers] : whole.parts;
        parts?.forEach(visit);
        // A table takes the mode of its schema, and nothing pins a schema for the sake of its timestamps.
        const bySchema = !isType(origin) && (isType(whole) || !!whole.schema?.all().some(isOpen));
        return !bySchema && (!!parts || (whole.echo && echoes));
    };
    if (!origin.parts || !takeApart(origin)) {
        return false;
    }
    // Iterating over a Set reaches what is added meanwhile, and each value once, so data may be made of itself.
    for (const value of values) {
        if (values.size > MAX_SEARCHED || (isOpen(value) && !isPinned(value))) {
            return false;
        }
        if (value.kind === 'collection') {
            visit(value.items);
        } else if (value.kind === 'object' && !value.body) {
            [...value.properties.values(), value.computed, value.inherited].forEach(visit);
        } else if (isArrow(value) && needsPin(typesOf(value)) && !takeApart(value.column.origin)) {
            return false;
        }
    }
    return true;
}
