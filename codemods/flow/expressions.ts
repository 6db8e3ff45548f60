import type * as t from '@babel/types';

import { isCall, isMember, isNullish, keyName, lastName, unwrap, type Invocation, type Member } from '../syntax/nodes';
import { roleOf } from '../syntax/packages';
import { noteDeclarations } from './arrivals';
import { callBack, callEach, callMethod } from './calls';
import { leavesOf, UNKNOWN_TYPE } from './column-types';
import { columnTypes, declaredType, fieldTypes, shapeOfClass } from './declared-types';
import { classValue, defineMethod, functionValue } from './functions';
import { globalNamed } from './globals';
import { interop, load } from './imports';
import { jsxValue } from './jsx';
import { readProperty } from './members';
import { binaryValue, unaryValue } from './operators';
import { resolveTypeName } from './type-names';
import {
    BIGINT,
    NUMBER,
    ObjectValue,
    OTHER,
    PLAIN_VALUE,
    Slot,
    STRING,
    UNKNOWN,
    type Access,
    type Call,
} from './values';
import type { Walker } from './walker';

const INTEROP =
    /^_*(?:import(?:Star|Default)|toESM|interopRequire(?:Wildcard|Default)|interopNamespace(?:Default|Compat)?|interopDefault\w*|interop_require_(?:wildcard|default))\d?$/;
const ASYNC_HELPER = /^_*(?:awaiter|async)\d?$/;

/** What an expression may evaluate to. */
export function expressionValue(walker: Walker, node: t.Node): Slot {
    const { graph, module } = walker;
    switch (node.type) {
        case 'Identifier':
        case 'JSXIdentifier':
            return nameValue(walker, node);
        case 'StringLiteral':
            return graph.holding(STRING);
        case 'NumericLiteral':
            return graph.holding(NUMBER);
        case 'BigIntLiteral':
            return graph.holding(BIGINT);
        case 'BooleanLiteral':
            return graph.holding(PLAIN_VALUE);
        case 'NullLiteral':
            return new Slot();
        case 'TemplateLiteral':
            node.expressions.forEach((part) =>
                graph.use(walker.value(part), { kind: 'opaque', ...walker.place(part) }),
            );
            return graph.holding(STRING);
        case 'TaggedTemplateExpression': {
            const args = [graph.holding(OTHER), ...node.quasi.expressions.map((part) => walker.value(part))];
            return callEach(graph, walker.value(node.tag), {
                ...walker.place(node),
                args,
                argNodes: [],
                result: new Slot(walker.place(node)),
            });
        }
        case 'ThisExpression':
            return walker.frame.self;
        case 'Super':
            return walker.frame.inherited ?? new Slot();
        case 'ArrayExpression':
            return arrayValue(walker, node);
        case 'ObjectExpression':
            return objectValue(walker, node);
        case 'FunctionExpression':
        case 'ArrowFunctionExpression':
            return graph.holding(functionValue(walker, node));
        case 'ClassExpression':
            return graph.holding(classValue(walker, node));
        case 'MemberExpression':
        case 'OptionalMemberExpression':
            return readProperty(graph, accessOf(walker, node, 'property', node));
        case 'CallExpression':
        case 'OptionalCallExpression':
        case 'NewExpression':
            return callValue(walker, node);
        case 'AwaitExpression':
            return walker.value(node.argument);
        case 'YieldExpression':
            return yieldValue(walker, node);
        case 'SequenceExpression':
            return node.expressions.map((part) => walker.value(part)).at(-1)!;
        case 'ConditionalExpression':
            walker.value(node.test);
            return either(walker, node, node.consequent, node.alternate);
        case 'LogicalExpression':
            if (node.operator !== '&&') {
                return either(walker, node, node.left, node.right);
            }
            return falsyOr(walker, node);
        case 'AssignmentExpression':
            return assignmentValue(walker, node);
        case 'UnaryExpression':
        case 'UpdateExpression':
            return unaryValue(walker, node);
        case 'BinaryExpression':
            if (node.operator === 'instanceof') {
                noteInstance(walker, node.left, node.right);
            }
            return binaryValue(walker, node, node.operator, node.left, node.right);
        case 'TSAsExpression':
        case 'TSTypeAssertion':
        case 'TSSatisfiesExpression': {
            const type = declaredType(node.typeAnnotation, module);
            return walker.declaredAs(
                walker.value(node.expression),
                type.kind === 'any' || type.kind === 'opaque' ? undefined : type,
                node,
            );
        }
        case 'TSNonNullExpression':
        case 'TSInstantiationExpression':
        case 'TypeCastExpression':
            return walker.value(node.expression);
        case 'JSXElement':
        case 'JSXFragment':
            return jsxValue(walker, node);
        default:
            return graph.holding(OTHER);
    }
}

