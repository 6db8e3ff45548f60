import type * as t from '@babel/types';

import { hasRawArray, isFlat, mayHoldTime, type Types } from '../flow/column-types';
import type { ArrowValue, Use } from '../flow/origins';
import { BIGINT, NUMBER } from '../flow/values';
import type { Module, Place } from '../syntax/module';
import { contains, enclosingFunction, isMember, lastName, parentOf, unwrap } from '../syntax/nodes';
import { guardsOf, isPresenceTest, subjectKey, typeTestsOf } from './guards';

/** `nested`: it may hold timestamps of its own, which the use at that place would see. */
export type Verdict = { readonly kind: 'leave' | 'convert' | 'nested'; readonly at: Place };

type UseKind = 'number' | 'scalar' | 'opaque' | 'untimed';

function kindOf({ kind, other }: Use): UseKind {
    if (kind !== 'sum' && kind !== 'arithmetic') {
        return kind;
    }
    const others = other!.all();
    if (others.length > 0 && others.every((value) => value === BIGINT)) {
        return 'untimed';
    }
    const numeric =
        others.includes(NUMBER) &&
        others.every((value) => value === NUMBER || value.kind === 'arrow' || value.kind === 'settled');
    return kind === 'arithmetic' || numeric ? 'number' : 'opaque';
}

/** What the type tests around `node` say of the column that a cell is read from. */
function testedAt(node: t.Node, keys: readonly string[], module: Module): 'time' | 'plain' | undefined {
    const test = guardsOf(node)
        .flatMap((guard) => typeTestsOf(guard, module))
        .find(({ subject }) => subjectKey(subject, module).some((key) => keys.includes(key)));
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

/** The reads of the same column through the same variable, in the same function. They are of one type. */
function siblingsOf(cell: ArrowValue, byColumn: readonly ArrowValue[]): ArrowValue[] {
    const { module, node, receiver } = cell.read!.access;
    return byColumn.filter(
        (other) =>
            other === cell ||
            (receiver.variable &&
                other.read!.access.receiver === receiver &&
                other.read!.access.module === module &&
                enclosingFunction(other.read!.access.node) === enclosingFunction(node)),
    );
}

/** Decides what one read of one column needs. `sameColumn` holds all the cells that are read from that column. */
export function judgeCell(cell: ArrowValue, types: Types, sameColumn: readonly ArrowValue[]): Verdict {
    const { access } = cell.read!;
    const { module, node, name, form } = access;
    const leave: Verdict = { kind: 'leave', at: access };
    if (!mayHoldTime(types) || cell.uses.length === 0 || module.comments.isSilenced(node)) {
        return leave;
    }
    const ofVector = access.receiver.all().every((value) => value.kind !== 'arrow' || value.shape === 'vector');
    if (form === 'method' && name === 'toArray' && ofVector && hasRawArray(types)) {
        return leave;
    }

    const keys = subjectsOf(cell);
    const atRead = testedAt(node, keys, module);
    const uses = cell.uses.flatMap((use) => {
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
            other.uses.some(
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
