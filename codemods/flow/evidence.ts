import type { Module } from '../syntax/module';
import type { Shape, Suspicion } from './origins';

/** How the code treats a variable or an expression. */
export interface Evidence {
    readonly members: Set<string>;
    readonly name?: string;
    /** What an `instanceof` or a JSDoc comment says it can be. */
    stated?: Shape;
}

const SHARED = [
    'get',
    'at',
    'set',
    'isValid',
    'indexOf',
    'toArray',
    'toString',
    'concat',
    'slice',
    'getChild',
    'getChildAt',
    'data',
    'nullCount',
    'constructor',
    'then',
    'catch',
    'finally',
    '@@iterator',
];
const TABLE_MEMBERS = new Set([
    ...SHARED,
    'schema',
    'batches',
    'numRows',
    'numCols',
    'select',
    'selectAt',
    'assign',
    'setChild',
    'setChildAt',
    'dictionaries',
]);
const VECTOR_MEMBERS = new Set([
    ...SHARED,
    'type',
    'length',
    'includes',
    'toJSON',
    'memoize',
    'unmemoize',
    'isMemoized',
    'stride',
    'numChildren',
    'byteLength',
    'nullable',
    'ArrayType',
]);

const TABLE_NAME = /table|arrow|batch|result|^res$/i;
const VECTOR_NAME = /(?:vec|vector|col|column)$/i;
const CONNECTION_NAME = /conn|stmt|statement|duck/i;

/** Uses that each make it likelier that a value is Arrow's. The first of a group to be seen counts. */
const SIGNS = [
    /^table\.getChild/,
    /^table\.num(?:Rows|Cols)$/,
    /^table\.batches$/,
    /^schema\.fields$/,
    /^table\.toArray$/,
    /^vector\.(?:get|at|toArray|@@iterator)$/,
    /^vector\.(?:type|isValid|nullCount)$/,
    /^row\.toJSON$/,
];

function suspicion(points: number, byRows = false): Suspicion {
    return { points, byRows, signs: new Set(), refuted: false };
}

/** What a value from out of sight may be, going by the members that the code uses. */
export function guessShape(evidence: Evidence, module: Module, foreign: boolean): [Shape, Suspicion] | undefined {
    const { members, name = '' } = evidence;
    if (!module.importsArrow && module.text.includes('flechette')) {
        return undefined;
    }
    const has = (...names: string[]): boolean => names.some((member) => members.has(member));
    const within = (api: Set<string>): boolean => [...members].every((member) => api.has(member));
    const inSight = module.around.projectUsesArrow;
    const base = foreign ? -1 : 0;
    if (
        has('getChild', 'getChildAt', 'numRows', 'numCols') ||
        (has('schema', 'batches') && has('toArray', 'get', '@@iterator'))
    ) {
        const reads = has('getChild', 'getChildAt') ? 0 : base + Number(has('get', 'at', '@@iterator'));
        const shape = within(VECTOR_MEMBERS) && !within(TABLE_MEMBERS) ? 'vector' : 'table';
        return [shape, suspicion(reads + Number(inSight && !foreign && TABLE_NAME.test(name)))];
    }
    if (has('get', 'at', 'toArray', '@@iterator') && within(VECTOR_MEMBERS)) {
        const named = inSight && VECTOR_NAME.test(name) && has('get', 'toArray');
        const indexed = inSight && has('get') && has('length');
        if (named || indexed || has('isValid', 'nullCount') || (has('type') && has('get', 'toArray'))) {
            return ['vector', suspicion(base + Number(named || indexed))];
        }
    }
    if (has('toArray') && within(TABLE_MEMBERS)) {
        return ['table', suspicion(base + Number(inSight && TABLE_NAME.test(name)))];
    }
    const rows =
        has('get', 'at', '@@iterator') && within(TABLE_MEMBERS) && /^(?:arrow\w*|table|(?:record)?batch)$/i.test(name);
    return rows && inSight && !foreign ? ['table', suspicion(1, true)] : undefined;
}

/** The guess that `receiver.query()` or `receiver.send()`, on something out of sight, is DuckDB-WASM's. */
export function guessQuery(method: string, receiver: string | undefined, module: Module, foreign: boolean): Suspicion {
    const likely = method === 'query' && module.around.projectUsesDuckDB && CONNECTION_NAME.test(receiver ?? '');
    return suspicion(Number(likely) + Number(!foreign), module.around.projectUsesDuckDB);
}

/** Whether the value is sure to have `getChild`. A wrong guess is harmless in a pin, but not in a call. */
export function hasColumns(suspicion: Suspicion | undefined): boolean {
    return (
        !suspicion ||
        ['declared', 'table.getChild', 'table.getChildAt', 'schema.fields'].some((sign) => suspicion.signs.has(sign))
    );
}

export function isConvincing({ points, byRows, signs, refuted }: Suspicion): boolean {
    const seen = [...signs];
    const readsRows = byRows && seen.some((use) => use.startsWith('row.'));
    const total = points + Number(readsRows) + SIGNS.filter((sign) => seen.some((use) => sign.test(use))).length;
    return signs.has('declared') || total >= (refuted ? 4 : 2);
}
