import type { Place } from '../../syntax/module';
import { appended, type Graph } from './graph';
import {
    CALLER,
    ECHO,
    exitAt,
    isEcho,
    isImport,
    isOpen,
    once,
    onlyLooks,
    UNKNOWN,
    type Body,
    type Call,
    type Exit,
    type ObjectValue,
    type Slot,
    type Use,
    type Value,
} from './values';

/** These are called by whatever turns an object into text. */
const CALLED_BY_READERS = /^(?:toJSON|toString|valueOf|@@\w+)$/;

/** Hands the slot's values to code that is out of sight. */
export function escapeSlot(graph: Graph, slot: Slot, exit: Exit): void {
    if (slot.size !== 'constant') {
        graph.each(slot, (value) => escapeValue(graph, value, exit));
    }
}

export function escapeValue(graph: Graph, value: Value, exit: Exit): void {
    if (value.kind !== 'object' && value.kind !== 'collection') {
        return graph.behaviourOf(value)?.escape?.(graph, exit, value);
    }
    const earlier = graph.escaped.get(value);
    if (
        earlier?.some(
            ({ to, inner, ofCaller }) => to === exit.to && ofCaller === exit.ofCaller && (!inner || exit.inner),
        )
    ) {
        return;
    }
    graph.escaped.set(value, appended(earlier, exit));
    if (value.kind === 'object') {
        return escapeObject(graph, value, exit);
    }
    escapeSlot(graph, value.items, inside(exit));
    if (value.keys) {
        escapeSlot(graph, value.keys, inside(exit));
    }
    if (value.extras) {
        escapeObject(graph, value.extras, exit);
    }
}

/** The exit of a part. To what a stranger finds deeper than among the members, it is only a carrier. */
function inside(exit: Exit): Exit {
    if (exit.to !== 'stranger') {
        return exit;
    }
    return exit.inner ? exitAt(exit, 'carrier') : { ...exit, inner: true };
}

function escapeObject(graph: Graph, object: ObjectValue, exit: Exit): void {
    const part = inside(exit);
    graph.eachProperty(object, (name, slot) => {
        const hidden = object.hidden?.has(name);
        if (name.startsWith('#') || (hidden && !onlyLooks(exit))) {
            return;
        }
        const called = exit.to === 'reader' && CALLED_BY_READERS.test(name);
        escapeSlot(graph, slot, called ? exitAt(exit, 'carrier') : part);
    });
    escapeSlot(graph, object.computed, part);
    escapeSlot(graph, object.inherited, exit);
    if (object.body && !onlyLooks(exit)) {
        openBody(graph, object.body, exit);
    }
}

/** What the code at an exit passes to the functions that it gets. */
export function passedBy({ to, ofCaller }: Exit): Value {
    return to === 'importer' || ofCaller ? CALLER : to === 'stranger' ? UNKNOWN : ECHO;
}

/** Lets code that is out of sight call a function. */
export function openBody(graph: Graph, body: Body, from: Exit): void {
    const exit = isImport(from) ? exitAt(body.place, from.to) : from;
    body.called = true;
    [...body.params, body.rest?.items, body.all].forEach((slot) => slot && graph.add(slot, passedBy(exit)));
    escapeSlot(graph, body.result, exit.to === 'stranger' ? exitAt(exit, 'carrier') : exit);
    if (body.instance) {
        escapeValue(graph, body.instance, exit);
    }
}

/** The exit into something unseen: a call of it, or a store into it. */
export function exitInto(place: Place, target: Value): Exit {
    if (!isOpen(target) || isEcho(target)) {
        return exitAt(place, 'carrier');
    }
    return { ...exitAt(place, 'stranger'), ofCaller: target.source === 'caller' || undefined };
}

/** Hands the arguments of a call to code that is out of sight. */
export function escapeArguments(graph: Graph, call: Call, exit: Exit): void {
    if (call.args.length > 0) {
        once(call, `${exit.to} ${exit.ofCaller}`, () =>
            call.args.forEach((arg, i) => escapeSlot(graph, arg, { ...exit, node: call.argNodes[i] ?? call.node })),
        );
    }
}

/** A call of something that cannot be followed, and that gives `result`. */
export function callOutOfSight(graph: Graph, call: Call, result: Value): void {
    escapeArguments(graph, call, exitInto(call, result));
    graph.add(call.result, result);
}

/** Records what an operator or a built-in function does with the slot's values. */
export function useSlot(graph: Graph, slot: Slot, use: Use): void {
    if (slot.size === 'constant') {
        return;
    }
    graph.each(slot, (value) => {
        if (value.kind === 'modelled') {
            graph.behaviourOf(value)?.use?.(graph, use, value);
        } else if (value.kind === 'unseen') {
            if (use.kind === 'number' || use.kind === 'arithmetic') {
                graph.unseenNumbers.push({ module: use.module, node: use.node, value });
            }
        } else if (use.kind !== 'scalar' && use.kind !== 'identity') {
            // It is turned into a primitive, which reads all that it holds.
            escapeValue(graph, value, exitAt(use, 'reader'));
        }
    });
}
