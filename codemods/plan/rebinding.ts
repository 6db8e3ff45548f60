import type * as t from '@babel/types';

import type { Module } from '../syntax/module';
import { contains, isFunction, isMember, lastName, parentOf, siblingsOf, withWrappers } from '../syntax/nodes';
import type { Variable } from '../syntax/scope';
import type { Rebinding } from './actions';
import { isPresenceTest } from '../syntax/guards';

/** A reference that comes out the same in either mode: a count, a test for null, or a hook's list of dependencies. */
export function isIndifferent(reference: t.Node): boolean {
    const node = withWrappers(reference);
    const parent = parentOf(node)!;
    if (isMember(parent) && parent.object === node) {
        return /^(?:numRows|numCols|length)$/.test(lastName(parent) ?? '');
    }
    if (parent.type === 'UnaryExpression') {
        return parent.operator === '!';
    }
    if (parent.type === 'BinaryExpression') {
        return parent.operator === 'instanceof' || isPresenceTest(parent);
    }
    if (parent.type === 'ArrayExpression') {
        const call = parentOf(parent);
        return (
            call?.type === 'CallExpression' && call.arguments[1] === parent && /^use[A-Z]/.test(lastName(call) ?? '')
        );
    }
    return (parent.type === 'IfStatement' || parent.type === 'ConditionalExpression') && parent.test === node;
}

function hostOf({ id, references, name }: Variable, module: Module): { host: t.Node; inside: boolean } | undefined {
    let owner: t.Node | undefined = parentOf(id);
    while (
        owner &&
        !isFunction(owner) &&
        !/^(?:VariableDeclaration|ImportDeclaration|CatchClause|TSParameterProperty)$/.test(owner.type)
    ) {
        owner = parentOf(owner);
    }
    const loop = owner?.type === 'VariableDeclaration' ? parentOf(owner) : undefined;
    const block = isFunction(owner) ? owner.body : loop?.type === 'ForOfStatement' ? loop.body : undefined;
    if (block?.type === 'BlockStatement') {
        // The old name must not be needed by a signature or by the comment on it.
        const mention = new RegExp(
            String.raw`(?:@param\b.*|typeof\s+|asserts\s+)\b${name.replaceAll('$', '\\$')}\b|\b${name.replaceAll('$', '\\$')}\s+is\b`,
        );
        const [comment] = module.comments.before(module.comments.anchorOf(owner!).start!);
        const header = module.text.slice(comment?.start ?? owner!.start!, block.start!);
        // Nothing but `super()` may come first in the constructor of a subclass.
        const free =
            !(
                owner?.type === 'ClassMethod' &&
                owner.kind === 'constructor' &&
                /\bsuper\s*\(/.test(module.textOf(block))
            ) &&
            references.every((reference) => contains(block, reference)) &&
            !(isFunction(owner) && mention.test(header));
        return free && block.body.length > 0 ? { host: block, inside: true } : undefined;
    }
    const standsAlone = owner?.type === 'VariableDeclaration' && owner.kind !== 'var' && siblingsOf(owner);
    return standsAlone && !references.some((reference) => contains(owner!, reference))
        ? { host: owner!, inside: false }
        : undefined;
}

/**
 * How a call can be put between a variable and all that reads it, if it can. Up to `inPlace` references
 * get a call each, which for one is a smaller change than a new name.
 */
export function rebindingOf(
    variable: Variable,
    module: Module,
    inPlace: number,
    isSpared: (reference: t.Node) => boolean = isIndifferent,
): Rebinding | undefined {
    const references = variable.references.filter((reference) => !isSpared(reference));
    const topLevel = module.scopes.lookup(variable.name, module.syntax.program) === variable;
    const readElsewhere = topLevel && (module.markupMentions(variable.name) || isExported(variable, module));
    const host = variable.reassigned ? undefined : hostOf(variable, module);
    // A name that is given a new `const` in a component would no longer be reactive.
    const reactive =
        topLevel &&
        module.syntax.markup !== undefined &&
        /\b(?:\$props|defineProps|\$derived|\$state)\b/.test(module.textOf(host?.host ?? variable.id));
    if (host && !reactive && (references.length > inPlace || readElsewhere)) {
        return { variable, ...host };
    }
    return readElsewhere || references.some(({ type }) => type !== 'Identifier') ? undefined : { variable, references };
}

function isExported({ id, name }: Variable, module: Module): boolean {
    return (
        module.syntax.markup === undefined &&
        module.syntax.program.body.some(
            (statement) =>
                statement.type === 'ExportNamedDeclaration' &&
                !statement.source &&
                (contains(statement, id) ||
                    statement.specifiers.some((one) => one.type === 'ExportSpecifier' && one.local.name === name)),
        )
    );
}
