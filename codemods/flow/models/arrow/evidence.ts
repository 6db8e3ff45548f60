import type { Module } from '../../../syntax/module';
import type { Evidence } from '../../engine/values';
import type { Shape, Suspicion } from './origins';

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
export const TABLE_MEMBERS = new Set([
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
export const VECTOR_MEMBERS = new Set([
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

/** Members that hardly anything but Arrow has. */
const TELLING =
    /^(?:declared|table\.(?:getChild|num(?:Rows|Cols)|batches)|schema\.fields|vector\.(?:isValid|nullCount|type))/;

function suspicion(points: number, foreign: boolean, byRows = false): Suspicion {
    return { points, byRows, foreign, signs: new Set(), refuted: false };
}

/** What a value from out of sight may be, going by the members that the code uses. */
export function guessShape(evidence: Evidence, module: Module, foreign: boolean): [Shape, Suspicion] | undefined {
    const { members, name = '' } = evidence;
    if (members.size === 0 || (!module.importsArrow && module.mentions('flechette'))) {
        return undefined;
    }
    const has = (...names: string[]): boolean => names.some((member) => members.has(member));
    const within = (api: Set<string>): boolean =>
        members.size <= api.size && [...members].every((member) => api.has(member));
    const inSight = module.around.packageUsesArrow;
    const base = foreign ? -1 : 0;
    const readsRows = has('toArray', 'get', 'at', '@@iterator');
    if (
        has('getChild', 'getChildAt', 'numRows', 'numCols') ||
        (has('schema', 'batches') && readsRows) ||
        (has('schema') && has('batches'))
    ) {
        const shape = within(VECTOR_MEMBERS) && !within(TABLE_MEMBERS) ? 'vector' : 'table';
        // The uses may be spread over several mentions of one path, each of which sees only its own.
        const groups = [
            has('getChild', 'getChildAt'),
            has('numRows', 'numCols'),
            has('schema'),
            has('batches'),
            readsRows,
        ];
        const guess = suspicion(Number(inSight && !foreign && TABLE_NAME.test(name)), foreign);
        if (groups.filter(Boolean).length > 1 && (inSight || has('getChild', 'getChildAt'))) {
            const telling = has('getChild', 'getChildAt', 'numRows', 'numCols', 'batches');
            guess.signs.add(
                telling ? 'members' : evidence.parts?.get('schema')?.members.has('fields') ? 'members' : '',
            );
        }
        return [shape, guess];
    }
    if (foreign && has('batches') && evidence.parts?.get('batches')?.members.size && module.importsArrow) {
        return ['table', suspicion(0, foreign)];
    }
    if (readsRows && within(VECTOR_MEMBERS)) {
        const named = inSight && VECTOR_NAME.test(name) && has('get', 'toArray');
        const indexed = inSight && has('get') && has('length');
        if (named || indexed || has('isValid', 'nullCount') || (has('type') && has('get', 'toArray'))) {
            return ['vector', suspicion(base + Number(named || indexed), foreign)];
        }
    }
    if (has('toArray') && within(TABLE_MEMBERS)) {
        return ['table', suspicion(base + Number(inSight && TABLE_NAME.test(name)), foreign)];
    }
    // A name counts only beside an import of Arrow.
    const rows = readsRows && within(TABLE_MEMBERS) && /^(?:arrow\w*|table|recordBatch)$/i.test(name);
    return rows && module.importsArrow && !foreign ? ['table', suspicion(1, false, true)] : undefined;
}

/** The guess that `receiver.query()` or `receiver.send()`, on something out of sight, is DuckDB-WASM's. */
export function guessQuery(method: string, receiver: string | undefined, module: Module, foreign: boolean): Suspicion {
    const likely = method === 'query' && module.around.packageUsesDuckDB && CONNECTION_NAME.test(receiver ?? '');
    const byRows = module.around.packageUsesDuckDB || module.importsArrow;
    return suspicion(Number(likely) + Number(!foreign), foreign && !likely, byRows);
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
    const telling = seen.some((use) => TELLING.test(use));
    return signs.has('declared') || signs.has('members') || (telling && total >= 3) || total >= (refuted ? 4 : 2);
}

/** Whether an edit is sure to have its effect. A package may give a look-alike that has Arrow's cells inside. */
export function isCertain({ foreign, signs }: Suspicion): boolean {
    const telling = signs.has('members') || [...signs].some((use) => TELLING.test(use));
    return signs.has('declared') || (!signs.has('awaited') && (telling || !foreign));
}
