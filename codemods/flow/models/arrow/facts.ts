import type * as t from '@babel/types';

import type { Place } from '../../../syntax/module';
import type { Variable } from '../../../syntax/scope';
import type { Graph } from '../../engine/graph';
import type { Access, Body, Call, Slot } from '../../engine/values';
import { arrowValue, type ArrowValue, type Column, type Origin, type Read } from './origins';

/** A function that gets a cell and its type, and tests whether that type is a time. */
export interface Formatter {
    readonly body: Body;
    readonly value: Variable;
    /** The parameter that is the type, or the field or the vector that has it. */
    readonly holder: Variable;
    readonly holderIsType: boolean;
    readonly cells: Set<ArrowValue>;
    /** Callers that are out of sight pass cells to it. */
    open: boolean;
}

/** A read of more columns than this is in generic code. Its cells are not followed, but taken to be used in any way. */
const MAX_FOLLOWED = 6;

/** What the analysis has found out about Arrow data. The plan is made from this. */
export class Facts {
    readonly origins: Origin[] = [];
    /** What the expressions hold whose members or items are read as Arrow's. */
    readonly receivers = new Map<t.Node, Slot>();
    /** The Arrow values that stand for unseen ones in a slot. */
    readonly arrivals = new Map<Slot, Map<string, ArrowValue>>();
    /** By the slot of the parameter that is the cell. */
    readonly formatters = new Map<Slot, Formatter>();
    /** The names whose columns a template reads, with their slots if the script declares them. */
    readonly templateReads: (Place & { readonly slot?: Slot })[] = [];
    /** Places where Arrow data is made out of sight, with what to tell the user. */
    readonly blindSpots: { readonly place: Place; readonly why: 'factory' | 'connection' }[] = [];
    /** Unseen data that has been through a pin goes to code that may hand it back. */
    settledHandedOn = false;
    private readonly reads = new Map<Access, Read>();
    private readonly rowReads = new Map<Access, Read>();

    /** The cell that an access reads from a column. */
    cell(access: Access, column: Column, call?: Call, takes: Read['takes'] = 'cells'): ArrowValue {
        const read = this.reads.get(access) ?? { takes, access, call, cells: new Map<Column, ArrowValue>() };
        this.reads.set(access, read);
        if (!read.cells.has(column)) {
            const cell = arrowValue('cell', column, read);
            read.cells.set(column, cell);
            column.origin.cells.push(cell);
            const lost = read.cells.size === MAX_FOLLOWED + 1 ? [...read.cells.values()] : [cell];
            if (read.cells.size > MAX_FOLLOWED) {
                lost.forEach(({ uses }) => uses.push({ kind: 'opaque', module: access.module, node: access.node }));
            }
        }
        return read.cells.size > MAX_FOLLOWED ? read.cells.values().next().value : read.cells.get(column)!;
    }

    /** The columns of a row, as an access that reads all of its cells gives them. */
    wholeRow(access: Access, column: Column, call?: Call): Column {
        const read = this.rowReads.get(access) ?? { takes: 'row', access, call, cells: new Map<Column, ArrowValue>() };
        this.rowReads.set(access, read);
        return column.after(read);
    }
}

const makeFacts = (): Facts => new Facts();

export function factsOf(graph: Graph): Facts {
    return graph.state(makeFacts);
}
