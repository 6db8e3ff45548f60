import { type Patch, touchedFiles } from '../series/patch.js';

/** A bundler drops `import 'apache-arrow/trace'` unless `sideEffects` in package.json names these. */
export const TRACE_FILES = ['./trace.js', './trace.mjs'];

export function addsTrace(patch: Patch): boolean {
    return touchedFiles(patch).includes('src/trace.ts');
}