function nameValue(walker: Walker, node: t.Identifier | t.JSXIdentifier): Slot {
    const { graph, module, frame } = walker;
    const variable = module.scopes.lookup(node.name, node);
    if (variable) {
        variable.references.push(node);
        return walker.slotOf(variable);
    }
    module.scopes.names.add(node.name);
    switch (node.name) {
        case 'undefined':
            return new Slot();
        case 'module':
            return graph.holding(walker.moduleObject);
        case 'exports':
            return graph.property(walker.moduleObject, 'exports');
        case 'arguments':
            return graph.holding(frame.owner ? graph.collection((frame.owner.all ??= new Slot())) : OTHER);
        default:
            return graph.holding(globalNamed(node.name), walker.place(node));
    }
}

function either(walker: Walker, node: t.Node, ...parts: t.Node[]): Slot {
    const slot = new Slot(walker.place(node));
    parts.forEach((part) => walker.graph.flow(walker.value(part), slot));
    return slot;
}

/** `a && b` gives `a` only when it is falsy, and of what is followed here only a cell can be. */
function falsyOr(walker: Walker, node: t.LogicalExpression): Slot {
    const left = walker.value(node.left);
    const slot = either(walker, node, node.right);
    walker.graph.each(
        left,
        (value) => value.kind === 'arrow' && value.shape === 'cell' && walker.graph.add(slot, value),
    );
    return slot;
}

function assignmentValue(walker: Walker, node: t.AssignmentExpression): Slot {
    const operator = node.operator.slice(0, -1);
    const direct = operator === '' || operator === '??' || operator === '||' || operator === '&&';
    const values = direct ? walker.value(node.right) : binaryValue(walker, node, operator, node.left, node.right);
    walker.assign(node.left, values, direct ? node.right : undefined);
    if (operator === '' || !direct) {
        return values;
    }
    const result = either(walker, node, node.left);
    walker.graph.flow(values, result);
    return result;
}

function yieldValue(walker: Walker, node: t.YieldExpression): Slot {
    const { graph, frame } = walker;
    const value = node.argument ? walker.value(node.argument) : new Slot();
    if (!frame.yields) {
        return value;
    }
    graph.flow(node.delegate ? walker.items(node.argument!, value) : value, frame.yields);
    return graph.holding(UNKNOWN, walker.place(node));
}

function arrayValue(walker: Walker, node: t.ArrayExpression): Slot {
    const parts = node.elements.map((element) =>
        !element
            ? new Slot()
            : element.type === 'SpreadElement'
              ? walker.items(element.argument)
              : walker.value(element),
    );
    const spread = node.elements.some((element) => element?.type === 'SpreadElement');
    return walker.graph.holding(spread ? walker.graph.collection(...parts) : walker.graph.tuple(parts));
}

function objectValue(walker: Walker, node: t.ObjectExpression): Slot {
    const { graph } = walker;
    const object = new ObjectValue();
    for (const property of node.properties) {
        if (property.type === 'SpreadElement') {
            object.own.clear();
            graph.flow(walker.value(property.argument), object.inherited);
            continue;
        }
        const spelled = keyName(property.key, property.computed);
        if (spelled !== undefined) {
            object.own.add(spelled);
        }
        if (property.type === 'ObjectMethod') {
            defineMethod(walker, object, property, { self: graph.holding(object) });
        } else {
            const name = walker.nameOfKey(property.key, property.computed);
            const values = walker.value(property.value);
            graph.flow(values, name === undefined ? object.computed : graph.property(object, name));
            if (property.value.type === 'FunctionExpression') {
                graph.each(values, (method) => method.kind === 'object' && graph.add(method.body!.self, object));
            }
        }
    }
    return graph.holding(object);
}

function accessOf(walker: Walker, member: Member, form: Access['form'], node: t.Node): Access {
    const receiver = walker.value(member.object);
    const name = walker.nameOfKey(member.property, member.computed);
    walker.noteMember(receiver, name);
    const keyNode = member.computed ? member.property : undefined;
    const place = walker.place(node);
    return {
        form,
        module: place.module,
        node,
        receiver,
        receiverNode: member.object,
        name,
        keyNode,
        result: new Slot(place),
    };
}

function noteInstance(walker: Walker, operand: t.Node, type: t.Node): void {
    const variable = walker.module.scopes.variableOf(operand);
    const target = variable && walker.mentionsArrow ? resolveTypeName(type, walker.module) : undefined;
    if (!variable || !target || 'node' in target || roleOf(target.specifier ?? 'apache-arrow') !== 'arrow') {
        return;
    }
    const shape = shapeOfClass(target.name);
    if (shape === 'table' || shape === 'vector' || shape === 'reader') {
        walker.evidenceOf(walker.slotOf(variable)).stated ??= shape;
    }
}

