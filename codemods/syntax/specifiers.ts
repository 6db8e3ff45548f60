import type * as t from '@babel/types';

import type { Module } from './module';

/** The text of a specifier. One that is worked out counts as the library whose name is in it. */
export function specifierOf(source: t.Node, module: Module): string | undefined {
    const constant = module.scopes.constantOf(source);
    if (constant !== undefined) {
        return constant.toString();
    }
    const text = module.textOf(module.scopes.initializerOf(source) ?? source);
    return /https?:|cdn/i.test(text)
        ? undefined
        : (/apache-arrow/.exec(text)?.[0] ??
              (/duckdb-(?:wasm|node-|browser)/.test(text) ? '@duckdb/duckdb-wasm' : undefined));
}
