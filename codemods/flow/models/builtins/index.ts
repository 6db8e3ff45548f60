import { callBack } from '../../engine/calls';
import type { Behaviour, Graph, Library } from '../../engine/graph';
import { NUMBER, once, OTHER, STRING, untyped, type Access, type Atom, type Call } from '../../engine/values';
import { Site } from '../site';
import { COLLECTION } from './collections';
import { globalNamed } from './globals';

const GIVES_RESULTS = /^(?:map|flatMap|forEach|reduce)$/;
const TAKES_CALLBACK = /^(?:map|flatMap|forEach|reduce(?:Right)?|filter|find\w*|some|every|sort|toSorted)$/;

const NUMERIC: Behaviour<Atom> = {
    callMethod(graph, { name = '' }, call) {
        const site = new Site(graph, call);
        call.args.forEach((arg) => site.use(arg, name.startsWith('set') ? 'number' : 'opaque'));
        graph.add(call.result, name.startsWith('to') ? STRING : NUMBER);
    },
};

/** A promise counts as what it resolves to, so these three are the same on any value. */
function settle(graph: Graph, { name, receiver }: Access, call: Call): true | undefined {
    if (name !== 'then' && name !== 'catch' && name !== 'finally') {
        return undefined;
    }
    if (name !== 'then' || call.argNodes[0]?.type === 'NullLiteral' || call.args.length === 0) {
        graph.flow(receiver, call.result);
    }
    call.args.forEach((callback, i) => {
        const result = callBack(graph, call, callback, [name === 'then' && i === 0 ? receiver : graph.holding(OTHER)]);
        if (name !== 'finally') {
            graph.flow(result, call.result);
        }
    });
    return true;
}

/** The language's own functions and objects. */
export const BUILT_INS: Library = {
    behaviours: { collection: COLLECTION, number: NUMERIC, date: NUMERIC },
    global: globalNamed,
    callAnyMethod: settle,
    callUnseen(graph, call, callee, access) {
        const { source, type } = callee;
        if (type || !access?.name || !(source === 'settled' ? TAKES_CALLBACK : GIVES_RESULTS).test(access.name)) {
            return undefined;
        }
        // It is taken for an array, so that what the callback returns can be followed.
        const array = once(call, 'items', () => graph.collection());
        graph.add(array.items, untyped(callee));
        COLLECTION.callMethod!(graph, access, call, array);
        return true;
    },
};
