import { childTypes, leavesOf, mayHoldDays, mayHoldTime, PLAIN, UNKNOWN_TYPE, type Types } from '../flow/column-types';
import { isConvincing } from '../flow/evidence';
import type { Graph } from '../flow/graph';
import type { ArrowValue, Column, Need, Origin, Read } from '../flow/origins';
import { BIGINT, DATE, STRING, type Slot, type Value } from '../flow/values';
import type { Place } from '../syntax/module';
import { contains, enclosingFunction } from '../syntax/nodes';
import type { Action, Conversion, Mark, MarkReason, Pin } from './actions';
import { judgeCell } from './cells';
import { conversionOf } from './conversions';
import { guardsOf, typeTestsOf } from './guards';
import { pinsOf } from './pins';
import { namesIn } from './stability';

export interface PlanOptions {
    /** False to mark the places that would be pinned. */
    readonly pin: boolean;
}

/** Decides, for each origin of Arrow data, whether its reads are converted, it is pinned, or a line is marked. */
export function decide(graph: Graph, options: PlanOptions): Action[] {
    return new Planner(graph, options).plan();
}

function holdsOnly(slot: Slot | undefined, ...kinds: Value[]): boolean {
    const values = slot?.all() ?? [];
    return values.length > 0 && values.every((value) => kinds.includes(value));
}

class Planner {
    private readonly conversions = new Map<Read, Conversion | undefined>();
    private readonly wanted = new Map<Origin, Set<Conversion>>();
    private readonly pinned = new Map<Origin, Need>();
    private readonly pins: Pin[] = [];
    private readonly marks: Mark[] = [];
    private readonly types = new Map<Column, Types>();

    constructor(
        private readonly graph: Graph,
        private readonly options: PlanOptions,
    ) {}

    plan(): Action[] {
        this.graph.origins.forEach((origin) => this.decide(origin));
        this.pinDeclarations();
        this.graph.blindSpots.forEach(({ place, why }) => this.mark(place, why));
        this.markFormatters();
        const conversions = new Set(
            [...this.wanted].flatMap(([origin, wanted]) => (this.pinned.has(origin) ? [] : [...wanted])),
        );
        return [...this.withoutPinned([...conversions]), ...this.pins, ...this.marks];
    }

    /** The types of a column if nothing is done to its origin. */
    private typesOf(column: Column): Types {
        const { origin, parent, declared, key, isDeep } = column;
        if (!this.types.has(column)) {
            // Data that is made of itself in a loop can be anything.
            this.types.set(column, UNKNOWN_TYPE);
            const above = origin.settled
                ? PLAIN
                : parent
                  ? this.typesOf(parent)
                  : origin.describe((part) => this.finalTypesOf(part));
            const deep = isDeep && mayHoldTime(above) ? UNKNOWN_TYPE : PLAIN;
            const own =
                !parent || origin.settled
                    ? above
                    : isDeep
                      ? deep
                      : declared
                        ? mayHoldTime(above)
                            ? declared
                            : above
                        : childTypes(above, key);
            this.types.set(column, own.length > 32 ? (mayHoldTime(own) ? UNKNOWN_TYPE : PLAIN) : own);
        }
        return this.types.get(column)!;
    }

    private finalTypesOf({ column }: ArrowValue): Types {
        this.decide(column.origin);
        return this.pinned.has(column.origin) ? PLAIN : this.typesOf(column);
    }

    private isLive({ settled, suspicion, place }: Origin): boolean {
        return !settled && (!suspicion || isConvincing(suspicion)) && !place.module.comments.isSilenced(place.node);
    }

    private decide(origin: Origin): void {
        if (this.wanted.has(origin)) {
            return;
        }
        const wanted = new Set<Conversion>();
        this.wanted.set(origin, wanted);
        if (!this.isLive(origin)) {
            return;
        }
        const needs: Need[] = [];
        const byColumn = new Map<Column, ArrowValue[]>();
        origin.cells.forEach((cell) => byColumn.get(cell.column)?.push(cell) ?? byColumn.set(cell.column, [cell]));
        for (const cell of origin.cells) {
            const { column } = cell;
            const { kind, at } = judgeCell(cell, this.typesOf(column), byColumn.get(column)!);
            const conversion = kind === 'convert' ? this.conversionOf(cell.read!) : undefined;
            if (conversion) {
                wanted.add(conversion);
            } else if (kind !== 'leave') {
                const { module, node } = kind === 'nested' ? at : cell.read!.access;
                needs.push({ why: kind === 'nested' ? 'nested' : 'no-type', column, module, node });
            }
        }
        needs.unshift(...origin.needs.filter((need) => this.applies(need, wanted.size > 0)));
        if (origin.suspicion && !origin.place.module.around.projectUsesArrow) {
            if (needs.length > 0 || wanted.size > 0) {
                this.mark(origin.place, 'uncertain');
            }
            wanted.clear();
        } else if (needs.length > 0) {
            this.pin(origin, needs);
        }
    }

