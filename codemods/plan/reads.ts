import type { Graph } from '../flow/engine/graph';
import type { Use } from '../flow/engine/values';
import type { Types } from '../flow/models/arrow/column-types';
import { factsOf, type Formatter } from '../flow/models/arrow/facts';
import { isArrow, type ArrowValue, type Column, type Need, type Origin, type Read } from '../flow/models/arrow/origins';
import { groupBy } from '../group-by';
import { enclosingFunction } from '../syntax/nodes';
import type { CellConversion, Conversion } from './actions';
import { judgeCell, type Verdict } from './cells';
import { cellConversionOf } from './conversions';
import { describes, formatterConversionOf } from './formatters';
import { isOfRow, optionsConversionOf, rowConversionOf, wholeRowConversionOf } from './rows';

/** From this many converted cells of one row, the row is converted in their place. */
const MANY_CELLS = 3;

/** A read that is to be converted. */
export interface Want {
    readonly read: Read;
    /** Its cells may have times inside them. */
    readonly nested: boolean;
    /** The outer read that it lies within. */
    readonly within?: Read;
}

/** What it takes to leave an origin's data in BigInt mode. */
export interface Attempt {
    readonly wants: readonly Want[];
    readonly formatters: readonly Formatter[];
    /** What no conversion deals with. */
    readonly needs: readonly Need[];
}

/** Chooses the conversions of the reads. */
export class Reads {
    private readonly conversions = new Map<Read, Conversion | undefined>();
    private readonly ofFormatters = new Map<Formatter, CellConversion | undefined>();
    private readonly formattersOfCell = new Map<ArrowValue, Formatter[]>();

    constructor(
        private readonly graph: Graph,
        private readonly typesOf: (column: Column) => Types,
    ) {
        for (const formatter of factsOf(graph).formatters.values()) {
            const silenced = formatter.body.place.module.comments.isSilenced(formatter.value.id);
            this.ofFormatters.set(formatter, silenced ? undefined : formatterConversionOf(formatter, graph));
            for (const cell of formatter.cells) {
                this.formattersOfCell.set(cell, [...(this.formattersOfCell.get(cell) ?? []), formatter]);
            }
        }
    }

    ofFormatter(formatter: Formatter): CellConversion | undefined {
        return this.ofFormatters.get(formatter);
    }

    /** `needs` are those that the analysis found and that apply to the origin's types. */
    attempt(origin: Origin, needs: readonly Need[]): Attempt {
        const wants: Want[] = [];
        const formatters: Formatter[] = [];
        const unconverted: Need[] = [];
        const byColumn = groupBy(origin.cells, ({ column }) => column);
        // What is assigned to a row may be kept by that row alone, and a view of it would not have it.
        const assigned = origin.needs.some(({ why, shape }) => why === 'written' && shape === 'row');
        const canConvert = (read: Read, cell?: ArrowValue): boolean => {
            const conversion = this.conversionOf(read);
            const byRow = conversion?.helper === 'rowToMillis';
            return !!conversion && !(byRow && (assigned || (read.takes === 'cells' && !(cell && isOfRow(cell)))));
        };
        for (const cell of origin.cells) {
            const { column, read } = cell as Required<ArrowValue>;
            const judge = (more: readonly Use[]): Verdict =>
                judgeCell(cell, this.typesOf(column), byColumn.get(column)!, more);
            const passed = this.formattersOfCell.get(cell) ?? [];
            const inFormatter = ({ body, value }: Formatter): Use => ({
                kind: 'opaque',
                ...body.place,
                node: value.id,
            });
            const taken = passed.filter(
                (formatter) =>
                    this.ofFormatter(formatter) &&
                    describes(formatter, cell, this.graph) &&
                    (formatter.open || formatter.cells.size > 1 || !canConvert(read, cell)) &&
                    judge([inFormatter(formatter)]).kind !== 'leave',
            );
            formatters.push(...taken);
            const { kind } = judge(passed.filter((formatter) => !taken.includes(formatter)).map(inFormatter));
            if (kind !== 'leave' && canConvert(read, cell)) {
                wants.push({ read, nested: kind === 'nested', within: column.within });
            } else if (kind !== 'leave') {
                unconverted.push({ why: 'no-type', column, module: read.access.module, node: read.access.node });
            }
        }
        const reached = new Set([
            ...wants.map(({ within }) => within),
            ...unconverted.map(({ column }) => column.within),
        ]);
        // A store into the copy of a row matters only if cells are converted after it.
        const relevant = needs.filter(({ why, column }) => why !== 'no-type' || reached.has(column.within));
        const left = [...relevant, ...unconverted].filter(({ why, column }) => {
            const outer = column.within;
            const cell = outer && outerCell(column, outer);
            if (!outer || (why === 'written' && outer.takes !== 'cells') || !canConvert(outer, cell)) {
                return true;
            }
            wants.push({ read: outer, nested: true });
            return false;
        });
        for (const [outer, inner] of groupBy(wants, ({ within }) => within)) {
            if (outer?.takes === 'row' && new Set(inner.map(({ read }) => read)).size > 1 && canConvert(outer)) {
                wants.push({ read: outer, nested: true });
            }
        }
        return { wants, formatters, needs: left };
    }

