import type { Place } from '../syntax/module';
import { makesArrowData } from './arrow-factories';
import type { Graph } from './graph';
import type { ArrowValue } from './origins';
import { UNKNOWN, type Body, type Call, type ObjectValue, type Value } from './values';

/** Where a value leaves the code that can be followed. */
export interface Exit extends Place {
    /** It leaves as an export, so its private members stay behind. */
    readonly exported?: boolean;
    /** Its uses so far are not all of them, so they prove nothing. */
    readonly final?: boolean;
}

export function escapeValue(graph: Graph, value: Value, exit: Exit): void {
    if (value.kind === 'arrow') {
        escapeArrow(value, exit);
    } else if (value.kind === 'named') {
        if (!exit.exported && makesArrowData(value)) {
            graph.blindSpots.push({ place: exit, why: 'factory' });
        }
    } else if (value.kind === 'setter') {
        graph.add(value.target, UNKNOWN);
    } else if (value.kind === 'object' || value.kind === 'collection') {
        const earlier = graph.escaped.get(value);
        if (earlier && (!earlier.exported || exit.exported)) {
            return;
        }
        graph.escaped.set(value, exit);
        if (value.kind === 'object') {
            escapeObject(graph, value, exit);
        } else {
            graph.escape(value.items, exit);
            if (value.keys) {
                graph.escape(value.keys, exit);
            }
            if (value.extras) {
                escapeValue(graph, value.extras, exit);
            }
        }
    }
}

function escapeArrow(value: ArrowValue, { module, node, exported, final }: Exit): void {
    const { shape, column } = value;
    if (shape === 'cell' && !final) {
        value.uses.push({ kind: 'opaque', module, node });
    } else if (shape !== 'type' && shape !== 'field' && shape !== 'schema') {
        column.origin.needs.push({ why: exported ? 'exported' : 'escapes', column, module, node });
    } else if (column.origin.shape === shape && !column.origin.entry) {
        // Whatever gets a type that the program made may write Numbers with it.
        column.origin.needs.push({ why: 'written', column, module, node });
    }
}

function escapeObject(graph: Graph, object: ObjectValue, exit: Exit): void {
    graph.eachProperty(object, (name, slot) => {
        if (!name.startsWith('#') && !(exit.exported && object.hidden?.has(name))) {
            graph.escape(slot, exit);
        }
    });
    graph.escape(object.computed, exit);
    graph.escape(object.inherited, exit);
    if (object.body) {
        openBody(graph, object.body, exit.exported);
    }
}

/** Lets code that is out of sight call a function. */
export function openBody(graph: Graph, body: Body, exported?: boolean): void {
    const exit = { module: body.place.module, node: body.place.node, exported };
    body.called = true;
    [...body.params, body.rest?.items, body.all].forEach((slot) => slot && graph.add(slot, UNKNOWN));
    graph.escape(body.result, exit);
    if (body.instance) {
        escapeValue(graph, body.instance, exit);
    }
}

/** A call of something that is out of sight. */
export function callUnseen(graph: Graph, call: Call, result: Value): void {
    if (!call.escaped) {
        call.escaped = true;
        call.args.forEach((arg, i) => graph.escape(arg, { module: call.module, node: call.argNodes[i] ?? call.node }));
    }
    graph.add(call.result, result);
}
