import type * as t from '@babel/types';

import { descend, keyName } from '../../syntax/nodes';
import { callEach } from '../engine/calls';
import { escapeSlot } from '../engine/escapes';
import { readIndirectly, writeProperty } from '../engine/members';
import { ECHO, exitAt, isOpen, ObjectValue, OTHER, Slot, UNKNOWN, untyped } from '../engine/values';
import { declaredType } from '../types/declared';
import { declareMember, defineMethod, newBody, walkBody } from './functions';
import type { Walker } from './walker';

export function classValue(walker: Walker, node: t.Class): ObjectValue {
    const { graph } = walker;
    const [value, instance] = [new ObjectValue(), new ObjectValue()];
    const [statics, selves] = [graph.holding(value), graph.holding(instance)];
    const constructor = node.body.body.find(
        (member): member is t.ClassMethod => member.type === 'ClassMethod' && member.kind === 'constructor',
    );
    const body = (value.body = newBody(walker, constructor ?? node, selves));
    body.instance = instance;
    // Its fields are stored into `this`, whatever the constructor says.
    body.readsSelf = true;
    graph.instances.set(node, instance);
    graph.add(graph.property(value, 'prototype'), instance);
    if (node.type === 'ClassExpression' && node.id) {
        walker.assign(node.id, statics);
    }
    const base = node.superClass ? walker.value(node.superClass) : undefined;
    if (base) {
        inherit(walker, node, base, value, selves);
    }
    if (node.decorators?.length) {
        escapeSlot(graph, statics, exitAt(walker.place(node), 'stranger'));
    }
    assignedMembers(node.body, instance);

    const outer = walker.frame;
    for (const member of node.body.body) {
        const isStatic = member.type === 'StaticBlock' || ('static' in member && member.static);
        const [owner, self] = isStatic ? [value, statics] : [instance, selves];
        const frame = {
            self,
            instance: isStatic ? undefined : instance,
            base,
            inherited: owner.inherited,
            copy: outer.copy,
        };
        const name = 'key' in member ? keyName(member.key, 'computed' in member && member.computed) : undefined;
        const type = 'value' in member ? walker.typeOf(member) : undefined;
        if (name !== undefined && member !== constructor && member.type !== 'TSDeclareMethod') {
            declareMember(walker, owner, name, member, type);
        }
        if (name !== undefined && member.type === 'TSDeclareMethod' && member.abstract) {
            graph.property(owner, name).declared = declaredType(member, walker.module);
        }
        walker.frame = { ...frame, result: new Slot() };
        if (member === constructor) {
            walkBody(walker, member, body, { ...frame, owner: body });
        } else if (member.type === 'ClassMethod' || member.type === 'ClassPrivateMethod') {
            defineMethod(walker, owner, member, frame);
        } else if (member.type === 'StaticBlock') {
            member.body.forEach((statement) => walker.statement(statement));
        } else if ('value' in member) {
            if (member.value) {
                writeProperty(graph, walker.place(member), self, name, walker.value(member.value));
            }
            // A decorator, such as Angular's `@Input()`, may set the field.
            if (member.decorators?.length && name !== undefined) {
                graph.add(graph.property(owner, name), UNKNOWN);
            }
        }
    }
    walker.frame = outer;
    if (base && !constructor) {
        const args = new Slot();
        body.rest = { from: 0, items: args };
        const call = {
            ...walker.place(node),
            args: [args],
            argNodes: [],
            spread: true,
            self: selves,
            result: new Slot(),
        };
        graph.flow(callEach(graph, base, call), instance.inherited);
    }
    return value;
}

function inherit(walker: Walker, node: t.Class, base: Slot, value: ObjectValue, selves: Slot): void {
    const { graph } = walker;
    const { instance } = value.body!;
    graph.flow(base, value.inherited);
    graph.each(base, (parent) => {
        if (parent.kind === 'object' && parent.body?.instance) {
            graph.add(instance!.inherited, parent.body.instance);
            graph.flow(selves, parent.body.self);
            // The constructor above stores into its own instance, and this class's methods must see that.
            graph.flow(
                readIndirectly(graph, walker.place(node), graph.holding(parent), 'prototype'),
                instance!.inherited,
            );
        } else if (parent.kind !== 'modelled') {
            // The base class may call any method, and read any field.
            const unseen = parent.kind === 'unseen' ? untyped(parent) : UNKNOWN;
            graph.add(instance!.inherited, unseen === OTHER ? ECHO : unseen);
            escapeSlot(graph, selves, exitAt(walker.place(node), isOpen(unseen) ? 'importer' : 'carrier'));
        }
    });
}

/** Takes `this.name = ...` as a declaration of the member. */
function assignedMembers(body: t.ClassBody, instance: ObjectValue): void {
    descend(body, (node) => {
        const target = node.type === 'AssignmentExpression' ? node.left : undefined;
        const ofThis = target?.type === 'MemberExpression' && target.object.type === 'ThisExpression';
        const name = ofThis ? keyName(target.property, target.computed) : undefined;
        if (name !== undefined) {
            instance.own.add(name);
        }
        return node === body || !(node.type === 'ClassBody' || node.type.startsWith('Function'));
    });
}