    /** The edits for the reads that all the origins want, each once. With `rowsArrive`, any row may be converted already. */
    conversionsFor(wants: readonly Want[], rowsArrive: boolean): Conversion[] {
        const whole = new Set(wants.flatMap(({ read, nested }) => (nested || this.isByRow(read) ? [read] : [])));
        const open = groupBy(
            wants.filter(({ within }) => !within || !whole.has(within)),
            ({ read }) => read,
        );
        const conversions = new Map<Read, Conversion>();
        // The names of one pattern share its row.
        const wrapped = new Set(
            [...open.keys()].flatMap((read) => (this.isByRow(read) ? [read.access.receiverNode] : [])),
        );
        for (const read of open.keys()) {
            const conversion = this.conversionOf(read)!;
            const { receiverNode, form } = read.access;
            const shared = form === 'property' && wrapped.has(receiverNode) && !this.isByRow(read);
            if (shared && receiverNode && [...read.cells.values()].every(isOfRow)) {
                continue;
            }
            // `cellToMillis` also leaves alone what is converted already.
            const careful =
                shared ||
                (rowsArrive && form === 'property') ||
                whole.has(read) ||
                this.isCopied(read) ||
                [...read.cells.keys()].some(({ within }) => within && whole.has(within));
            const isFlat = conversion.helper === 'timestampToMillis';
            conversions.set(read, isFlat && careful ? { ...conversion, helper: 'cellToMillis' } : conversion);
        }
        const ofRows = [...conversions.keys()].filter(
            ({ takes, access, cells }) =>
                takes === 'cells' && access.form === 'property' && [...cells.values()].every(isOfRow),
        );
        for (const reads of groupBy(ofRows, ({ access }) => access.receiver).values()) {
            const many = reads.length >= (reads.some((read) => this.isByRow(read)) ? 2 : MANY_CELLS);
            const assigned = [...reads[0].cells.keys()].some(({ origin }) =>
                origin.needs.some(({ why }) => why === 'written'),
            );
            const conversion = many && !assigned ? wholeRowConversionOf(reads[0].access) : undefined;
            reads.forEach((read) => conversion && conversions.set(read, conversion));
        }
        return [...new Set(conversions.values())];
    }

    /** Each copy of a function has reads of its own, and one edit has to serve them all. */
    private isCopied({ access }: Read): boolean {
        let fn = enclosingFunction(access.node);
        while (fn.type !== 'Program' && !this.graph.copied.has(fn)) {
            fn = enclosingFunction(fn);
        }
        return fn.type !== 'Program';
    }

    private isByRow(read: Read): boolean {
        return this.conversionOf(read)?.helper === 'rowToMillis';
    }

    private conversionOf(read: Read): Conversion | undefined {
        if (!this.conversions.has(read)) {
            this.conversions.set(read, this.findConversion(read));
        }
        return this.conversions.get(read);
    }

    private findConversion(read: Read): Conversion | undefined {
        const { module, node, form, receiver } = read.access;
        // Data that the program has asked to have as BigInts must not be converted along with the rest.
        const asked = receiver.all().some((value) => {
            const origin = isArrow(value) ? value.column.origin : undefined;
            return origin?.settled && /BigInt/.test(origin.place.module.textOf(origin.place.node));
        });
        if (!module.around.writable || !module.canImport || asked || module.comments.isSilenced(node)) {
            return undefined;
        }
        switch (read.takes) {
            case 'plain':
                return optionsConversionOf(read);
            case 'row':
                return rowConversionOf(read);
            case 'cells':
                return (
                    cellConversionOf(read, this.graph, this.typesOf) ??
                    (form === 'property' ? rowConversionOf(read) : undefined)
                );
        }
    }
}

/** The cell that a read gave, of those that a column lies within. */
function outerCell(column: Column, read: Read): ArrowValue | undefined {
    let outer = column;
    while (outer.within) {
        outer = outer.parent!;
    }
    return read.cells.get(outer);
}
