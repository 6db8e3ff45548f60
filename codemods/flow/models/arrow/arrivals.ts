import type { Place } from '../../../syntax/module';
import { methodCall } from '../../../syntax/nodes';
import type { Graph } from '../../engine/graph';
import { CALLER, ECHO, isEcho, isOpen, OTHER, Slot, UNKNOWN, type Unseen, type Value } from '../../engine/values';
import type { Declared } from '../../types/declared';
import { leavesOf, UNKNOWN_TYPE, type Types } from './column-types';
import { arrowTypeOf, isArrowName, shapeOfClass, type ArrowType } from './declared';
import { guessShape, TABLE_MEMBERS, VECTOR_MEMBERS } from './evidence';
import { factsOf } from './facts';
import { enterFormatter } from './formatters';
import { isArrow, Origin, type ArrowValue, type Shape, type Suspicion } from './origins';

const VIEWABLE: ReadonlySet<Shape | undefined> = new Set(['table', 'reader', 'vector', 'data']);

/**
 * What a value becomes as it enters a slot. One from out of sight becomes Arrow data at the first place whose
 * declared type or whose use says so, and a pin there then covers everything downstream.
 */
export function admit(graph: Graph, slot: Slot, offered: Value): Value {
    if (!isArrow(offered) && !isOpen(offered)) {
        return offered;
    }
    const value = slot.variable ? enterFormatter(graph, slot, offered) : offered;
    if (isArrow(value)) {
        return admitArrow(graph, slot, value);
    }
    return slot.place && isOpen(value) ? admitUnseen(graph, slot, slot.place, value) : value;
}

function admitArrow(graph: Graph, slot: Slot, value: ArrowValue): Value {
    const { place, declared } = slot;
    const { origin } = value.column;
    if (slot.variable && declared && value.shape !== 'cell' && !canHold(declared, value)) {
        // Callers are not told apart, so this is what some other caller passed.
        return OTHER;
    }
    if (origin.suspicion && place && statedShape(slot, place) === value.shape) {
        origin.suspicion.signs.add('declared');
    }
    const entersRun = place?.module.around.writable && !origin.place.module.around.writable && !origin.settled;
    const admitted =
        entersRun && VIEWABLE.has(value.shape) ? arrival(graph, slot, value, UNKNOWN, origin.suspicion) : value;
    return declared ? annotated(place, admitted, declared, admitted.column.origin.entry !== slot) : admitted;
}

/** False if the compiler would refuse the value for that type, unless it were `any`. */
function canHold(type: Declared, value: ArrowValue): boolean {
    switch (type.kind) {
        case 'primitive':
        case 'number':
            return false;
        case 'union':
            return type.parts.some((part) => canHold(part, value));
        case 'object': {
            const fits = (name?: string): boolean =>
                !name || name.startsWith('@@') || TABLE_MEMBERS.has(name) || VECTOR_MEMBERS.has(name);
            const names = [...type.members.keys()];
            return !/^(?:table|vector)$/.test(value.shape) || names.length === 0 || names.some(fits);
        }
        default:
            return true;
    }
}

function admitUnseen(graph: Graph, slot: Slot, place: Place, value: Unseen): Value {
    const type = arrowTypeOf(value.type);
    if (type) {
        return arrival(graph, slot, type, value);
    }
    if (value.type) {
        return value;
    }
    // Had the receiver been Arrow's, it would have arrived as such, and this would be its vector.
    if (value.source !== 'foreign' && /^getChild(?:At)?$/.test(methodCall(place.node)?.name ?? '')) {
        return OTHER;
    }
    const { evidence, declared } = slot;
    const stated = statedShape(slot, place);
    if (stated) {
        graph.add(slot, arrival(graph, slot, { shape: stated }, value));
        return value;
    }
    const declaredElse = declared?.kind === 'list' || (declared?.kind === 'library' && value.source === 'foreign');
    const guess = evidence && !declaredElse && guessShape(evidence, place.module, value.source === 'foreign');
    return guess ? arrival(graph, slot, { shape: guess[0] }, value, guess[1]) : value;
}

/** What an `instanceof` or a type guard says the slot can hold. */
function statedShape({ evidence }: Slot, { module }: Place): Shape | undefined {
    return evidence?.stated
        ?.map(({ name, specifier }) => (isArrowName(specifier, module) ? shapeOfClass(name) : undefined))
        .find((shape) => VIEWABLE.has(shape));
}

function arrival(graph: Graph, slot: Slot, type: ArrowType, from: Unseen, suspicion?: Suspicion): ArrowValue {
    const { shape, types } = type;
    const facts = factsOf(graph);
    const arrivals = facts.arrivals.get(slot) ?? new Map<string, ArrowValue>();
    facts.arrivals.set(slot, arrivals);
    const key = `${shape}${suspicion ? '?' : ''}${suspicion?.foreign ? '?' : ''}`;
    if (!arrivals.has(key)) {
        const origin = new Origin(slot.place!, shape, () => types ?? UNKNOWN_TYPE);
        origin.entry = slot;
        origin.makers = new Slot();
        origin.echo = origin.ofCallers = true;
        origin.suspicion = suspicion;
        origin.pinnable = shape !== 'row' && shape !== 'builder';
        noteDeclarations(origin, types);
        facts.origins.push(origin);
        arrivals.set(key, origin.root.as(shape));
    }
    const value = arrivals.get(key)!;
    graph.add(value.column.origin.makers!, isEcho(from) ? ECHO : from.source === 'caller' ? CALLER : UNKNOWN);
    value.column.origin.echo &&= isEcho(from);
    value.column.origin.ofCallers &&= isEcho(from) || from.source === 'caller';
    return value;
}

export function noteDeclarations(origin: Origin, types: Types | undefined): void {
    for (const leaf of leavesOf(types ?? [])) {
        if (leaf.kind === 'time' && leaf.declaredAt) {
            origin.declarations.add(leaf.declaredAt);
        }
    }
}

/** Takes note of the type that a value is declared to have. With `refine`, its columns are taken to be as declared. */
export function annotated(at: Place | undefined, value: ArrowValue, declared: Declared, refine: boolean): ArrowValue {
    const { column, shape } = value;
    const type = arrowTypeOf(declared);
    if (type) {
        column.origin.suspicion?.signs.add('declared');
        noteDeclarations(column.origin, type.types);
        const refines = refine && type.types && type.shape === shape && shape !== 'cell';
        return refines ? column.declaredAs(type.types).as(shape) : value;
    }
    const { module, node } = at ?? column.origin.place;
    if (shape === 'cell' && declared.kind === 'number') {
        value.uses.push({ kind: 'number', module, node });
    } else if ((shape === 'row' || shape === 'record') && declared.kind === 'object') {
        column.origin.needs.push({ why: 'shared-type', column, module, node });
    }
    return value;
}
