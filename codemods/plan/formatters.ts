import type * as t from '@babel/types';

import type { Graph } from '../flow/engine/graph';
import { BIGINT, isOpen, PLAIN_VALUE } from '../flow/engine/values';
import type { Formatter } from '../flow/models/arrow/facts';
import { isArrow, type ArrowValue } from '../flow/models/arrow/origins';
import { annotationOf, contains, parentOf } from '../syntax/nodes';
import type { CellConversion } from './actions';
import { takesBuffer } from './cells';
import { rebindingOf } from './rebinding';

/** `const value = cellToMillis(rawValue, type)` at the top of a formatter, if all that it gets is cells. */
export function formatterConversionOf(formatter: Formatter, graph: Graph): CellConversion | undefined {
    const { body, value, holder, holderIsType, cells } = formatter;
    const { module, node } = body.place;
    const raw = graph.variables
        .get(value)!
        .all()
        .some((one) => one === BIGINT || one === PLAIN_VALUE);
    const form = rebindingOf(value, module, 1);
    const places = !form ? [] : 'host' in form ? [form.host] : form.references;
    const visible = places.every((place) => module.scopes.lookup(holder.name, place) === holder);
    // A test of one call does not narrow the type of the next.
    const narrowed = module.syntax.typescript && places.length > 1 && annotationOf(value.id)?.type !== 'TSAnyKeyword';
    if (!form || narrowed || !visible || raw || [...cells].some(takesBuffer) || !contains(node, places[0] ?? node)) {
        return undefined;
    }
    const mayBeAbsent =
        holder.id.optional || holder.references.some((reference) => parentOf(reference)!.type !== 'MemberExpression');
    const text = holderIsType ? [holder.name] : [holder.name, mayBeAbsent ? '?.' : '.', 'type'];
    const type = { kind: 'inline', text } as const;
    return { action: 'converted', helper: 'cellToMillis', module, node: value.id, form, type, holder: holder.id };
}

/** Whether the type that a formatter gets is taken from the same data as this cell, and is never left out. */
export function describes({ body, holder }: Formatter, cell: ArrowValue, graph: Graph): boolean {
    const index = (body.place.node as t.Function).params.findIndex((param) => contains(param, holder.id));
    const types = graph.variables.get(holder)?.all() ?? [];
    const fits = types.some((type) => isArrow(type) && type.column.origin === cell.column.origin);
    return fits && body.fewestArguments > index && !types.some((type) => !isArrow(type) && !isOpen(type));
}
