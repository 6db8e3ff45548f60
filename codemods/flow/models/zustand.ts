import { OTHER, type Slot, type Value } from '../engine/values';
import type { Given, Site } from './site';
import { packageOf } from './table';

function select(site: Site, state: Given, index: number): Given {
    if (site.call.args.length <= index) {
        return state;
    }
    const selected = site.any(site.run(site.arg(index), state));
    site.run(site.arg(index + 1), selected, selected);
    return selected;
}

/** One object stands for the state at every moment, and each update is assigned to it. */
function store(site: Site): Value {
    const state = site.object();
    const updates = site.any();
    updates.size = 'unlimited';
    site.assign(state, updates);
    const getState = site.closure(() => state);
    const setState = site.closure((set) => set.flow(set.runIfFunction(set.arg(0), state), updates));
    const subscribe = site.closure((listen) => {
        const seen: Slot = listen.call.args.length > 1 ? listen.run(listen.arg(0), state) : listen.any(state);
        listen.run(listen.arg(listen.call.args.length > 1 ? 1 : 0), seen, seen);
        return OTHER;
    });
    const members = site.object({ getState, getInitialState: getState, setState, subscribe });
    const api = site.closure((hook) => select(hook, state, 0), members);
    site.flow(site.run(site.arg(0), setState, getState, api), updates);
    return api;
}

export const ZUSTAND = packageOf(/^zustand(?:\/|$)/, {
    // With no argument it gives itself, so that TypeScript can infer the second list of type arguments.
    '|create(?:Store)?(?:WithEqualityFn)?': (site) => (site.call.args.length > 0 ? store(site) : site.closure(store)),
    'useStore(?:WithEqualityFn)?': (site) => select(site, site.run(site.get(site.arg(0), 'getState')), 1),
    'useShallow|devtools|immer|subscribeWithSelector': (site) => site.arg(0),
    'shallow': () => OTHER,
    'combine': (site) =>
        site.closure((make) => make.any(site.arg(0), make.run(site.arg(1), make.arg(0), make.arg(1), make.arg(2)))),
    // It saves the state as JSON, or the part of it that `partialize` picks.
    'persist': (site) =>
        site.closure((make) => {
            const state = make.run(make.arg(1));
            const picks = /\bpartialize\b/.test(site.call.module.textOf(site.call.argNodes[1] ?? site.call.node));
            make.escape(picks ? make.run(make.get(site.arg(1), 'partialize'), state) : state, 'reader');
            for (const name of ['merge', 'migrate']) {
                make.run(make.arg(0), make.run(make.get(site.arg(1), name), OTHER, state));
            }
            make.run(make.run(make.get(site.arg(1), 'onRehydrateStorage'), state), state);
            return make.run(site.arg(0), make.arg(0), make.arg(1), make.arg(2));
        }),
});
