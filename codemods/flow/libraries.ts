import { callArrowExport } from './arrow-factories';
import { callDuckDB, memberOfDuckDB } from './duckdb';
import { callGlobal, globalNamed } from './globals';
import type { Graph } from './graph';
import { callReact, isReactHook } from './react';
import { named, OTHER, UNKNOWN, type Call, type Named, type Value } from './values';

/** A member of a library that is modelled by name. */
export function memberOfNamed(value: Named, name: string | undefined): Value {
    const { library, path } = value;
    if (name === 'default' && path === '' && library !== 'global') {
        return value;
    }
    // The longest that is modelled is `Array.prototype.slice`, and code in a loop could go on forever.
    const member = path.split('.').length < 3 ? named(library, path ? `${path}.${name ?? '*'}` : (name ?? '*')) : OTHER;
    switch (library) {
        case 'arrow':
            return member;
        case 'duckdb':
            return memberOfDuckDB(value, name);
        case 'react':
            return path === '' && isReactHook(name) ? member : UNKNOWN;
        case 'global':
            return path === '' ? globalNamed(name) : member;
    }
}

export function callNamed(graph: Graph, { library, path }: Named, call: Call): void {
    const model = { arrow: callArrowExport, duckdb: callDuckDB, react: callReact, global: callGlobal }[library];
    model(graph, path, call);
}
