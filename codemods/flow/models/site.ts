import { callBack } from '../engine/calls';
import { escapeArguments, escapeSlot, useSlot } from '../engine/escapes';
import type { Graph } from '../engine/graph';
import { copyProperties, itemsOf, readIndirectly } from '../engine/members';
import {
    argument,
    exitAt,
    ObjectValue,
    Slot,
    type Call,
    type Collection,
    type Exit,
    type Modelled,
    type Use,
    type Value,
} from '../engine/values';

export type Given = Slot | Value;

/** What a library's function does with what it takes, and what it gives. It runs once for each call in the code. */
export type Rule = (site: Site) => Given | void;

/** A function that a library makes and hands to the program, such as the setter of a state. */
export interface Closure extends Modelled {
    readonly model: 'closure';
    readonly rule: Rule;
    /** The properties that it has beside being a function. */
    readonly members?: ObjectValue;
    readonly hasAnyMember?: boolean;
}

/** One call of a library's function, with the words in which a rule says what it does. */
export class Site {
    constructor(
        readonly graph: Graph,
        readonly call: Call,
    ) {}

    apply(rule: Rule): void {
        const given = rule(this);
        if (given) {
            this.flow(given, this.call.result);
        }
    }

    arg(index: number): Slot {
        return argument(this.call, index);
    }

    flow(from: Given, to: Slot): void {
        return from instanceof Slot ? this.graph.flow(from, to) : this.graph.add(to, from);
    }

    /** A new slot, which holds any of these. */
    any(...parts: Given[]): Slot {
        const slot = new Slot();
        parts.forEach((part) => this.flow(part, slot));
        return slot;
    }

    /** What a callback returns for these arguments. */
    run(callee: Given, ...args: Given[]): Slot {
        const slots = args.map((arg) => this.slot(arg));
        return callBack(this.graph, this.call, this.slot(callee), slots);
    }

    /** The slot's values, but for each function what it returns for these arguments. */
    runIfFunction(slot: Slot, ...args: Given[]): Slot {
        const functions = new Slot();
        const result = this.any(this.run(functions, ...args));
        this.graph.each(slot, (value) => this.graph.add(isFunctionValue(value) ? functions : result, value));
        return result;
    }

    /** A property, or any of them. */
    get(object: Given, name?: string): Slot {
        return readIndirectly(this.graph, this.call, this.slot(object), name);
    }

    items(iterable: Given, index?: number): Slot {
        return itemsOf(this.graph, this.call, this.slot(iterable), undefined, index);
    }

    /** The items of an argument. An edit can be made there. */
    itemsOfArg(index: number): Slot {
        return itemsOf(this.graph, this.call, this.arg(index), this.nodeOfArg(index));
    }

    /** An argument, whose properties are all read. An edit can be made there. */
    copyOfArg(index: number): Slot {
        const node = this.nodeOfArg(index);
        const place = node && { module: this.call.module, node };
        return place ? copyProperties(this.graph, place, this.arg(index), new Slot()) : this.arg(index);
    }

    object(properties: Readonly<Record<string, Given>> = {}): ObjectValue {
        const object = new ObjectValue();
        for (const [name, given] of Object.entries(properties)) {
            object.own.add(name);
            this.flow(given, this.graph.property(object, name));
        }
        return object;
    }

    list(...items: Given[]): Collection {
        return this.graph.collection(items.map((item) => this.slot(item)));
    }

    tuple(...items: Given[]): Collection {
        return this.graph.tuple(items.map((item) => this.slot(item)));
    }

    closure(rule: Rule, members?: ObjectValue): Closure {
        return { kind: 'modelled', model: 'closure', rule, members };
    }

    /** Gives `target` the properties of each source, however many those are. */
    assign(target: ObjectValue, sources: Slot): void {
        const { graph } = this;
        const all = this.any(sources);
        all.size = 'unlimited';
        graph.each(all, (source) => {
            if (source.kind !== 'object') {
                graph.add(target.inherited, source);
            } else if (source !== target) {
                graph.eachProperty(source, (name, slot) => graph.flow(slot, graph.property(target, name)));
                graph.flow(source.computed, target.computed);
                graph.flow(source.inherited, all);
            }
        });
    }

    escape(given: Given, to: Exit['to'] = 'carrier'): void {
        escapeSlot(this.graph, this.slot(given), exitAt(this.call, to));
    }

    /** Hands every argument to code that cannot be followed, which gives `result`. */
    giveUp(result: Value, to: Exit['to'] = 'carrier'): Value {
        escapeArguments(this.graph, this.call, exitAt(this.call, to));
        return result;
    }

    use(given: Given, kind: Use['kind'], other?: Slot): void {
        useSlot(this.graph, this.slot(given), { kind, other, module: this.call.module, node: this.call.node });
    }

    /** Each is compared with the other, as by `===`. */
    compare(one: Slot, other: Slot): void {
        this.use(one, 'identity', other);
        this.use(other, 'identity', one);
    }

    private slot(given: Given): Slot {
        return given instanceof Slot ? given : this.graph.holding(given);
    }

    private nodeOfArg(index: number): Call['node'] | undefined {
        const node = this.call.argNodes[index];
        return node?.type === 'SpreadElement' ? undefined : node;
    }
}

export function isFunctionValue(value: Value): boolean {
    return value.kind === 'object' ? !!value.body : value.kind === 'modelled' && value.model === 'closure';
}