    private conversionOf(read: Read): Conversion | undefined {
        if (!this.conversions.has(read)) {
            this.conversions.set(
                read,
                conversionOf(read, this.graph, (column) => this.typesOf(column)),
            );
        }
        return this.conversions.get(read);
    }

    private applies({ why, column, values, module, node }: Need, converts: boolean): boolean {
        const types = this.typesOf(column);
        if (!mayHoldTime(types) || (node.type !== 'Program' && module.comments.isSilenced(node))) {
            return false;
        }
        switch (why) {
            case 'written':
                return mayHoldDays(types) && !holdsOnly(values, DATE, STRING, BIGINT);
            case 'searched':
                return !holdsOnly(values, STRING);
            case 'no-type':
                return converts;
            case 'shared-type':
                return leavesOf(types).some(({ kind }) => kind === 'time');
            default:
                return true;
        }
    }

    private pin(origin: Origin, needs: readonly Need[]): void {
        const pins = pinsOf(origin, needs, this.graph);
        if (pins) {
            this.pinned.set(origin, needs[0]);
            if (this.options.pin) {
                this.pins.push(...pins);
            } else {
                pins.forEach((pin) => this.mark(pin, 'no-pin', pin.need));
            }
        } else if (origin.place.module.around.writable) {
            this.mark(origin.place, 'unpinnable', needs[0]);
        } else {
            // The data is made in a file that this run leaves alone, so its last stop in one of ours is marked.
            needs.forEach((need) => need.why !== 'exported' && this.mark(need, 'other-file', need));
        }
    }

    /** A declared `Timestamp` that pinned data is assigned to must say `number`, and so must all else that has that type. */
    private pinDeclarations(): void {
        if (!this.options.pin) {
            return;
        }
        const sharers = new Map<Place, Origin[]>();
        for (const origin of this.graph.origins) {
            origin.declarations.forEach((place) => sharers.get(place)?.push(origin) ?? sharers.set(place, [origin]));
        }
        // Iterating over a Map reaches the entries that are added meanwhile.
        for (const [origin, need] of this.pinned) {
            for (const place of origin.declarations) {
                const others = sharers.get(place);
                if (!others) {
                    continue;
                }
                sharers.delete(place);
                if (!place.module.around.writable) {
                    this.mark(origin.place, 'declaration');
                    continue;
                }
                this.pins.push({ action: 'pinned', ...place, form: 'declaration', need });
                others
                    .filter((other) => !this.pinned.has(other) && this.isLive(other))
                    .forEach((other) => this.pin(other, [{ why: 'shared-type', column: other.root, ...place }]));
            }
        }
    }

    /** A cell that comes from out of sight is used as a number, after a test that its type is a time. */
    private markFormatters(): void {
        const marked = new Set<unknown>();
        for (const { module, node } of this.graph.unknownNumbers) {
            if (!module.roles.has('arrow') || marked.has(enclosingFunction(node))) {
                continue;
            }
            if (guardsOf(node).some((guard) => typeTestsOf(guard, module).some(({ time }) => time))) {
                marked.add(enclosingFunction(node));
                this.mark({ module, node }, 'formatter');
            }
        }
    }

    private mark({ module, node }: Place, reason: MarkReason, need?: Need): void {
        if (module.around.writable && !module.comments.isSilenced(node)) {
            this.marks.push({ action: 'marked', module, node, reason, need });
        }
    }

    /** A conversion takes its type from the text of its holder, which would miss a pin that is put on that text. */
    private withoutPinned(conversions: readonly Conversion[]): Conversion[] {
        const variables = new Set(this.pins.map(({ form }) => (typeof form === 'string' ? undefined : form.variable)));
        const byModule = new Map<Place['module'], Pin[]>();
        this.pins.forEach((pin) => byModule.get(pin.module)?.push(pin) ?? byModule.set(pin.module, [pin]));
        return conversions.filter(({ module, holder }) => {
            const [root] = namesIn(holder);
            const variable = root && root === holder ? module.scopes.variableOf(root) : undefined;
            return (
                !(variable && variables.has(variable)) &&
                !byModule.get(module)?.some(({ node }) => contains(holder, node))
            );
        });
    }
}
