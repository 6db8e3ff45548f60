import { VISITOR_KEYS } from '@babel/types';
import type * as t from '@babel/types';

export type Member = t.MemberExpression | t.OptionalMemberExpression;
export type Invocation = t.CallExpression | t.OptionalCallExpression | t.NewExpression;

type Linked = t.Node & { parent?: t.Node; owner?: t.Function | t.Program };

export function setParent(node: t.Node, parent: t.Node): void {
    (node as Linked).parent = parent;
    (node as Linked).owner = isFunction(parent) || parent.type === 'Program' ? parent : (parent as Linked).owner;
    // Half of a tree's memory is in these, and offsets say the same.
    node.loc = undefined;
}

export function parentOf(node: t.Node): t.Node | undefined {
    return (node as Linked).parent;
}

export function forEachChild(node: t.Node, visit: (child: t.Node) => void): void {
    for (const key of VISITOR_KEYS[node.type] ?? []) {
        const child = (node as unknown as Record<string, t.Node | (t.Node | null)[] | null | undefined>)[key];
        if (Array.isArray(child)) {
            for (const item of child) {
                if (item) {
                    visit(item);
                }
            }
        } else if (child) {
            visit(child);
        }
    }
}

/** Visits a node and all below it in the order of the text, at any depth, but not below one that gets `false`. */
export function descend(root: t.Node, visit: (node: t.Node, parent?: t.Node) => boolean | void): void {
    const nodes = [root];
    const parents: (t.Node | undefined)[] = [undefined];
    const children: t.Node[] = [];
    const collect = (child: t.Node): number => children.push(child);
    for (let node = nodes.pop(); node; node = nodes.pop()) {
        if (visit(node, parents.pop()) !== false) {
            forEachChild(node, collect);
        }
        while (children.length > 0) {
            nodes.push(children.pop()!);
            parents.push(node);
        }
    }
}

export function contains(outer: t.Node, inner: t.Node | t.Comment): boolean {
    return outer.start! <= inner.start! && inner.end! <= outer.end!;
}

export function isMember(node: t.Node | null | undefined): node is Member {
    return node?.type === 'MemberExpression' || node?.type === 'OptionalMemberExpression';
}

export function isCall(node: t.Node | null | undefined): node is t.CallExpression | t.OptionalCallExpression {
    return node?.type === 'CallExpression' || node?.type === 'OptionalCallExpression';
}

const FUNCTIONS = new Set([
    'FunctionDeclaration',
    'FunctionExpression',
    'ArrowFunctionExpression',
    'ObjectMethod',
    'ClassMethod',
    'ClassPrivateMethod',
]);

export function isFunction(node: t.Node | null | undefined): node is t.Function {
    return !!node && FUNCTIONS.has(node.type);
}

type Wrapper =
    | t.TSAsExpression
    | t.TSNonNullExpression
    | t.TSSatisfiesExpression
    | t.TSTypeAssertion
    | t.TSInstantiationExpression
    | t.TypeCastExpression;

const WRAPPERS = new Set([
    'TSAsExpression',
    'TSNonNullExpression',
    'TSSatisfiesExpression',
    'TSTypeAssertion',
    'TSInstantiationExpression',
    'TypeCastExpression',
]);

/** Whether the node only speaks to the type checker. */
export function isWrapper(node: t.Node | undefined): node is Wrapper {
    return !!node && WRAPPERS.has(node.type);
}

export function unwrap(node: t.Node): t.Node {
    let inner = node;
    while (isWrapper(inner)) {
        inner = inner.expression;
    }
    return inner;
}

/** The node with the casts around it. */
export function withWrappers(node: t.Node): t.Node {
    const parent = parentOf(node);
    return isWrapper(parent) ? withWrappers(parent) : node;
}

export function enclosingFunction(node: t.Node): t.Function | t.Program {
    return (node as Linked).owner ?? (node as t.Program);
}

/** The statements among which this one stands, if another can be put beside it. */
export function siblingsOf(node: t.Node): readonly t.Statement[] | undefined {
    const parent = parentOf(node);
    switch (parent?.type) {
        case 'Program':
        case 'BlockStatement':
        case 'StaticBlock':
        case 'TSModuleBlock':
            return parent.body;
        case 'SwitchCase':
            return parent.test === node ? undefined : parent.consequent;
        default:
            return undefined;
    }
}

/** The value of a string or number literal. */
export function literalOf(node: t.Node | null | undefined): string | number | undefined {
    const inner = node ? unwrap(node) : undefined;
    switch (inner?.type) {
        case 'StringLiteral':
        case 'NumericLiteral':
            return inner.value;
        case 'TemplateLiteral':
            return inner.expressions.length === 0 ? inner.quasis[0].value.cooked : undefined;
        default:
            return undefined;
    }
}

/** The name that a property key spells out. `[Symbol.iterator]` is `@@iterator`. */
export function keyName(key: t.Node, computed?: boolean | null): string | undefined {
    if (key.type === 'PrivateName') {
        return `#${key.id.name}`;
    }
    if (key.type === 'Identifier' && !computed) {
        return key.name;
    }
    if (isMember(key) && key.object.type === 'Identifier' && key.object.name === 'Symbol') {
        return `@@${keyName(key.property, key.computed)}`;
    }
    return literalOf(key)?.toString();
}

/** The last name of `a`, `x.a` or `x.a()`. */
export function lastName(node: t.Node): string | undefined {
    let inner = unwrap(node);
    for (let hops = 0; hops < 8; hops++) {
        if (inner.type === 'AwaitExpression') {
            inner = unwrap(inner.argument);
        } else if (inner.type === 'SequenceExpression') {
            inner = unwrap(inner.expressions.at(-1)!);
        } else if (isCall(inner)) {
            inner = unwrap(inner.callee);
        } else {
            break;
        }
    }
    if (inner.type === 'Identifier') {
        return inner.name;
    }
    return isMember(inner) ? keyName(inner.property, inner.computed) : undefined;
}

/** The parts of `object.name(...args)`. */
export function methodCall(node: t.Node): { object: t.Node; name?: string; args: readonly t.Node[] } | undefined {
    const call = unwrap(node);
    if (!isCall(call)) {
        return undefined;
    }
    const callee = unwrap(call.callee);
    return isMember(callee)
        ? { object: callee.object, name: keyName(callee.property, callee.computed), args: call.arguments }
        : undefined;
}

/** The value of a property in an object literal, unless a later spread may replace it. */
export function propertyOf(object: t.Node | undefined, name: string): t.Node | undefined {
    const literal = object && unwrap(object);
    if (literal?.type !== 'ObjectExpression') {
        return undefined;
    }
    const last = literal.properties.findLast(
        (property) => property.type === 'SpreadElement' || keyName(property.key, property.computed) === name,
    );
    return last?.type === 'ObjectProperty' ? last.value : undefined;
}

export function isNullish(node: t.Node): boolean {
    const inner = unwrap(node);
    return (
        inner.type === 'NullLiteral' ||
        (inner.type === 'Identifier' && inner.name === 'undefined') ||
        (inner.type === 'UnaryExpression' && inner.operator === 'void')
    );
}

/** The type in a `: Type` annotation. */
export function annotationOf(holder: t.Node | null | undefined): t.TSType | undefined {
    if (holder?.type === 'TSTypeAnnotation') {
        return holder.typeAnnotation;
    }
    if (holder?.type === 'AssignmentPattern') {
        return annotationOf(holder.left);
    }
    return holder && 'typeAnnotation' in holder ? annotationOf(holder.typeAnnotation) : undefined;
}
