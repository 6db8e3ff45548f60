import type * as t from '@babel/types';

import { BIGINT, NUMBER, SETTLED, type Use } from '../flow/engine/values';
import { hasRawArray, isFlat, mayHoldTime, type Types } from '../flow/models/arrow/column-types';
import { isArrow, type ArrowValue } from '../flow/models/arrow/origins';
import { subjectKey, typeTestsAt } from '../flow/models/arrow/type-tests';
import { guardsOf, isPresenceTest } from '../syntax/guards';
import type { Module, Place } from '../syntax/module';
import { contains, enclosingFunction, isMember, lastName, parentOf, unwrap } from '../syntax/nodes';

/** `nested`: it may hold timestamps of its own, which the use at that place would see. */
export type Verdict = { readonly kind: 'leave' | 'convert' | 'nested'; readonly at: Place };

type UseKind = 'number' | 'scalar' | 'opaque' | 'untimed';

function kindOf({ kind, other }: Use): UseKind {
    if (kind !== 'sum' && kind !== 'arithmetic') {
        return kind === 'identity' ? 'scalar' : kind;
    }
    const others = other!.all();
    if (others.length > 0 && others.every((value) => value === BIGINT)) {
        return 'untimed';
    }
    const numeric =
        others.includes(NUMBER) && others.every((value) => value === NUMBER || isArrow(value) || value === SETTLED);
    return kind === 'arithmetic' || numeric ? 'number' : 'opaque';
}

/** What the type tests around `node` say of the column that a cell is read from. */
function testedAt(node: t.Node, keys: readonly string[], module: Module): 'time' | 'plain' | undefined {
    const tests = keys.length > 0 ? typeTestsAt(node, module) : [];
    const test = tests.find(({ subject }) => subjectKey(subject, module).some((key) => keys.includes(key)));
    return test && (test.time ? 'time' : 'plain');
}

function subjectsOf(cell: ArrowValue): string[] {
    const { form, receiverNode, keyNode, module } = cell.read!.access;
    const key = keyNode && unwrap(module.scopes.initializerOf(keyNode) ?? keyNode);
    if (form === 'property') {
        return isMember(key) && lastName(key) === 'name' ? subjectKey(key.object, module) : [];
    }
    return receiverNode ? subjectKey(receiverNode, module) : [];
}

/** Whether every value that the read gives, nulls aside, gets to this use. */
function isCertain(use: Use, { module, node }: Place): boolean {
    if (use.module !== module || !contains(enclosingFunction(node), use.node)) {
        return false;
    }
    for (let outer = parentOf(use.node); outer && !contains(outer, node); outer = parentOf(outer)) {
        // A named function may be called for some values only, and a `try` may be there to catch the others.
        if (outer.type === 'TryStatement' || outer.type === 'FunctionDeclaration') {
            return false;
        }
        if (outer.type.endsWith('FunctionExpression') && parentOf(outer)?.type === 'VariableDeclarator') {
            return false;
        }
    }
    const isOwn = (test: t.Node): boolean =>
        isPresenceTest(test) ||
        (test.type === 'Identifier' && module.textOf(use.node).includes(test.name)) ||
        module.textOf(test) === module.textOf(node);
    return guardsOf(use.node, node).every(({ test, cases }) => !cases && isOwn(test));
}

/** Only this many reads of a column, and uses of each, are asked what they prove about the others. */
const MAX_WITNESSES = 16;

/** The reads of the same column through the same variable, in the same function. They are of one type. */
function siblingsOf(cell: ArrowValue, byColumn: readonly ArrowValue[]): ArrowValue[] {
    const { module, node, receiver } = cell.read!.access;
    return [cell, ...byColumn.slice(0, MAX_WITNESSES)].filter(
        (other) =>
            other === cell ||
            (receiver.variable &&
                other.read!.access.receiver === receiver &&
                other.read!.access.module === module &&
                enclosingFunction(other.read!.access.node) === enclosingFunction(node)),
    );
}

/**
 * Decides what one read of one column needs. `sameColumn` holds all the cells that are read from that column,
 * and `more` the uses that the analysis left to the plan.
 */
export function judgeCell(
    cell: ArrowValue,
    types: Types,
    sameColumn: readonly ArrowValue[],
    more: readonly Use[],
): Verdict {
    const { access } = cell.read!;
    const { module, node } = access;
    const leave: Verdict = { kind: 'leave', at: access };
    if (!mayHoldTime(types) || cell.uses.length + more.length === 0 || module.comments.isSilenced(node)) {
        return leave;
    }
    if (takesBuffer(cell) && hasRawArray(types)) {
        return leave;
    }

    const keys = subjectsOf(cell);
    const atRead = testedAt(node, keys, module);
    const uses = [...cell.uses, ...more].flatMap((use) => {
        const tested =
            use.module === module && contains(enclosingFunction(node), use.node)
                ? testedAt(use.node, keys, module)
                : undefined;
        const kind = kindOf(use);
        if (tested === 'plain' || kind === 'untimed' || use.module.comments.isSilenced(use.node)) {
            return [];
        }
        return [{ at: use, sawNested: kind === 'opaque' && tested !== 'time' }];
    });
    if (atRead === 'plain' || uses.length === 0) {
        return leave;
    }

    const proves = (kind: UseKind): boolean =>
        cell.column.isSingle &&
        siblingsOf(cell, sameColumn).some((other) =>
            other.uses
                .slice(0, MAX_WITNESSES)
                .some(
                    (use) =>
                        kindOf(use) === kind &&
                        (kind === 'untimed' || !isProbe(use)) &&
                        isCertain(use, access) &&
                        isCertain(use, other.read!.access),
                ),
        );
    if (proves('untimed')) {
        return leave;
    }
    const risky = uses.find(({ sawNested }) => sawNested);
    return !risky || atRead === 'time' || isFlat(types) || proves('number')
        ? { kind: 'convert', at: uses[0].at }
        : { kind: 'nested', at: risky.at };
}

/** `Number(v)` and `+v` are often tried on anything, and so is a `new Date(v)` that is then tested. */
function isProbe({ node, module }: Use): boolean {
    return (
        node.type === 'UnaryExpression' ||
        lastName(node) === 'Number' ||
        (node.type === 'NewExpression' && /\bis(?:NaN|Finite)\b/.test(module.textOf(enclosingFunction(node))))
    );
}

/** Whether it is an item of a vector's `toArray()`, which for some types is the buffer. */
export function takesBuffer({ read }: ArrowValue): boolean {
    const { form, name, receiver } = read!.access;
    const ofVector = receiver.all().every((value) => !isArrow(value) || value.shape === 'vector');
    return form === 'method' && name === 'toArray' && ofVector;
}
