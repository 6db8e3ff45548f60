import type { Graph } from '../flow/engine/graph';
import { BIGINT, DATE, isEcho, isOpen, STRING, type Slot, type Value } from '../flow/engine/values';
import {
    childTypes,
    leavesOf,
    mayHoldDays,
    mayHoldTime,
    PLAIN,
    UNKNOWN_TYPE,
    type Types,
} from '../flow/models/arrow/column-types';
import { isCertain, isConvincing } from '../flow/models/arrow/evidence';
import { factsOf, type Facts } from '../flow/models/arrow/facts';
import { isArrow, isType, type ArrowValue, type Column, type Need, type Origin } from '../flow/models/arrow/origins';
import { typeTestsAt } from '../flow/models/arrow/type-tests';
import { groupBy } from '../group-by';
import { isTestFile, type Place } from '../syntax/module';
import { contains, enclosingFunction } from '../syntax/nodes';
import type { Action, Conversion, Mark, MarkReason, Pin } from './actions';
import { isPinnedInParts } from './assembled';
import { pinsOf, withoutRepeats } from './pins';
import { Reads, type Attempt } from './reads';
import { rowConversion } from './rows';
import { namesIn } from './stability';

export interface PlanOptions {
    /** False to mark the places that would be pinned. */
    readonly pin: boolean;
}

/** Data that is made of other data, through more steps than this, is taken to have any type. */
const MAX_DERIVATIONS = 100;
const MAX_TYPES = 32;
/** Data that seems to reach more has strayed into generic code, and its pin is marked in their stead. */
const MAX_COMPARISONS = 4;

/** Decides, for each origin of Arrow data, whether its reads are converted, it is pinned, or a line is marked. */
export function decide(graph: Graph, options: PlanOptions): Action[] {
    return new Planner(graph, options).plan();
}

function holdsOnly(slot: Slot | undefined, ...kinds: Value[]): boolean {
    const values = slot?.all() ?? [];
    return values.length > 0 && values.every((value) => kinds.includes(value));
}

function handsOnWhole({ why, shape }: Need): boolean {
    return (why === 'escapes' || why === 'exported') && /^(?:table|vector|data|reader)$/.test(shape!);
}

class Planner {
    private readonly facts: Facts;
    private readonly reads: Reads;
    /** Undefined for an origin whose reads stay as they are. */
    private readonly attempts = new Map<Origin, Attempt | undefined>();
    private readonly pinned = new Map<Origin, Need>();
    /** Echoes of data that is pinned at its source. */
    private readonly covered = new Map<Origin, Need>();
    private readonly pins: Pin[] = [];
    private readonly rows: Conversion[] = [];
    private readonly marks: Mark[] = [];
    private readonly types = new Map<Column, Types>();
    /** Data of the project's own goes to a carrier, and so is pinned. That accounts for what comes back from one. */
    private readonly echoesArePinned: boolean;
    private derivations = 0;

    constructor(
        private readonly graph: Graph,
        private readonly options: PlanOptions,
    ) {
        this.facts = factsOf(graph);
        this.reads = new Reads(graph, (column) => this.typesOf(column));
        this.echoesArePinned =
            this.facts.settledHandedOn ||
            this.facts.origins.some(
                (origin) =>
                    origin.handedOn && !origin.echo && !origin.ofCallers && (origin.settled || this.isLive(origin)),
            );
    }

    plan(): Action[] {
        this.facts.origins.forEach((origin) => this.decide(origin));
        this.keepCompanions();
        this.markBlindSpots();
        // Each copy of a function has an origin of its own at the same place, and one pin holds them all.
        const held = new Set([...this.pinned.keys()].flatMap(({ place, entry }) => (entry ? [] : [place.node])));
        const attempts = [...this.attempts].flatMap(([origin, attempt]) =>
            attempt && !this.pinned.has(origin) && !held.has(origin.place.node) ? [attempt] : [],
        );
        const conversions = this.reads.conversionsFor(
            attempts.flatMap(({ wants }) => wants),
            this.rows.length > 0,
        );
        const fed = new Set(attempts.flatMap(({ formatters }) => formatters));
        for (const formatter of this.facts.formatters.values()) {
            const conversion = this.reads.ofFormatter(formatter);
            if (conversion && (formatter.open || fed.has(formatter))) {
                conversions.push(conversion);
            } else if (formatter.open) {
                this.mark({ module: formatter.body.place.module, node: formatter.value.id }, 'formatter');
            }
        }
        return [...this.withoutPinned(conversions), ...this.rows, ...withoutRepeats(this.pins), ...this.marks];
    }

