import type * as t from '@babel/types';

import { annotationOf, descend, enclosingFunction, isFunction, literalOf, parentOf, setParent, unwrap } from './nodes';

export interface Variable {
    readonly name: string;
    /** Where it is declared. */
    readonly id: t.Identifier;
    readonly kind: 'const' | 'let' | 'var' | 'param' | 'import' | 'declaration';
    /** Where it is read. The flow analysis fills this in, and `reassigned`. */
    readonly references: t.Node[];
    reassigned: boolean;
}

const SCOPES = new Set([
    'Program',
    'BlockStatement',
    'StaticBlock',
    'TSModuleBlock',
    'SwitchStatement',
    'CatchClause',
    'ForStatement',
    'ForInStatement',
    'ForOfStatement',
]);

/** A node that knows the nearest scope around it. */
type Scoped = t.Node & { scope?: t.Node };

function opensScope(node: t.Node): boolean {
    return SCOPES.has(node.type) || isFunction(node) || node.type === 'ClassExpression';
}

export type TypeDeclaration = t.TSTypeAliasDeclaration | t.TSInterfaceDeclaration | t.ClassDeclaration;

/** The names of one file and what each refers to. Making one also links every node to its parent. */
export class Scopes {
    /** Every name that the file declares or uses as a variable, to keep new names apart from. */
    readonly names = new Set<string>();
    /** Types by name. They are seldom shadowed, so their scopes are not told apart. */
    readonly types = new Map<string, TypeDeclaration>();
    private readonly scopes = new Map<t.Node, Map<string, Variable>>();

    constructor(private readonly program: t.Program) {
        descend(program, (node: Scoped, parent?: Scoped) => {
            if (parent) {
                setParent(node, parent);
                node.scope = opensScope(parent) ? parent : parent.scope;
                this.visit(node, node.scope!);
            }
        });
    }

    lookup(name: string, from: t.Node): Variable | undefined {
        for (let node: Scoped | undefined = from; node; node = node.scope) {
            const variable = this.scopes.get(node)?.get(name);
            if (variable) {
                return variable;
            }
        }
        return undefined;
    }

    variableOf(node: t.Node): Variable | undefined {
        const inner = unwrap(node);
        return inner.type === 'Identifier' ? this.lookup(inner.name, inner) : undefined;
    }

    visibleAt(from: t.Node): Variable[] {
        const scopes: t.Node[] = [];
        for (let node: Scoped | undefined = from; node; node = node.scope) {
            scopes.push(node);
        }
        return scopes.flatMap((scope) => [...(this.scopes.get(scope)?.values() ?? [])]);
    }

    topLevel(): Variable[] {
        return [...(this.scopes.get(this.program)?.values() ?? [])];
    }

    /** What a name that keeps its first value was set to. */
    initializerOf(node: t.Node): t.Node | undefined {
        const variable = this.variableOf(node);
        const declarator = variable && !variable.reassigned ? parentOf(variable.id) : undefined;
        const init = declarator?.type === 'VariableDeclarator' ? declarator.init : undefined;
        return init && init.end! <= node.start! ? init : undefined;
    }

    /** The value of a literal, or of a `const` that is set to one. */
    constantOf(node: t.Node | undefined): string | number | undefined {
        const variable = node && this.variableOf(node);
        const declarator = variable?.kind === 'const' ? parentOf(variable.id) : undefined;
        return literalOf(declarator?.type === 'VariableDeclarator' ? declarator.init : node);
    }

    private visit(node: t.Node, scope: t.Node): void {
        switch (node.type) {
            case 'VariableDeclaration': {
                const kind = node.kind === 'var' || node.kind === 'let' ? node.kind : 'const';
                const owner = kind === 'var' ? enclosingFunction(node) : scope;
                for (const { id } of node.declarations) {
                    // What is only declared stays a global, unless its type has something to tell.
                    if (!node.declare) {
                        this.declare(id, owner, kind);
                    } else if (annotationOf(id)?.type === 'TSTypeReference') {
                        this.declare(id, owner, 'var');
                    }
                }
                break;
            }
            case 'ImportDeclaration':
                node.specifiers.forEach(({ local }) => this.declare(local, scope, 'import'));
                break;
            case 'TSImportEqualsDeclaration':
                this.declare(node.id, scope, 'import');
                break;
            case 'CatchClause':
                this.declare(node.param, node, 'param');
                break;
            case 'FunctionExpression':
            case 'ClassExpression':
                this.declare(node.id, node, 'declaration');
                break;
            case 'FunctionDeclaration':
            case 'TSEnumDeclaration':
                this.declare(node.id, scope, 'declaration');
                break;
            case 'ClassDeclaration':
                this.declare(node.id, scope, 'declaration');
                if (node.id) {
                    this.types.set(node.id.name, node);
                }
                break;
            case 'TSTypeAliasDeclaration':
            case 'TSInterfaceDeclaration':
                this.types.set(node.id.name, node);
                break;
            default:
        }
        if (isFunction(node)) {
            node.params.forEach((param) => this.declare(param, node, 'param'));
        }
    }

    private declare(pattern: t.Node | null | undefined, scope: t.Node, kind: Variable['kind']): void {
        for (const id of boundNames(pattern)) {
            const variables = this.scopes.get(scope) ?? new Map<string, Variable>();
            this.scopes.set(scope, variables);
            this.names.add(id.name);
            const earlier = variables.get(id.name);
            if (earlier) {
                earlier.reassigned = true;
            } else {
                variables.set(id.name, { name: id.name, id, kind, references: [], reassigned: false });
            }
        }
    }
}

/** The names that a pattern binds. */
export function boundNames(pattern: t.Node | null | undefined): t.Identifier[] {
    switch (pattern?.type) {
        case 'Identifier':
            return [pattern];
        case 'ObjectPattern':
            return pattern.properties.flatMap(boundNames);
        case 'ObjectProperty':
            return boundNames(pattern.value);
        case 'ArrayPattern':
            return pattern.elements.flatMap(boundNames);
        case 'AssignmentPattern':
            return boundNames(pattern.left);
        case 'RestElement':
            return boundNames(pattern.argument);
        case 'TSParameterProperty':
            return boundNames(pattern.parameter);
        default:
            return [];
    }
}
