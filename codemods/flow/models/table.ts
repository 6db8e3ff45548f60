import { callValue } from '../engine/calls';
import { escapeSlot, escapeValue, passedBy } from '../engine/escapes';
import type { Behaviour, Graph, Library } from '../engine/graph';
import { ownProperty } from '../engine/members';
import {
    ECHO,
    exitAt,
    onlyLooks,
    OTHER,
    Slot,
    UNKNOWN,
    type Access,
    type Exit,
    type Modelled,
    type Value,
} from '../engine/values';
import { Site, type Closure, type Rule } from './site';

/** A library, or an object of one, as a table of what its functions take and give. */
export interface Table {
    /** Each key is a pattern for a whole path, such as `use(Layout)?Effect` or `Object\.values`. The first fit wins. */
    readonly functions: Readonly<Record<string, (site: Site, path: string) => ReturnType<Rule>>>;
    /** The paths that are no functions. */
    readonly values?: (path: string) => Value | undefined;
    /** Its whole is the global object, whose members any library may know. */
    readonly global?: boolean;
    /** The program hands a part of the library itself to code that cannot be followed. */
    readonly escaped?: (graph: Graph, exit: Exit, path: string) => void;
}

/** Something that a table has under a path. The path of the whole is empty. */
export interface Named extends Modelled {
    readonly model: 'named';
    readonly table: Table;
    readonly path: string;
    readonly rule?: Table['functions'][string];
}

/** The longest that is modelled is `Array.prototype.slice`, and code in a loop could go on forever. */
const MAX_PATH = 3;

const paths = new WeakMap<Table, Map<string, Named>>();

export function named(table: Table, path = ''): Named {
    const known = paths.get(table) ?? new Map<string, Named>();
    paths.set(table, known);
    if (!known.has(path)) {
        const rule = Object.entries(table.functions).find(([key]) => new RegExp(`^(?:${key})$`).test(path))?.[1];
        known.set(path, { kind: 'modelled', model: 'named', table, path, rule });
    }
    return known.get(path)!;
}

export function isNamed(value: Value, table: Table): value is Named {
    return value.kind === 'modelled' && (value as Named).table === table;
}

/** A library whose packages, given by a pattern, export what is in the table. Any other export is an echo. */
export function packageOf(specifiers: RegExp, functions: Table['functions']): Library {
    const table: Table = { functions, values: (path) => (named(table, path).rule ? undefined : ECHO) };
    return { load: (specifier) => (specifiers.test(specifier) ? named(table) : undefined) };
}

function memberOf(graph: Graph, value: Named, name: string | undefined): Value {
    const { table, path } = value;
    if (table.global && path === '') {
        return (name && graph.ask((library) => library.global?.(name))) || UNKNOWN;
    }
    if (name === 'default' && path === '') {
        return value;
    }
    const longer = path ? `${path}.${name ?? '*'}` : (name ?? '*');
    return table.values?.(longer) ?? (longer.split('.').length <= MAX_PATH ? named(table, longer) : OTHER);
}

const NAMED: Behaviour<Named> = {
    read: (graph, { name, result }, value) => graph.add(result, memberOf(graph, value, name)),
    callMethod: (graph, { name }, call, value) => callValue(graph, memberOf(graph, value, name), call),
    call: (graph, call, { rule, path }) =>
        new Site(graph, call).apply((site) => (rule ? rule(site, path) : site.giveUp(ECHO))),
    escape: (graph, exit, { table, path }) => table.escaped?.(graph, exit, path),
};

const makeOpened = (): Map<Closure, Set<Value>> => new Map();

function readClosure(graph: Graph, access: Access, closure: Closure, result: Slot): Slot {
    const { members } = closure;
    // Members that are made as they are asked for are never missing.
    if (!members || !(ownProperty(graph, access, members, result) || closure.hasAnyMember)) {
        escapeValue(graph, closure, exitAt(access, 'carrier'));
        graph.add(result, ECHO);
    }
    return result;
}

const CLOSURE: Behaviour<Closure> = {
    read: (graph, access, closure) => void readClosure(graph, access, closure, access.result),
    call: (graph, call, { rule }) => new Site(graph, call).apply(rule),
    callMethod: (graph, access, call, closure) =>
        graph.each(readClosure(graph, access, closure, new Slot()), (method) => callValue(graph, method, call)),
    escape(graph, exit, closure) {
        const opened = graph.state(makeOpened);
        const passed = opened.get(closure) ?? new Set();
        if (onlyLooks(exit) || passed.has(passedBy(exit))) {
            return;
        }
        opened.set(closure, passed.add(passedBy(exit)));
        const args = [graph.holding(passedBy(exit))];
        const call = { module: exit.module, node: exit.node, args, argNodes: [], spread: true, result: new Slot() };
        callValue(graph, closure, call);
        escapeSlot(graph, call.result, exit);
        if (closure.members) {
            // A package that is handed a whole store is middleware, which passes on what the program gave it.
            escapeValue(graph, closure.members, exit.to === 'stranger' ? exitAt(exit, 'carrier') : exit);
        }
    },
};

/** Makes tables and their closures work. */
export const TABLES: Library = { behaviours: { named: NAMED, closure: CLOSURE } };