    /** The types of a column if nothing is done to its origin. */
    private typesOf(column: Column): Types {
        if (!this.types.has(column)) {
            // Data that is made of itself in a loop can be anything.
            this.types.set(column, UNKNOWN_TYPE);
            const types = this.findTypes(column);
            this.types.set(column, types.length > MAX_TYPES ? (mayHoldTime(types) ? UNKNOWN_TYPE : PLAIN) : types);
        }
        return this.types.get(column)!;
    }

    private findTypes({ origin, parent, step, isDeep }: Column): Types {
        if (origin.settled) {
            return PLAIN;
        }
        if (!parent || !step) {
            return origin.describe((part) => this.finalTypesOf(part));
        }
        const above = this.typesOf(parent);
        if ('read' in step || !mayHoldTime(above)) {
            return 'read' in step ? above : PLAIN;
        }
        return isDeep ? UNKNOWN_TYPE : 'declared' in step ? step.declared : childTypes(above, step.key);
    }

    private finalTypesOf({ column }: ArrowValue): Types {
        if (this.derivations > MAX_DERIVATIONS) {
            return UNKNOWN_TYPE;
        }
        this.derivations++;
        this.decide(column.origin);
        const { origin } = column;
        const types = this.pinned.has(origin) || (this.covered.has(origin) && !origin.parts) ? PLAIN : this.typesOf(column);
        this.derivations--;
        return types;
    }

    private isLive({ settled, suspicion, place }: Origin): boolean {
        return !settled && (!suspicion || isConvincing(suspicion)) && !place.module.comments.isSilenced(place.node);
    }

    private decide(origin: Origin): void {
        if (this.attempts.has(origin)) {
            return;
        }
        this.attempts.set(origin, undefined);
        if (!this.isLive(origin)) {
            return;
        }
        const attempt = this.reads.attempt(
            origin,
            origin.needs.filter((need) => this.applies(need)),
        );
        const { needs, wants, formatters } = attempt;
        const { suspicion, place } = origin;
        if (suspicion && (!place.module.around.packageUsesArrow || !isCertain(suspicion))) {
            if (needs.length + wants.length + formatters.length > 0 && !(origin.echo && this.echoesArePinned)) {
                this.mark(place, place.module.around.packageUsesArrow ? 'look-alike' : 'uncertain');
            }
        } else if (needs.length === 0) {
            this.attempts.set(origin, attempt);
        } else if (this.isCovered(origin, needs)) {
            // Its reads are still converted, since nothing proves that all of it has been through a pin.
            this.attempts.set(origin, attempt);
            this.covered.set(origin, needs[0]);
        } else {
            this.pin(origin, needs);
        }
    }

    /** Whether it has been through a pin by the time that it gets here. */
    private isCovered(origin: Origin, needs: readonly Need[]): boolean {
        // A type with a date in it is pinned whenever it is handed over, and a table only if some pin is made at all.
        const echoes = this.echoesArePinned || (isType(origin) && !!origin.parts);
        // A caller pins what it passes to a package, so that is not done again for what is only handed on.
        const callers = echoes && (isType(origin) || needs.every(handsOnWhole));
        return (
            (echoes && origin.echo) ||
            (callers && origin.ofCallers) ||
            isPinnedInParts(origin, { typesOf: (part) => this.finalTypesOf(part), echoes, callers })
        );
    }

    private applies(need: Need): boolean {
        const { why, column, shape, values, module, node } = need;
        const types = this.typesOf(column);
        if (!mayHoldTime(types) || (node.type !== 'Program' && module.comments.isSilenced(node))) {
            return false;
        }
        switch (why) {
            case 'written':
                // On stock a row gives back what was assigned to it, and in BigInt mode what the column holds.
                return shape !== undefined || (mayHoldDays(types) && !holdsOnly(values, DATE, STRING, BIGINT));
            case 'searched':
                return !holdsOnly(values, STRING);
            case 'shared-type':
                return leavesOf(types).some(({ kind }) => kind === 'time');
            case 'exported':
                // A caller that gets its own table back has it in the mode that it chose.
                return !(column.origin.entry?.variable?.kind === 'param' && handsOnWhole(need));
            default:
                return true;
        }
    }

