import type { Graph } from '../engine/graph';
import { ECHO, OTHER, Slot, STRING, type ObjectValue, type Value } from '../engine/values';
import type { Site } from './site';
import { packageOf } from './table';

/** An application has one store, which its hooks find without being handed it. */
function makeStore(graph: Graph): { readonly state: Slot; readonly actions: Slot } {
    const state = new Slot();
    graph.expected.push(state);
    return { state, actions: new Slot() };
}

function storeOf(site: Site): ObjectValue {
    const { state, actions } = site.graph.state(makeStore);
    const getState = site.closure(() => state);
    const thunks = new Slot();
    const outcomes = site.any();
    const dispatch = site.closure((call) => {
        call.graph.each(call.arg(0), (action) =>
            call.flow(action, action.kind === 'object' && action.body ? thunks : actions),
        );
        return outcomes;
    });
    site.flow(site.run(thunks, dispatch, getState, ECHO), outcomes);
    const subscribe = site.closure((listen) => (listen.run(listen.arg(0)), OTHER));
    return site.object({ getState, dispatch, subscribe });
}

/** Code that cannot be followed sees the state and the actions, and may send its own. */
function lose(site: Site): Value {
    const { state, actions } = site.graph.state(makeStore);
    [state, actions].forEach((slot) => site.escape(slot));
    site.flow(ECHO, actions);
    return site.giveUp(ECHO);
}

function create(site: Site, reducer: Slot, initial: Slot, enhanced: boolean): Value {
    const { state, actions } = site.graph.state(makeStore);
    site.flow(initial, state);
    site.flow(site.run(reducer, state, actions), state);
    if (enhanced || !site.call.module.around.storeInSight) {
        lose(site);
    }
    return storeOf(site);
}

/** Calls `visit` with each property of each object in the slot that is no function. */
function eachEntry(site: Site, objects: Slot, visit: (name: string | undefined, values: Slot) => void): void {
    const merged = site.object();
    site.graph.each(
        objects,
        (value) => (value.kind !== 'object' || !value.body) && site.assign(merged, site.any(value)),
    );
    site.graph.eachProperty(merged, visit);
    visit(undefined, merged.computed);
}

function combine(site: Site, reducers: Slot): Value {
    const [state, before, actions] = [site.object(), new Slot(), new Slot()];
    eachEntry(site, reducers, (name, reducer) => {
        const part = name === undefined ? state.computed : site.graph.property(state, name);
        site.flow(site.run(reducer, site.any(part, site.get(before, name)), actions), part);
    });
    return site.closure((reduce) => {
        reduce.flow(reduce.arg(0), before);
        reduce.flow(reduce.arg(1), actions);
        return state;
    });
}

/** Each case gets the payloads of its own action creator, so that those of the others do not mix in. */
function slice(site: Site): Value {
    const state = site.any(site.runIfFunction(site.get(site.arg(0), 'initialState')));
    const [actions, others] = [site.object(), new Slot()];
    eachEntry(site, site.get(site.arg(0), 'reducers'), (name, reducer) => {
        const [payload, prepared] = [new Slot(), site.get(reducer, 'prepare')];
        const action = site.any(site.object({ type: STRING, payload }));
        site.flow(site.run(site.any(reducer, site.get(reducer, 'reducer')), state, action), state);
        const creator = site.closure(
            (make) => {
                make.flow(make.arg(0), payload);
                make.flow(make.run(prepared, ...make.call.args), action);
                return action;
            },
            site.object({ type: STRING, match: OTHER }),
        );
        site.flow(creator, name === undefined ? actions.computed : site.graph.property(actions, name));
    });
    const builder = site.any();
    const addCase = site.closure((add) => {
        add.flow(add.run(add.arg(add.call.args.length - 1), state, others), state);
        return builder;
    });
    site.flow(site.object({ addCase, addMatcher: addCase, addDefaultCase: addCase }), builder);
    site.run(site.get(site.arg(0), 'extraReducers'), builder);
    site.graph.each(site.get(site.arg(0), 'selectors'), (selectors) => (site.escape(selectors), site.escape(state)));
    const reducer = site.closure((reduce) => {
        reduce.flow(reduce.arg(0), state);
        reduce.flow(reduce.arg(1), others);
        return state;
    });
    return site.object({ reducer, actions, name: STRING, reducerPath: STRING, selectors: ECHO });
}

/** What the function resolves to is the payload of an action. */
function asyncThunk(site: Site): Value {
    const input = new Slot();
    const payload = site.run(site.arg(1), input, storeOf(site));
    const action = site.object({ type: STRING, payload, meta: site.object({ arg: input }) });
    site.flow(action, site.graph.state(makeStore).actions);
    site.flow(
        site.closure(() => payload),
        site.graph.property(action, 'unwrap'),
    );
    const start = (call: Site): Value => {
        call.flow(call.arg(0), input);
        return action;
    };
    return site.closure(start, site.object({ pending: OTHER, fulfilled: OTHER, rejected: OTHER }));
}

function selector(site: Site): Value {
    const { args, argNodes } = site.call;
    const [first] = argNodes;
    const inputs =
        first?.type === 'ArrayExpression' ? first.elements.map((_, i) => site.items(args[0], i)) : args.slice(0, -1);
    return site.closure((select) =>
        select.run(args.at(-1)!, ...inputs.map((input) => select.run(input, ...select.call.args))),
    );
}

function useSelector(site: Site): Slot {
    return site.run(site.arg(0), site.graph.state(makeStore).state);
}

export const REDUX = packageOf(/^(?:redux|react-redux|reselect|@reduxjs\/toolkit)$/, {
    '(?:legacy_)?createStore': (site) =>
        create(
            site,
            site.arg(0),
            site.arg(1),
            /Middleware|compose|nhancer/.test(site.call.module.textOf(site.call.node)),
        ),
    'configureStore': (site) => {
        const [options] = site.call.argNodes;
        const text = options?.type === 'ObjectExpression' ? site.call.module.textOf(options) : 'enhancers';
        const reducer = site.get(site.arg(0), 'reducer');
        const reducers = site.any(reducer, combine(site, reducer));
        const enhanced = /\b(?:enhancers|concat|prepend)\b|\bmiddleware\s*(?:[,}]|:\s*\[)/.test(text);
        return create(site, reducers, site.get(site.arg(0), 'preloadedState'), enhanced);
    },
    'combineReducers': (site) => combine(site, site.arg(0)),
    'createSlice': slice,
    'createAsyncThunk': asyncThunk,
    'createAction': (site) =>
        site.call.args.length > 1
            ? site.giveUp(ECHO)
            : site.closure(
                  (make) => make.object({ type: STRING, payload: make.arg(0) }),
                  site.object({ type: STRING, match: OTHER }),
              ),
    'createSelector': (site) =>
        site.call.spread || site.call.args.length < 2 || site.call.argNodes.at(-1)?.type === 'ObjectExpression'
            ? site.giveUp(ECHO)
            : selector(site),
    'useSelector': useSelector,
    'useSelector\\.withTypes': (site) => site.closure(useSelector),
    'useDispatch': (site) => site.get(storeOf(site), 'dispatch'),
    'useDispatch\\.withTypes': (site) => site.closure((hook) => hook.get(storeOf(hook), 'dispatch')),
    'useStore': storeOf,
    'Provider': (site) => site.get(site.arg(0), 'children'),
    'shallowEqual': () => OTHER,
    'connect|useStore\\.withTypes': lose,
});
