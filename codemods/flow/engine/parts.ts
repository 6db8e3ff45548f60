import type { Declared } from '../types/declared';
import type { Graph } from './graph';
import { withType } from './typed';
import { ECHO, isEcho, isOpen, ObjectValue, OTHER, Slot, type Value } from './values';

/** A declared type is applied to parts this far down, and to this many parts of what one slot holds. */
const MAX_DEPTH = 3;
const MAX_PARTS = 256;

/** Stands for any computed name. */
const COMPUTED = '[]';

type Members = ReadonlyMap<string | undefined, () => Declared>;
type Member = readonly [name: string | undefined, type: Declared, telling: boolean];

/** Whether an unseen value of this type is followed as more than that. */
function isTelling(graph: Graph, type: Declared): boolean {
    const standIn = withType(graph, ECHO, type);
    return !!standIn && (standIn.kind !== 'unseen' || !!standIn.type);
}

const makeMembers = (): Map<Members, Member[]> => new Map();

function membersThatMatter(graph: Graph, members: Members): readonly Member[] {
    const known = graph.state(makeMembers);
    if (!known.has(members)) {
        const all = [...members].map(([name, member]): Member => [name, member(), isTelling(graph, member())]);
        known.set(
            members,
            all.filter(([, { kind }, telling]) => telling || kind === 'number' || kind === 'object'),
        );
    }
    return known.get(members)!;
}

/**
 * Applies a slot's type, such as `Item[]` or `{ item: Item }`, to the parts of the arrays and objects in it.
 * Other code shares those, so an unseen part gets its type in a shadow of its holder, which only this slot has.
 */
class Annotation {
    private readonly visited = new Set<Slot>();
    private readonly shadows = new Map<Slot, Map<string | undefined, Slot>>();

    constructor(
        private readonly graph: Graph,
        private readonly slot: Slot,
    ) {}

    apply(value: Value, declared: Declared, into: () => Slot, depth: number): void {
        for (const type of declared.kind === 'union' ? declared.parts : [declared]) {
            if (value.kind === 'collection' && type.kind === 'list') {
                this.annotate(value.items, type.item(), () => this.shadow(into(), undefined), depth);
            } else if (value.kind === 'collection' && type.kind === 'object') {
                value.positions?.forEach((part, i) => {
                    const member = type.members.get(`${i}`);
                    if (member) {
                        this.annotate(part, member(), () => this.shadow(into(), `${i}`), depth);
                    }
                });
            } else if (value.kind === 'object' && type.kind === 'object') {
                this.applyToObject(value, type.members, into, depth);
            }
        }
    }

    private applyToObject(object: ObjectValue, members: Members, into: () => Slot, depth: number): void {
        const { graph } = this;
        const annotate = (name: string, part: Slot, type: Declared): void =>
            this.annotate(part, type, () => this.shadow(into(), name), depth);
        for (const [name, type, telling] of membersThatMatter(graph, members)) {
            if (name !== undefined && (telling || object.properties.has(name))) {
                annotate(name, graph.property(object, name), type);
            } else if (name === undefined && telling) {
                annotate(COMPUTED, object.computed, type);
                graph.eachProperty(object, (key, part) => annotate(key, part, type));
            }
        }
    }

    private annotate(part: Slot, type: Declared, into: () => Slot, depth: number): void {
        const { graph, visited } = this;
        const telling = isTelling(graph, type);
        const matters = telling || type.kind === 'number' || type.kind === 'object';
        if (!matters || visited.has(part) || visited.size >= MAX_PARTS) {
            return;
        }
        visited.add(part);
        graph.each(part, (inner) => {
            if (inner.kind === 'modelled') {
                graph.behaviourOf(inner)?.declare?.(graph, this.slot.place, inner, type);
            } else if (telling && isOpen(inner) && !isEcho(inner) && !inner.type) {
                graph.add(into(), withType(graph, inner, type) ?? OTHER);
            } else if (telling && depth < MAX_DEPTH) {
                this.apply(inner, type, into, depth + 1);
            }
        });
    }

    /** The property, or without a name the items, of a new object or array in `holder`. */
    private shadow(holder: Slot, name: string | undefined): Slot {
        const parts = this.shadows.get(holder) ?? new Map<string | undefined, Slot>();
        this.shadows.set(holder, parts);
        if (!parts.has(name)) {
            const part = new Slot();
            const whole = this.holderOf(name, part);
            this.visited.add(part);
            parts.set(name, part);
            this.graph.add(holder, whole);
        }
        return parts.get(name)!;
    }

    private holderOf(name: string | undefined, part: Slot): Value {
        const { graph } = this;
        if (name === undefined || /^\d$/.test(name)) {
            const before = Array.from({ length: Number(name ?? 0) }, () => new Slot());
            return name === undefined ? graph.collection([part]) : graph.tuple([...before, part]);
        }
        const object = new ObjectValue();
        object.isShadow = true;
        graph.flow(part, name === COMPUTED ? object.computed : graph.property(object, name));
        return object;
    }
}

const makeAnnotations = (): Map<Slot, Annotation> => new Map();

export function annotateParts(graph: Graph, slot: Slot, value: Value, declared: Declared): void {
    if ((value.kind === 'object' || value.kind === 'collection') && /^(?:object|list|union)$/.test(declared.kind)) {
        const annotations = graph.state(makeAnnotations);
        annotations.set(slot, annotations.get(slot) ?? new Annotation(graph, slot));
        annotations.get(slot)!.apply(value, declared, () => slot, 1);
    }
}
