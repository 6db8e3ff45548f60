import type * as t from '@babel/types';

import type { Module, Place } from '../../syntax/module';
import { keyName, parentOf } from '../../syntax/nodes';
import { documentedTypes } from './jsdoc';

/** An export of a package, or a global when there is no `specifier`. */
export interface ExternalName {
    readonly name: string;
    readonly specifier?: string;
}

export type TypeName = Place | ExternalName;

/** Re-exports are followed through this many files. */
const MAX_HOPS = 400;

function pathOf(name: t.Node | null | undefined): string[] {
    const path: string[] = [];
    let node = name;
    while (node?.type === 'TSQualifiedName' || node?.type === 'MemberExpression') {
        path.push((node.type === 'TSQualifiedName' ? node.right.name : keyName(node.property, node.computed)) ?? '?');
        node = node.type === 'TSQualifiedName' ? node.left : node.object;
    }
    return [node?.type === 'Identifier' ? node.name : '?', ...path.reverse()];
}

/** Finds what a type reference, or the class in an `instanceof`, names. */
export function resolveTypeName(node: t.Node, module: Module): TypeName {
    if (node.type === 'TSImportType') {
        return imported(node.argument.value, pathOf(node.qualifier), module, new Set());
    }
    const name =
        node.type === 'TSTypeReference'
            ? node.typeName
            : node.type === 'TSExpressionWithTypeArguments'
              ? node.expression
              : node;
    const path = pathOf(name);
    for (let outer = parentOf(node); outer; outer = parentOf(outer)) {
        const { typeParameters } = outer as t.FunctionDeclaration;
        const parameter =
            typeParameters?.type === 'TSTypeParameterDeclaration'
                ? typeParameters.params.find((candidate) => candidate.name === path[0])
                : undefined;
        if (parameter) {
            return parameter.constraint ? { node: parameter.constraint, module } : { name: '?', specifier: '.' };
        }
    }
    return local(path, module, new Set());
}

function local([head, ...rest]: readonly string[], module: Module, seen: Set<string>): TypeName {
    const declaration = module.scopes.types.get(head);
    if (declaration) {
        return { node: declaration, module };
    }
    const documented = documentedTypes(module).get(head);
    if (documented) {
        return 'specifier' in documented
            ? imported(documented.specifier, [...documented.path, ...rest], module, seen)
            : { node: documented.node, module };
    }
    const variable = module.scopes.lookup(head, module.syntax.program);
    const specifier = variable && parentOf(variable.id);
    if (
        specifier?.type === 'TSImportEqualsDeclaration' &&
        specifier.moduleReference.type === 'TSExternalModuleReference'
    ) {
        return imported(specifier.moduleReference.expression.value, rest, module, seen);
    }
    const statement = specifier && parentOf(specifier);
    if (statement?.type !== 'ImportDeclaration') {
        return { name: rest.at(-1) ?? head };
    }
    const names =
        specifier?.type === 'ImportSpecifier' ? [keyName(specifier.imported)!] : rest.length > 0 ? [] : ['default'];
    return imported(statement.source.value, [...names, ...rest], module, seen);
}

function imported(specifier: string, path: readonly string[], from: Module, seen: Set<string>): TypeName {
    const module = from.imports.get(specifier);
    return (
        (module && exported(module, path, seen)) ?? { name: path.at(-1) ?? '?', specifier: module ? '.' : specifier }
    );
}

function exported(module: Module, path: readonly string[], seen: Set<string>): TypeName | undefined {
    const [head, ...rest] = path;
    const key = `${module.path} ${head}`;
    if (seen.has(key) || seen.size > MAX_HOPS) {
        return undefined;
    }
    seen.add(key);
    const { body } = module.syntax.program;
    for (const statement of body) {
        if (statement.type !== 'ExportNamedDeclaration') {
            continue;
        }
        const match = statement.specifiers.find((specifier) => keyName(specifier.exported) === head);
        if (!match) {
            continue;
        }
        const inner = match.type === 'ExportSpecifier' ? [match.local.name, ...rest] : rest;
        return statement.source ? imported(statement.source.value, inner, module, seen) : local(inner, module, seen);
    }
    if (module.scopes.types.has(head) || documentedTypes(module).has(head)) {
        return local(path, module, seen);
    }
    const found = body.flatMap((statement) =>
        statement.type === 'ExportAllDeclaration' ? [imported(statement.source.value, path, module, seen)] : [],
    );
    return (
        found.find((target) => 'node' in target) ??
        found.find((target) => 'specifier' in target && !target.specifier!.startsWith('.'))
    );
}
