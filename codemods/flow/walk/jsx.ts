import type * as t from '@babel/types';

import { callEach } from '../engine/calls';
import { escapeSlot } from '../engine/escapes';
import { copyProperties, readIndirectly } from '../engine/members';
import { exitAt, ObjectValue, OTHER, Slot, STRING } from '../engine/values';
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
            escapeSlot(graph, values, exitAt(walker.place(inner ?? node), 'carrier'));
        }
    };
    for (const attribute of node.type === 'JSXElement' ? node.openingElement.attributes : []) {
        if (attribute.type === 'JSXAttribute') {
            give(
                attribute.name.type === 'JSXIdentifier' ? attribute.name.name : attribute.name.name.name,
                attribute.value,
            );
        } else if (component) {
            copyProperties(graph, walker.place(attribute.argument), walker.value(attribute.argument), props.inherited);
        } else {
            escapeSlot(graph, walker.value(attribute.argument), exitAt(walker.place(attribute), 'carrier'));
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
                escapeSlot(graph, args[0], exitAt(place, 'carrier')),
        );
        const rendered = callEach(graph, component, {
            ...place,
            args,
            argNodes: [],
            result: new Slot(),
            renders: true,
        });
        escapeSlot(graph, rendered, exitAt(place, 'reader'));
    }
    return graph.holding(OTHER);
}
