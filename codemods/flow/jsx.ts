import type * as t from '@babel/types';

import { callEach } from './calls';
import { readIndirectly } from './members';
import { ObjectValue, OTHER, Slot, STRING } from './values';
import type { Walker } from './walker';

function componentOf(walker: Walker, name: t.Node): Slot | undefined {
    if (name.type === 'JSXMemberExpression') {
        const object =
            name.object.type === 'JSXIdentifier' ? walker.value(name.object) : componentOf(walker, name.object)!;
        return readIndirectly(walker.graph, walker.place(name), object, name.property.name);
    }
    return name.type === 'JSXIdentifier' && !/^[a-z]/.test(name.name) ? walker.value(name) : undefined;
}

/** An element is a call of its component with the props. What the renderer gets is out of sight. */
export function jsxValue(walker: Walker, node: t.JSXElement | t.JSXFragment): Slot {
    const { graph } = walker;
    const component = node.type === 'JSXElement' ? componentOf(walker, node.openingElement.name) : undefined;
    const props = new ObjectValue();
    const give = (name: string, part: t.Node | null | undefined): void => {
        const inner =
            part?.type === 'JSXExpressionContainer' || part?.type === 'JSXSpreadChild' ? part.expression : part;
        const values = inner ? walker.value(inner) : graph.holding(STRING);
        if (component) {
            graph.flow(values, graph.property(props, name));
        }
        if (!component || name === 'key' || name === 'ref') {
            graph.escape(values, walker.place(inner ?? node));
        }
    };
    for (const attribute of node.type === 'JSXElement' ? node.openingElement.attributes : []) {
        if (attribute.type === 'JSXAttribute') {
            give(
                attribute.name.type === 'JSXIdentifier' ? attribute.name.name : attribute.name.name.name,
                attribute.value,
            );
        } else if (component) {
            graph.flow(walker.value(attribute.argument), props.inherited);
        } else {
            graph.escape(walker.value(attribute.argument), walker.place(attribute));
        }
    }
    node.children.forEach((child) => child.type !== 'JSXText' && give('children', child));
    if (component) {
        const place = walker.place(node);
        const args = [graph.holding(props)];
        // A class component reads its props from `this`, where the renderer puts them.
        graph.each(
            component,
            (value) =>
                value.kind === 'object' &&
                value.body?.place.node.type.startsWith('Class') &&
                graph.escape(args[0], place),
        );
        graph.escape(callEach(graph, component, { ...place, args, argNodes: [], result: new Slot() }), place);
    }
    return graph.holding(OTHER);
}
