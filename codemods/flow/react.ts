import { callBack } from './calls';
import { callUnseen } from './escapes';
import type { Graph } from './graph';
import { argument, ObjectValue, OTHER, Slot, UNKNOWN, type Call } from './values';

export function isReactHook(name: string | undefined): boolean {
    return /^(?:use(?:State|Memo|Callback|Ref|Effect|LayoutEffect)|memo)$/.test(name ?? '');
}

/** The hooks that only hold a value for the component, so that data can be followed through them. */
export function callReact(graph: Graph, name: string, call: Call): void {
    const { result } = call;
    const first = argument(call, 0);
    switch (name) {
        case 'useMemo':
            return graph.flow(callBack(graph, call, first, []), result);
        case 'useCallback':
        case 'memo':
            return graph.flow(first, result);
        case 'useEffect':
        case 'useLayoutEffect':
            graph.escape(callBack(graph, call, first, []), call);
            return graph.add(result, OTHER);
        case 'useRef': {
            const ref = new ObjectValue();
            graph.flow(first, graph.property(ref, 'current'));
            return graph.add(result, ref);
        }
        case 'useState': {
            const [given, state] = [new Slot(), new Slot()];
            graph.flow(first, given);
            // A function is called for the value, with the state before.
            graph.each(given, (value) =>
                value.kind === 'object' && value.body
                    ? graph.flow(callBack(graph, call, graph.holding(value), [state]), state)
                    : graph.add(state, value),
            );
            return graph.add(result, graph.tuple([state, graph.holding({ kind: 'setter', target: given })]));
        }
        default:
            return callUnseen(graph, call, UNKNOWN);
    }
}
