import type { Declared } from '../types/declared';
import type { Graph } from './graph';
import { FAR, isEcho, OTHER, untyped, type Unseen, type Value } from './values';

/** How many members or calls away a library's type may be, for a value to keep the type that leads to it. */
const REACH = 4;

/** Gives unseen values their declared types, and stands in for those whose type tells what they are. */
class TypedValues {
    private readonly reach = new Map<Declared, boolean[]>();
    private readonly typed = new Map<Declared, Map<Unseen, Unseen>>();
    private readonly open = new Map<Declared, boolean>();
    private readonly standIns = new Map<Unseen, readonly Value[]>();

    constructor(private readonly graph: Graph) {}

    /** A value from that source with that type, if the type tells anything. */
    of(from: Unseen, type: Declared): Value | undefined {
        if (type.kind === 'library') {
            const value = this.graph.ask((library) => library.valueOfType?.(type));
            if (value !== true) {
                // What has a package's type is that package's, wherever it has been since.
                return value?.kind === 'unseen' ? untyped(value, isEcho(from) ? FAR - 1 : from.hops) : value;
            }
        } else if (type.kind === 'primitive' || type.kind === 'number') {
            return OTHER;
        } else if (type.kind === 'class') {
            return this.graph.instances.get(type.node);
        } else if (!this.leadsToLibrary(type, REACH)) {
            // The type is the project's, and shows that there is nothing to follow, but for what it leaves open.
            return type.kind === 'object' && !this.leavesOpen(type) ? untyped(from, FAR) : undefined;
        }
        return this.typedAs(untyped(from), type);
    }

    typedAs(like: Unseen, type: Declared): Unseen {
        const known = this.typed.get(type) ?? new Map<Unseen, Unseen>();
        this.typed.set(type, known.set(like, known.get(like) ?? { ...like, type }));
        return known.get(like)!;
    }

    /** What a typed value is followed as: an array for a list, and each of its parts for a union. */
    standInsFor(value: Unseen): readonly Value[] {
        if (!this.standIns.has(value)) {
            this.standIns.set(value, this.makeStandIns(value));
        }
        return this.standIns.get(value)!;
    }

    private makeStandIns(value: Unseen): readonly Value[] {
        const { type } = value;
        if (type?.kind === 'union') {
            const parts = type.parts.flatMap((part) => this.of(value, part) ?? []);
            return parts.flatMap((part) => (part.kind === 'unseen' ? this.standInsFor(part) : part));
        }
        if (type?.kind !== 'list') {
            return [value];
        }
        const items = this.graph.holding(this.of(value, type.item()) ?? untyped(value));
        const collection = this.graph.collection([items]);
        collection.keys = type.keyed ? this.graph.holding(untyped(value)) : undefined;
        collection.owner = untyped(value);
        return [collection];
    }

    private leavesOpen(type: Declared & { kind: 'object' }): boolean {
        if (!this.open.has(type)) {
            const isAny = (part: Declared): boolean =>
                part.kind === 'any' || part.kind === 'function' || part.kind === 'library';
            this.open.set(
                type,
                [...type.members.values()].some((member) => isAny(member())),
            );
        }
        return this.open.get(type)!;
    }

    private leadsToLibrary(type: Declared, steps: number): boolean {
        const known = this.reach.get(type) ?? [];
        this.reach.set(type, known);
        return (known[steps] ??= this.search(type, steps));
    }

    private search(type: Declared, steps: number): boolean {
        const leads = (part: Declared): boolean => steps > 0 && this.leadsToLibrary(part, steps - 1);
        switch (type.kind) {
            case 'library': {
                const value = this.graph.ask((library) => library.valueOfType?.(type));
                return value === true || value?.kind === 'modelled';
            }
            case 'class':
                return this.graph.libraries.some((library) => library.isUsedBy?.(type.module));
            case 'union':
                return type.parts.some((part) => this.leadsToLibrary(part, steps));
            case 'list':
                return leads(type.item());
            case 'function':
                return leads(type.result()) || type.params().flatMap(paramsOf).some(leads);
            case 'object':
                return [...type.members.values()].some((member) => leads(member()));
            default:
                return false;
        }
    }
}

const makeTypedValues = (graph: Graph): TypedValues => new TypedValues(graph);

export function paramsOf(type: Declared | undefined): Declared[] {
    return type?.kind === 'function' ? type.params() : [];
}

/** The value as one of a declared type, or `undefined` if that type tells nothing. */
export function withType(graph: Graph, value: Unseen, type: Declared | undefined): Value | undefined {
    return type && graph.state(makeTypedValues).of(value, type);
}

export function standInsFor(graph: Graph, value: Unseen): readonly Value[] {
    return graph.state(makeTypedValues).standInsFor(value);
}

/** The value after one more hop. */
export function further(graph: Graph, value: Unseen): Unseen {
    return value.type ? graph.state(makeTypedValues).typedAs(untyped(value, 1), value.type) : untyped(value, 1);
}

/** What a member of an unseen value is. */
export function unseenMember(graph: Graph, value: Unseen, name: string | undefined): Value {
    const members = value.type?.kind === 'object' ? value.type.members : undefined;
    const member = members?.get(name) ?? members?.get(undefined);
    const part = untyped(value, Number(value.hops > 0));
    return withType(graph, part, member?.()) ?? part;
}
