import { ECHO, OTHER, PLAIN_VALUE, Slot, type Value } from '../engine/values';
import type { Site } from './site';
import { packageOf } from './table';

/** The property under which a context keeps its value. No program can name it. */
const PROVIDED = 'provided value';

function context(site: Site): Value {
    const value = site.any(site.arg(0));
    const provide = (element: Site): Slot => {
        element.flow(element.get(element.arg(0), 'value'), value);
        return element.get(element.arg(0), 'children');
    };
    const consume = (element: Site): Slot => element.run(element.get(element.arg(0), 'children'), value);
    const members = { [PROVIDED]: value, Provider: site.closure(provide), Consumer: site.closure(consume) };
    return site.closure(provide, site.object({ ...members, displayName: OTHER }));
}

function element(site: Site): Value {
    const props = site.object({ children: site.any(...site.call.args.slice(2)) });
    props.own.clear();
    site.flow(site.arg(1), props.inherited);
    site.escape(site.run(site.arg(0), props), 'reader');
    // The props of a host element, or of a class, go to the renderer.
    site.graph.each(site.arg(0), (type) => {
        const isFunction = type.kind === 'object' && !type.body?.place.node.type.startsWith('Class');
        return isFunction || type.kind === 'modelled' || site.escape(props);
    });
    return OTHER;
}

export const REACT = packageOf(/^(?:react(?:\/jsx-runtime)?|preact(?:\/hooks|\/compat)?)$/, {
    'useMemo': (site) => site.run(site.arg(0)),
    'useCallback|useDeferredValue|useEffectEvent': (site) => site.arg(0),
    'useRef|createRef': (site) => site.object({ current: site.arg(0) }),
    'use(?:Layout|Insertion)?Effect': (site) => void site.run(site.run(site.arg(0))),
    'startTransition': (site) => void site.run(site.arg(0)),
    'useTransition': (site) =>
        site.tuple(
            PLAIN_VALUE,
            site.closure((start) => void start.run(start.arg(0))),
        ),
    'useState': (site) => {
        const [given, state] = [site.any(site.arg(0)), new Slot()];
        site.flow(site.runIfFunction(given, state), state);
        return site.tuple(
            state,
            site.closure((set) => set.flow(set.arg(0), given)),
        );
    },
    'useReducer': (site) => {
        const actions = new Slot();
        const state = site.any(site.call.args.length > 2 ? site.run(site.arg(2), site.arg(1)) : site.arg(1));
        site.flow(site.run(site.arg(0), state, actions), state);
        return site.tuple(
            state,
            site.closure((dispatch) => dispatch.flow(dispatch.arg(0), actions)),
        );
    },
    'useSyncExternalStore': (site) => {
        site.run(site.arg(0), OTHER);
        return site.any(site.run(site.arg(1)), site.run(site.arg(2)));
    },
    'createContext': context,
    'useContext': (site) => site.get(site.arg(0), PROVIDED),
    'use': (site) => {
        const [contexts, promises] = [new Slot(), new Slot()];
        site.graph.each(site.arg(0), (value) => {
            site.flow(value, value.kind === 'modelled' && value.model === 'closure' ? contexts : promises);
        });
        return site.any(site.get(contexts, PROVIDED), promises);
    },
    'memo': (site) => (site.call.args.length > 1 ? site.giveUp(ECHO) : site.arg(0)),
    'forwardRef': (site) => site.closure((render) => render.run(site.arg(0), render.arg(0), ECHO)),
    'lazy': (site) => site.get(site.run(site.arg(0)), 'default'),
    'createElement|h|jsxs?': element,
});
