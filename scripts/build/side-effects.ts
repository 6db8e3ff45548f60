import { type Patch, touchedFiles } from '../series/patch.js';

/** These install the stream adapters as they load. webpack and Rollup skip them unless `sideEffects` names them. */
export const ENTRY_FILES = ['./Arrow.dom.js', './Arrow.dom.mjs', './Arrow.node.js', './Arrow.node.mjs'];

/** A bundler drops `import 'apache-arrow/trace'` unless `sideEffects` in package.json names these. */
export const TRACE_FILES = ['./trace.js', './trace.mjs'];

export function addsTrace(patch: Patch): boolean {
    return touchedFiles(patch).includes('src/trace.ts');
}
