import type { Library } from '../engine/graph';
import { ECHO, OTHER, type Slot, type Value } from '../engine/values';
import type { Rule, Site } from './site';
import { named, type Table } from './table';

/** These ask only whether something is there, or how much of it. */
const SHALLOW = /^to(?:Be(?:Null|Defined|Undefined|Truthy|Falsy|InstanceOf)|HaveLength|HaveBeenCalled(?:Times)?)$/;

const MATCHERS = [
    'toBe',
    'toBeNull',
    'toBeDefined',
    'toBeUndefined',
    'toBeTruthy',
    'toBeFalsy',
    'toBeInstanceOf',
    'toHaveLength',
    'toHaveBeenCalled',
    'toHaveBeenCalledTimes',
    'toThrow',
];

/** chai's go on with any number of words. */
const DEEP_MATCHER: Table = { functions: { '.*': (site) => site.giveUp(OTHER, 'inspector') } };

function expectation(site: Site): Value {
    const actual = site.arg(0);
    const [matchers, failures] = [site.object(), site.object()];
    for (const name of MATCHERS) {
        const matcher = site.closure((match) => {
            if (name === 'toThrow') {
                match.run(actual);
            } else if (!SHALLOW.test(name)) {
                match.compare(actual, match.arg(0));
            }
            return OTHER;
        });
        matchers.own.add(name);
        site.flow(matcher, site.graph.property(matchers, name));
    }
    site.flow(OTHER, failures.computed);
    for (const [name, next] of Object.entries({ not: matchers, resolves: matchers, rejects: failures })) {
        matchers.own.add(name);
        site.flow(next, site.graph.property(matchers, name));
    }
    // Any other matcher may look at all of it.
    site.graph.eachProperty(matchers, (name, slot) => {
        if (!matchers.own.has(name)) {
            site.escape(actual, /Snapshot|Contain/.test(name) ? 'reader' : 'inspector');
            site.flow(named(DEEP_MATCHER), slot);
        }
    });
    return matchers;
}

const ASSERT: Table = {
    functions: {
        '(?:assert|strict|invariant)?|(?:(?:assert|strict)\\.)?ok': (site) => {
            site.call.args.slice(1).forEach((message) => site.escape(message, 'reader'));
            return OTHER;
        },
        '(?:(?:assert|strict)\\.)?(?:equal|notEqual|strictEqual|notStrictEqual)': (site) => {
            site.compare(site.arg(0), site.arg(1));
            return OTHER;
        },
        '.*(?:Equal|match)': (site) => site.giveUp(OTHER, 'inspector'),
        '.*': (site) => site.giveUp(OTHER),
    },
};

/** A mock function, which gives what it has been told to. What it records is only compared. */
function mock(site: Site, implementation: Slot): Value {
    const [results, implementations, self] = [site.any(), site.any(implementation), site.any()];
    const members = site.object({ mock: ECHO });
    site.graph.eachProperty(members, (name, slot) => {
        const takesFunction = /^(?:mockImplementation|callsFake)/.test(name);
        const set = (call: Site): Slot => {
            call.flow(call.arg(0), takesFunction ? implementations : results);
            return self;
        };
        if (name !== 'mock') {
            site.flow(site.closure(set), slot);
        }
    });
    const called: Rule = (call) => {
        call.giveUp(OTHER, 'inspector');
        return call.any(results, call.run(implementations, ...call.call.args));
    };
    const fn = { ...site.closure(called, members), hasAnyMember: true };
    site.flow(fn, self);
    return fn;
}

function spy(site: Site): Value {
    const { graph, call } = site;
    const fn = mock(site, site.any());
    const name = call.module.scopes.constantOf(call.argNodes[1])?.toString();
    graph.each(
        site.arg(0),
        (target) => name && target.kind === 'object' && site.flow(fn, graph.property(target, name)),
    );
    return fn;
}

const RUNNER: Table = {
    functions: {
        'expect': expectation,
        '(?:(?:vi|jest)\\.)?fn': (site) => mock(site, site.arg(0)),
        '(?:(?:vi|jest)\\.)?spyOn|(?:sinon\\.)?(?:spy|stub)': (site) =>
            site.call.args.length > 1 ? spy(site) : mock(site, site.arg(0)),
        '(?:vi|jest)\\.mocked': (site) => site.arg(0),
    },
    values: (path) =>
        path === 'assert'
            ? named(ASSERT)
            : /^(?:vi|jest|sinon)$/.test(path) || named(RUNNER, path).rule
              ? undefined
              : ECHO,
};

/** Assertions and test runners. Most assertions read no cell, and an edit there would undo what they narrow. */
export const TESTING: Library = {
    load(specifier) {
        if (/^(?:(?:node:)?assert(?:\/strict)?|(?:tiny-|ts-)?invariant)$/.test(specifier)) {
            return named(ASSERT);
        }
        return /^(?:vitest|@jest\/globals|bun:test|chai|sinon)$/.test(specifier) ? named(RUNNER) : undefined;
    },
    global(name) {
        if (/^(?:expect|jest|vi)$/.test(name)) {
            return named(RUNNER, name);
        }
        return /^(?:describe|it|test|(?:before|after)(?:Each|All)?)$/.test(name) ? ECHO : undefined;
    },
};
