import type * as t from '@babel/types';

import type { Graph } from '../flow/graph';
import type { Need, Origin } from '../flow/origins';
import { isOutOfSight, type Value } from '../flow/values';
import type { Place } from '../syntax/module';
import { parentOf } from '../syntax/nodes';
import type { Pin } from './actions';
import { rebindingOf } from './rebinding';
import { isRepeatable } from './stability';

/** The pins that keep an origin's data as Numbers, or undefined if there is no place for them. */
export function pinsOf(origin: Origin, needs: readonly Need[], graph: Graph): Pin[] | undefined {
    const { module } = origin.place;
    if (!origin.pinnable || !module.around.writable || !module.canImport) {
        return undefined;
    }
    const write = needs.find(({ why }) => why === 'written');
    const need = write ?? needs[0];
    const pin = ({ node }: Pick<Place, 'node'>, form: Pin['form'] = 'value'): Pin => ({
        action: 'pinned',
        module,
        node: form === 'value' ? awaited(node) : node,
        form,
        need,
    });

    const { typeOperand, entry, shape } = origin;
    if (typeOperand && (write || shape === 'builder' || shape === 'through')) {
        const { place, options } = typeOperand;
        if (!place) {
            return options && isRepeatable(options.node, graph) ? [pin(options, 'options')] : undefined;
        }
        // A parameter may be left out, and the type is then inferred.
        const optional = shape === 'vector' && module.scopes.variableOf(place.node)?.kind === 'param';
        return optional && needs.some(({ why }) => why !== 'written') ? [pin(place), pin(origin.place)] : [pin(place)];
    }
    const variable = entry?.variable;
    if (!variable) {
        return [pin(origin.place)];
    }
    const arrives = (value: Value): boolean =>
        (isOutOfSight(value) && value.kind !== 'settled') ||
        (value.kind === 'arrow' && !value.column.origin.place.module.around.writable);
    const writes = entry.writes!.filter(({ from }) => from.all().some(arrives));
    const bound = ({ node }: { node: t.Node }): boolean =>
        node.type === 'Identifier' && module.scopes.variableOf(node) === variable;
    if (writes.length > 0 && !writes.some(bound)) {
        return writes.map((site) => pin(site));
    }
    const rebinding = rebindingOf(variable, module, 1);
    return rebinding && [pin({ node: variable.id }, rebinding)];
}

/** A pin reads best around the `await`, where it also adds no step to the promise. */
function awaited(node: t.Node): t.Node {
    const parent = parentOf(node);
    return parent?.type === 'AwaitExpression' ? parent : node;
}