    private pin(origin: Origin, all: readonly Need[]): void {
        // The first is reported as the cause, so it should have a line, and be no test's.
        const rank = ({ module, node }: Need): number =>
            2 * Number(node.type === 'Program') + Number(isTestFile(module.path));
        const needs = all.toSorted((a, b) => rank(a) - rank(b));
        const pins = pinsOf(origin, needs, this.graph);
        if (pins) {
            this.pinned.set(origin, needs[0]);
            if (origin.shape === 'row') {
                // There is no table to pin, but a row that arrives can be converted whole.
                this.rows.push(
                    ...pins.map(({ module, node, form }) =>
                        rowConversion(module, node, typeof form === 'string' ? 'row' : form),
                    ),
                );
            } else if (this.options.pin) {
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

    /** Pins what has to stay like pinned data: what has the same declared type, and what it is compared with. */
    private keepCompanions(): void {
        if (!this.options.pin) {
            return;
        }
        const declared = this.facts.origins.flatMap((origin) =>
            [...origin.declarations].map((place) => ({ place, origin })),
        );
        const sharers = groupBy(declared, ({ place }) => place);
        const follow = (other: Origin, need: Omit<Need, 'column'>): void => {
            if (!this.pinned.has(other) && this.isLive(other) && !(other.echo && this.echoesArePinned)) {
                this.pin(other, [{ ...need, column: other.root }]);
            }
        };
        const pinDeclarations = (origin: Origin, need: Need): void => {
            // A declared `Timestamp` that pinned data is assigned to must say `number`.
            for (const place of origin.declarations) {
                const others = sharers.get(place);
                sharers.delete(place);
                if (others && place.module.around.writable) {
                    this.pins.push({ action: 'pinned', ...place, form: 'declaration', need });
                    others.forEach((other) => follow(other.origin, { why: 'shared-type', ...place }));
                } else if (others) {
                    this.mark(origin.place, 'declaration');
                }
            }
        };
        this.covered.forEach((need, origin) => pinDeclarations(origin, need));
        // Iterating over a Map reaches the entries that are added meanwhile.
        for (const [origin, need] of this.pinned) {
            pinDeclarations(origin, need);
            // Nothing has the source of a view that is made along with the data.
            const doubtful = new Map<unknown, Place>();
            for (const { module, node, other } of origin.entry ? origin.comparisons : []) {
                for (const value of other!.all()) {
                    if (isArrow(value) && value.column.origin.entry && value.shape === origin.shape) {
                        follow(value.column.origin, { why: 'compared', module, node });
                    }
                    const missed = isArrow(value) && value.column.origin.entry && !this.isLive(value.column.origin);
                    if ((isOpen(value) && !isEcho(value)) || missed) {
                        doubtful.set(node, { module, node });
                    }
                }
            }
            if (doubtful.size > MAX_COMPARISONS) {
                this.mark(origin.place, 'identities');
            } else {
                doubtful.forEach((place) => this.mark(place, 'identity'));
            }
        }
    }

    private markBlindSpots(): void {
        this.facts.blindSpots.forEach(({ place, why }) => this.mark(place, why));
        // Data that the script holds is pinned for the template. What comes in as a prop is not.
        this.facts.templateReads.forEach((read) => read.slot?.all().some(isArrow) || this.mark(read, 'template'));
        // A cell that comes from out of sight is used as a number, after a test that its type is a time.
        const marked = new Set<unknown>();
        for (const { module, node, value } of this.graph.unseenNumbers) {
            const outside = isOpen(value) && value.source !== 'foreign' && !(isEcho(value) && this.echoesArePinned);
            if (outside && module.roles.has('arrow') && !marked.has(enclosingFunction(node))) {
                if (typeTestsAt(node, module).some(({ time }) => time)) {
                    marked.add(enclosingFunction(node));
                    this.mark({ module, node }, 'formatter');
                }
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
        const byFunction = groupBy(this.pins, ({ node }) => enclosingFunction(node));
        return conversions.filter((conversion) => {
            if (!('holder' in conversion)) {
                return true;
            }
            const { module, holder } = conversion;
            const [root] = namesIn(holder);
            const variable = root && root === holder ? module.scopes.variableOf(root) : undefined;
            return (
                !(variable && variables.has(variable)) &&
                !byFunction.get(enclosingFunction(holder))?.some(({ node }) => contains(holder, node))
            );
        });
    }
}
