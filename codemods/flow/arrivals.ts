import { methodCall } from '../syntax/nodes';
import { leavesOf, UNKNOWN_TYPE, type Types } from './column-types';
import { leadsToArrow, type Declared } from './declared-types';
import { escapeValue } from './escapes';
import { guessShape } from './evidence';
import type { Graph } from './graph';
import { Origin, type ArrowValue, type Shape, type Suspicion } from './origins';
import { FOREIGN, named, OTHER, Slot, UNKNOWN, type Value } from './values';

const VIEWABLE: ReadonlySet<Shape> = new Set(['table', 'reader', 'vector', 'data']);

/**
 * What a value becomes as it enters a slot. One from out of sight becomes Arrow data at the first place whose
 * declared type or whose use says so, and a pin there then covers everything downstream.
 */
export function admit(graph: Graph, slot: Slot, value: Value): Value {
    const { place, declared, evidence } = slot;
    if (!place && !declared) {
        return value;
    }
    let admitted = value;
    if (declared && (value === UNKNOWN || value === FOREIGN || value.kind === 'typed')) {
        admitted = valueOfType(graph, declared) ?? value;
    }
    if (admitted.kind === 'arrow') {
        const { origin } = admitted.column;
        if (
            place?.module.around.writable &&
            !origin.place.module.around.writable &&
            !origin.settled &&
            VIEWABLE.has(admitted.shape)
        ) {
            admitted = arrival(graph, slot, admitted.shape, undefined, origin.suspicion);
        }
        return declared ? annotated(slot, admitted, declared) : admitted;
    }
    if (declared && (admitted.kind === 'collection' || admitted.kind === 'object')) {
        annotateParts(graph, slot, admitted, declared);
    }
    if (!place) {
        return admitted;
    }
    if (admitted.kind === 'typed' && admitted.type.kind === 'arrow') {
        return arrival(graph, slot, admitted.type.shape, admitted.type.types);
    }
    // Had the receiver been Arrow's, it would have arrived as such, and this would be its vector.
    const isChild = admitted === UNKNOWN && /^getChild(?:At)?$/.test(methodCall(place.node)?.name ?? '');
    if (isChild) {
        return OTHER;
    }
    if (evidence && (admitted === UNKNOWN || admitted === FOREIGN)) {
        if (evidence.stated) {
            graph.add(slot, arrival(graph, slot, evidence.stated));
        } else if (declared?.kind !== 'list' && declared?.kind !== 'foreign') {
            const guess = guessShape(evidence, place.module, admitted === FOREIGN);
            if (guess) {
                return arrival(graph, slot, guess[0], undefined, guess[1]);
            }
        }
    }
    return admitted;
}

function arrival(graph: Graph, slot: Slot, shape: Shape, types?: Types, suspicion?: Suspicion): ArrowValue {
    const arrivals = (slot.arrivals ??= new Map<unknown, ArrowValue>());
    const key = suspicion ? `${shape}?` : shape;
    if (!arrivals.has(key)) {
        const origin = new Origin(slot.place!, shape, () => types ?? UNKNOWN_TYPE);
        origin.entry = slot;
        origin.suspicion = suspicion;
        origin.pinnable = shape !== 'row' && shape !== 'builder';
        noteDeclarations(origin, types);
        graph.origins.push(origin);
        arrivals.set(key, origin.root.as(shape));
    }
    return arrivals.get(key)!;
}

export function noteDeclarations(origin: Origin, types: Types | undefined): void {
    for (const leaf of leavesOf(types ?? [])) {
        if (leaf.kind === 'time' && leaf.declaredAt) {
            origin.declarations.add(leaf.declaredAt);
        }
    }
}

function annotated(slot: Slot, value: ArrowValue, declared: Declared): ArrowValue {
    const { column, shape } = value;
    if (declared.kind === 'arrow') {
        column.origin.suspicion?.signs.add('declared');
        noteDeclarations(column.origin, declared.types);
        const refines = declared.types && declared.shape === shape && column.origin.entry !== slot;
        return refines ? column.declaredAs(declared.types).as(shape) : value;
    }
    const place = slot.place ?? column.origin.place;
    if (shape === 'cell' && declared.kind === 'number') {
        value.uses.push({ kind: 'number', ...place });
    } else if ((shape === 'row' || shape === 'record') && declared.kind === 'object') {
        column.origin.needs.push({ why: 'shared-type', column, ...place });
    }
    return value;
}

/** Applies a type such as `number[]` or `{ table: Table }` to what the value holds. */
function annotateParts(graph: Graph, slot: Slot, value: Value, declared: Declared): void {
    if (slot.values?.includes(value) || !slot.place) {
        return;
    }
    const check = (part: Slot, type: Declared): void =>
        graph.each(part, (inner) => {
            if (inner.kind === 'arrow') {
                annotated(slot, inner, type);
            }
        });
    if (value.kind === 'collection' && declared.kind === 'list') {
        check(value.items, declared.item());
    } else if (value.kind === 'object' && declared.kind === 'object') {
        value.properties.forEach((part, name) => {
            const type = declared.members.get(name);
            if (type) {
                check(part, type());
            }
        });
    }
}

const standIns = new WeakMap<Declared, Value | undefined>();

/** What stands for a value from out of sight that has this type, if the type tells anything. */
export function valueOfType(graph: Graph, type: Declared): Value | undefined {
    switch (type.kind) {
        case 'connection':
            return named('duckdb', 'connection');
        case 'unrelated':
            return OTHER;
        case 'foreign':
            return FOREIGN;
        case 'class':
            return graph.instances.get(type.node);
        case 'arrow':
        case 'object':
        case 'function':
        case 'list':
            if (!standIns.has(type)) {
                standIns.set(type, undefined);
                standIns.set(type, leadsToArrow(type) ? standIn(graph, type) : undefined);
            }
            return standIns.get(type);
        default:
            return undefined;
    }
}

function standIn(graph: Graph, type: Declared): Value {
    if (type.kind !== 'list') {
        return { kind: 'typed', type };
    }
    const collection = graph.collection(graph.holding(valueOfType(graph, type.item()) ?? UNKNOWN));
    if (type.keyed) {
        collection.keys = new Slot();
    }
    escapeValue(graph, collection, graph.start);
    return collection;
}