function callOf(walker: Walker, node: Invocation, result: Slot, self?: Slot): Call {
    const args = node.arguments.map((arg) =>
        arg.type === 'SpreadElement' ? walker.items(arg.argument) : walker.value(arg),
    );
    const from = node.arguments.findIndex(({ type }) => type === 'SpreadElement');
    const spread = from >= 0;
    if (spread) {
        const rest = new Slot();
        args.splice(from, args.length, rest).forEach((arg) => walker.graph.flow(arg, rest));
    }
    const argNodes = spread ? node.arguments.slice(0, from + 1) : node.arguments;
    const isNew = node.type === 'NewExpression';
    return {
        module: walker.module,
        node,
        args,
        argNodes,
        spread,
        isNew,
        self,
        result,
        reached: false,
        escaped: false,
        made: undefined,
    };
}

function callValue(walker: Walker, node: Invocation): Slot {
    const { graph, module } = walker;
    const callee = unwrap(node.callee);
    const name =
        callee.type === 'Identifier' || isMember(callee) || callee.type === 'SequenceExpression'
            ? (lastName(callee) ?? '')
            : '';
    const maker =
        callee.type === 'Identifier' && node.arguments.length === 1 ? module.scopes.initializerOf(callee) : callee;
    const isRequire =
        (callee.type === 'Identifier' && /^_*require$/.test(name)) ||
        (isCall(maker) && lastName(maker) === 'createRequire');
    if (callee.type === 'Import' || isRequire) {
        const loaded = load(graph, module, node.arguments[0]);
        return callee.type === 'Import' ? interop(graph, module, node, loaded) : loaded;
    }
    const special = compiledHelper(walker, node, name);
    if (special) {
        return special;
    }
    const result = invoke(walker, node, callee, name);
    // These names are DuckDB-WASM's, however it was loaded.
    if (name === 'createDuckDB' || name === 'AsyncDuckDB') {
        result.declared = { kind: 'connection' };
    }
    if (name === 'toArrow' && module.around.projectUsesArrow) {
        walker.evidenceOf(result).stated = 'table';
    }
    // A type argument such as `<{ at: Timestamp }>` describes the data that comes back.
    const [argument] = node.typeParameters?.params ?? [];
    const types = argument && [...fieldTypes(argument, module), ...columnTypes(argument, module)];
    if (types) {
        graph.each(result, (value) => value.kind === 'arrow' && noteDeclarations(value.column.origin, types));
    }
    return result;
}

function invoke(walker: Walker, node: Invocation, callee: t.Node, name: string): Slot {
    const { graph, module, frame } = walker;
    const place = walker.place(node);
    if (isMember(callee) && node.type !== 'NewExpression') {
        const access = accessOf(walker, callee, 'method', node);
        // With such a type argument, `query` gives a table whatever it is called on.
        const types = name === 'query' ? fieldTypes(node.typeParameters?.params[0], module) : UNKNOWN_TYPE;
        if (leavesOf(types).some(({ kind }) => kind !== 'unknown')) {
            access.result.declared = { kind: 'arrow', shape: 'table', types };
        }
        const self = callee.object.type === 'Super' ? frame.self : access.receiver;
        return callMethod(graph, access, callOf(walker, node, access.result, self));
    }
    const call = callOf(walker, node, new Slot(place));
    if (callee.type === 'Super') {
        callEach(graph, frame.base ?? new Slot(), { ...call, self: frame.self });
        if (frame.instance) {
            graph.flow(call.result, frame.instance.inherited);
        }
        return frame.self;
    }
    if (
        /^isArrow(?:Table|Vector|RecordBatch)$/.test(name) &&
        node.arguments[0] &&
        module.scopes.variableOf(node.arguments[0])
    ) {
        walker.evidenceOf(call.args[0]).stated ??= name.endsWith('Vector') ? 'vector' : 'table';
    }
    if (name === 'eval') {
        module.scopes
            .visibleAt(node)
            .forEach((variable) => graph.escape(walker.slotOf(variable), { ...place, exported: true }));
    }
    return callEach(graph, walker.value(callee), call);
}

/** The helpers that TypeScript, Babel and esbuild emit, taken at their word. */
function compiledHelper(walker: Walker, node: Invocation, name: string): Slot | undefined {
    const { graph, module } = walker;
    const [first, second] = node.arguments;
    const last = node.arguments.at(-1);
    if (first && INTEROP.test(name)) {
        return interop(graph, module, node, walker.value(first));
    }
    if (first && second && name === '__exportStar') {
        graph.flow(walker.value(first), walker.exports.inherited);
        return new Slot();
    }
    if (
        ASYNC_HELPER.test(name) &&
        last?.type === 'FunctionExpression' &&
        last.generator &&
        second &&
        isNullish(second)
    ) {
        return callBack(graph, walker.place(node), walker.value(last), [], walker.value(first));
    }
    return undefined;
}
