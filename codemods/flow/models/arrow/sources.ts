import type * as t from '@babel/types';

import { isCall, lastName } from '../../../syntax/nodes';
import { escapeValue } from '../../engine/escapes';
import type { Graph } from '../../engine/graph';
import { exitAt, once, Slot, type Call, type Value } from '../../engine/values';
import { noteDeclarations } from './arrivals';
import { UNKNOWN_TYPE, type Types } from './column-types';
import { fieldTypes } from './declared';
import { factsOf } from './facts';
import { isArrow, Origin, type Shape } from './origins';

/** Takes a call as a place where Arrow data is made. */
export function startOrigin(graph: Graph, call: Call, shape: Shape, describe: Origin['describe']): Origin {
    const { module, node, argNodes, args } = call;
    const origin = new Origin({ module, node }, shape, describe);
    // As a callback, a factory's result is that of the call that it is handed to only for these.
    const direct = argNodes.length > 0 || args.length === 0 || lastName(node) === 'apply';
    origin.pinnable =
        (direct || /^(?:then|map|from)$/.test(lastName(node) ?? '')) && !(isCall(node) && node.callee.type === 'Super');
    origin.settled = module.comments.isSilenced(node);
    factsOf(graph).origins.push(origin);
    return origin;
}

/** The columns that `f<{ at: Timestamp }>()` declares. */
export function typesOfArguments({ node, module }: Call, origin: Origin): Types | undefined {
    const types = fieldTypes((node as t.CallExpression).typeParameters?.params[0], module);
    noteDeclarations(origin, types);
    return types === UNKNOWN_TYPE ? undefined : types;
}

/** What one call has looked into, no other needs to. */
const makeOpened = (): Set<Value> => new Set();

/** A call that takes Arrow's own objects in either mode. Whatever else it gets is out of sight from then on. */
export function consume(graph: Graph, call: Call): void {
    once(call, 'consumed', () => {
        const parts = new Slot();
        call.args.forEach((arg) => graph.flow(arg, parts));
        const opened = graph.state(makeOpened);
        graph.each(parts, (value) => {
            if (value.kind === 'collection' || value.kind === 'object') {
                if (opened.has(value)) {
                    return;
                }
                opened.add(value);
            }
            if (value.kind === 'collection') {
                graph.flow(value.items, parts);
            } else if (value.kind === 'object' && !value.body) {
                graph.eachProperty(value, (_, slot) => graph.flow(slot, parts));
                [value.computed, value.inherited].forEach((slot) => graph.flow(slot, parts));
            } else if (!isArrow(value) || /^(?:cell|row|record)$/.test(value.shape)) {
                escapeValue(graph, value, exitAt(call, value.kind === 'object' ? 'carrier' : 'reader'));
            }
        });
        // A table may be made of any number of vectors, and none of them is lost sight of here.
        parts.size = 'unlimited';
    });
}
