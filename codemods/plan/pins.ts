import type * as t from '@babel/types';

import type { Graph } from '../flow/engine/graph';
import { isOpen, type Value } from '../flow/engine/values';
import { isArrow, type Need, type Origin } from '../flow/models/arrow/origins';
import type { Place } from '../syntax/module';
import {
    enclosingFunction,
    isCall,
    isFunction,
    isMember,
    lastName,
    parentOf,
    unwrap,
    withWrappers,
} from '../syntax/nodes';
import type { Pin } from './actions';
import { isIndifferent, rebindingOf } from './rebinding';
import { isRepeatable } from './stability';

/** The pins that keep an origin's data as Numbers, or undefined if there is no place for them. */
export function pinsOf(origin: Origin, needs: readonly Need[], graph: Graph): Pin[] | undefined {
    const { module } = origin.place;
    const isRow = origin.shape === 'row' && !needs.some(({ why }) => why === 'written');
    if (!(origin.pinnable || isRow) || !module.around.writable || !module.canImport) {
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
        return isNarrowed(origin.place) ? undefined : [pin(origin.place)];
    }
    const arrives = (value: Value): boolean =>
        isOpen(value) || (isArrow(value) && !value.column.origin.place.module.around.writable);
    const writes = entry.writes!.filter(({ from }) => from.all().some(arrives));
    const bound = ({ node }: { node: t.Node }): boolean =>
        node.type === 'Identifier' && module.scopes.variableOf(node) === variable;
    if (writes.length > 0 && !writes.some(bound)) {
        return writes.map((site) => pin(site));
    }
    // A caller that is out of sight must get back the very object that it passed.
    const owner = enclosingFunction(variable.id);
    const givesBack =
        variable.kind === 'param' &&
        variable.references.some((reference) => isReturnedBy(owner, reference)) &&
        graph.bodies.some(({ place, fewestArguments }) => place.node === owner && fewestArguments === Infinity);
    const rebinding = givesBack
        ? rebindingOf(
              variable,
              module,
              Infinity,
              (reference) => isIndifferent(reference) || isReturnedBy(owner, reference),
          )
        : rebindingOf(variable, module, 1);
    return rebinding && [pin({ node: variable.id }, rebinding)];
}

/** A name that is pinned needs no second pin where one of its uses shows its type once more. */
export function withoutRepeats(pins: readonly Pin[]): Pin[] {
    const pinned = new Set(
        pins.flatMap(({ form }) =>
            typeof form === 'string' ? [] : 'host' in form ? form.variable.references : form.references,
        ),
    );
    return pins.filter(({ node, form }) => form !== 'value' || !pinned.has(unwrap(node)));
}

function isReturnedBy(fn: t.Node, reference: t.Node): boolean {
    let node = withWrappers(reference);
    while (/^(?:Conditional|Logical)Expression$/.test(parentOf(node)!.type)) {
        node = parentOf(node)!;
    }
    const parent = parentOf(node)!;
    return (
        enclosingFunction(node) === fn &&
        (parent.type === 'ReturnStatement' || (isFunction(parent) && parent.body === node))
    );
}

/** Whether it is the argument of a type guard or an assertion, which narrows it only as it is written. */
function isNarrowed({ module, node }: Place): boolean {
    const call = parentOf(withWrappers(node));
    if (!module.syntax.typescript || !isMember(unwrap(node)) || !isCall(call) || call.callee === node) {
        return false;
    }
    const declaration = module.scopes.variableOf(call.callee)?.id;
    const fn = module.scopes.initializerOf(call.callee) ?? (declaration && parentOf(declaration));
    const returns = isFunction(fn) && fn.returnType?.type === 'TSTypeAnnotation' && fn.returnType.typeAnnotation;
    return returns
        ? returns.type === 'TSTypePredicate'
        : /^(?:assert|ensure|invariant|(?:is|has)[A-Z])/.test(lastName(call) ?? '');
}

/** A pin reads best around the `await`, where it also adds no step to the promise. */
function awaited(node: t.Node): t.Node {
    const parent = parentOf(node);
    return parent?.type === 'AwaitExpression' ? parent : node;
}
