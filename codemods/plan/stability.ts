import type * as t from '@babel/types';

import type { Graph } from '../flow/engine/graph';
import type { Module } from '../syntax/module';
import {
    contains,
    descend,
    forEachChild,
    isFunction,
    isMember,
    keyName,
    literalOf,
    methodCall,
    parentOf,
    siblingsOf,
    unwrap,
} from '../syntax/nodes';

/** Nobody wants an expression of more characters than this written twice. */
const MAX_REPEATED = 200;

/** Whether writing the expression again, right beside it, gives the same value and runs no code of the project's. */
export function isRepeatable(expression: t.Node, graph: Graph): boolean {
    const node = unwrap(expression);
    if (node.end! - node.start! > MAX_REPEATED) {
        return false;
    }
    if (node.type === 'Identifier' || node.type === 'ThisExpression' || literalOf(node) !== undefined) {
        return true;
    }
    return (
        isMember(node) &&
        isRepeatable(node.object, graph) &&
        (node.computed ? isRepeatable(node.property, graph) : !graph.accessors.has(keyName(node.property)!))
    );
}

/** The same for a choice between columns, such as `table.getChild(a) ?? table.getChild(b)`. */
export function isPure(expression: t.Node, graph: Graph): boolean {
    let pure = expression.end! - expression.start! <= MAX_REPEATED;
    descend(expression, (node) => {
        const lookup = methodCall(node);
        if (!pure || isRepeatable(node, graph) || node.type === 'NullLiteral') {
            return false;
        }
        const operator =
            /^(?:Conditional|Logical|Binary)Expression$/.test(node.type) ||
            (node.type === 'UnaryExpression' && node.operator !== 'delete');
        pure = operator || /^getChild(?:At)?$/.test(lookup?.name ?? '');
        return true;
    });
    return pure;
}

/** The variables that an expression reads. */
export function namesIn(expression: t.Node): t.Identifier[] {
    const node = unwrap(expression);
    if (node.type === 'Identifier') {
        return [node];
    }
    const short = isMember(node) && node.end! - node.start! <= MAX_REPEATED;
    return short ? [...namesIn(node.object), ...(node.computed ? namesIn(node.property) : [])] : [];
}

/** Whether the expression is a name that means the same at `other`, whenever that runs. */
export function isConstantAt(expression: t.Node, other: t.Node, module: Module): boolean {
    const variable = module.scopes.variableOf(expression);
    return (
        !!variable &&
        !variable.reassigned &&
        variable.kind !== 'var' &&
        module.scopes.lookup(variable.name, other) === variable
    );
}

/** Whether running `node` could change what `expression` gives. */
export function mayChange(node: t.Node, expression: t.Node, module: Module): boolean {
    if (isConstantAt(expression, expression, module)) {
        return false;
    }
    const names = namesIn(expression).map(({ name }) => name);
    let changes = false;
    descend(node, (part) => {
        if (changes || isFunction(part)) {
            return false;
        }
        const target =
            part.type === 'AssignmentExpression'
                ? part.left
                : part.type === 'UpdateExpression'
                  ? part.argument
                  : undefined;
        const ownCall = part.type === 'CallExpression' && !/^Math\./.test(module.textOf(part.callee));
        changes ||=
            ownCall ||
            part.type === 'AwaitExpression' ||
            part.type === 'YieldExpression' ||
            (!!target &&
                (target.type === 'Identifier'
                    ? names.includes(target.name)
                    : module.textOf(expression).startsWith(module.textOf(target))));
        return true;
    });
    return changes;
}

function runsOnce(child: t.Node, parent: t.Node): boolean {
    switch (parent.type) {
        case 'ConditionalExpression':
        case 'IfStatement':
            return child === parent.test;
        case 'LogicalExpression':
            return child === parent.left;
        case 'AssignmentExpression':
            return parent.operator === '=' || /^[-+*/]=$/.test(parent.operator);
        case 'OptionalCallExpression':
            return child === parent.callee;
        case 'OptionalMemberExpression':
            return child === parent.object;
        case 'ForOfStatement':
        case 'ForInStatement':
            return child === parent.right;
        case 'ForStatement':
            return child === parent.init;
        case 'WhileStatement':
        case 'DoWhileStatement':
        case 'AssignmentPattern':
        case 'LabeledStatement':
        case 'SwitchCase':
            return false;
        default:
            return !isFunction(parent) && !parent.type.startsWith('Class');
    }
}

/** The statement before which a repeatable part of `node` can be evaluated, to the same effect. */
export function hoistPoint(node: t.Node, part: t.Node, module: Module): t.Node | undefined {
    const constant = isConstantAt(part, part, module);
    let child = node;
    while (!siblingsOf(child)) {
        const parent = parentOf(child);
        if (!parent || !runsOnce(child, parent)) {
            return undefined;
        }
        let disturbed = false;
        const current = child;
        forEachChild(parent, (other) => {
            disturbed ||= !constant && other.end! <= current.start! && mayChange(other, part, module);
        });
        if (disturbed) {
            return undefined;
        }
        child = parent;
    }
    const statement = child;
    if (parentOf(statement)?.type === 'SwitchCase') {
        return undefined;
    }
    const declaredInside = namesIn(part).some((name) => {
        const variable = module.scopes.variableOf(name);
        return variable && contains(statement, variable.id);
    });
    return declaredInside ? undefined : statement;
}
