import type * as t from '@babel/types';

import type { Module } from '../../../syntax/module';
import { lastName } from '../../../syntax/nodes';
import { roleOf } from '../../../syntax/packages';
import { escapeValue } from '../../engine/escapes';
import type { Behaviour, Graph, Library } from '../../engine/graph';
import {
    exitAt,
    isImport,
    onlyLooks,
    SETTLED,
    type Call,
    type Exit,
    type Slot,
    type Unseen,
    type Use,
} from '../../engine/values';
import { named } from '../table';
import { admit, annotated, noteDeclarations } from './arrivals';
import { arrowTypeOf, columnTypes, fieldTypes } from './declared';
import { EXPORTS } from './exports';
import { factsOf } from './facts';
import { findFormatters } from './formatters';
import { arrowMethod, callArrowValue } from './methods';
import { isArrow, isType, rootOf, type ArrowValue } from './origins';
import { arrowCopy, arrowItems, arrowProperty, arrowWrite } from './properties';
import { consume } from './sources';

const COLUMN_READ = /([\w$]+)(?:[?!]?\.[\w$]+)*[?!]?\.getChild(?:At)?\(/g;

function mayHandBack(exit: Exit): boolean {
    return !onlyLooks(exit) && exit.to !== 'importer';
}

function escapeArrow(_: Graph, exit: Exit, value: ArrowValue): void {
    const { module, node, to } = exit;
    const { shape, column } = value;
    const { origin } = column;
    if (shape === 'cell') {
        value.uses.push({ kind: 'opaque', module, node });
    } else if (to === 'inspector' && shape !== 'row' && shape !== 'record') {
        // The properties of anything else are buffers and types, which are the same in both modes.
    } else if (!isType(value)) {
        origin.needs.push({ why: isImport(exit) ? 'exported' : 'escapes', column, shape, module, node });
        origin.handedOn ||= mayHandBack(exit);
    } else if (origin.shape === shape && !origin.entry && !onlyLooks(exit)) {
        // Whatever gets a type that the program made may write Numbers with it.
        origin.needs.push({ why: 'written', column, module, node });
    }
}

function useArrow(graph: Graph, use: Use, value: ArrowValue): void {
    if (value.shape === 'cell') {
        value.uses.push(use);
    } else if (use.kind === 'identity') {
        value.column.origin.comparisons.push(use);
    } else if (use.kind !== 'scalar') {
        escapeValue(graph, value, exitAt(use, 'reader'));
    }
}

const DATA: Behaviour<ArrowValue> = {
    read: arrowProperty,
    iterate: arrowItems,
    copy: arrowCopy,
    write: arrowWrite,
    call: callArrowValue,
    callMethod: arrowMethod,
    escape: escapeArrow,
    use: useArrow,
    rootOf: ({ column }) => rootOf(column.origin),
    declare: (_, place, value, type) => void annotated(place, value, type, false),
};

/** What has been through a pin counts as the program's own data, as it did before the pin was there. */
const UNSEEN: Behaviour<Unseen> = {
    escape(graph, exit, value) {
        factsOf(graph).settledHandedOn ||= value === SETTLED && mayHandBack(exit);
    },
};

function state(slot: Slot, name: string): void {
    if (slot.place) {
        slot.evidence ??= { members: new Set(), name: lastName(slot.place.node) };
        (slot.evidence.stated ??= []).push({ name, specifier: 'apache-arrow' });
    }
}

/** What the name of a function and its type arguments tell, whatever it turns out to be. */
function onCall(graph: Graph, { module, node, args, result }: Call, name: string): void {
    const [, tested] = /^is(?:Arrow)?(Table|Vector|RecordBatch)$/.exec(name) ?? [];
    const callee = tested ? module.textOf((node as t.CallExpression).callee) : '';
    if (
        tested &&
        args[0] &&
        (name.includes('Arrow') || (module.mentions('apache-arrow') && callee.endsWith(`${tested}.${name}`)))
    ) {
        state(args[0], tested);
    }
    if (name === 'toArrow' && module.around.packageUsesArrow) {
        state(result, 'Table');
    }
    // A type argument such as `<{ at: Timestamp }>` describes the data that comes back.
    const [argument] = (node as t.CallExpression).typeParameters?.params ?? [];
    if (argument) {
        const types = [...fieldTypes(argument, module), ...columnTypes(argument, module)];
        graph.each(result, (value) => isArrow(value) && noteDeclarations(value.column.origin, types));
    }
}

function findTemplateReads(graph: Graph, module: Module): void {
    const [first] = module.syntax.program.body;
    for (const [, name] of first ? (module.syntax.markup?.matchAll(COLUMN_READ) ?? []) : []) {
        const variable = module.scopes.lookup(name, module.syntax.program);
        const slot = variable && graph.variables.get(variable);
        factsOf(graph).templateReads.push({ module, node: variable?.id ?? first, slot });
    }
}

export const ARROW: Library = {
    behaviours: { arrow: DATA, unseen: UNSEEN },
    load: (specifier) =>
        roleOf(specifier) === 'arrow' ? named(EXPORTS, /\/(?:util|fb)\//.test(specifier) ? 'util' : '') : undefined,
    // The script-tag bundle.
    global: (name) => (name === 'Arrow' ? named(EXPORTS) : undefined),
    isUsedBy: (module) => module.importsArrow,
    valueOfType: (type) => (arrowTypeOf(type) ? true : undefined),
    admit,
    callUnseen(graph, call, callee, access) {
        // The methods of settled data take other data in either mode.
        if (callee !== SETTLED || !/^(?:concat|assign|setChild(?:At)?)$/.test(access?.name ?? '')) {
            return undefined;
        }
        consume(graph, call);
        graph.add(call.result, SETTLED);
        return true;
    },
    onCall,
    onModule(graph, module) {
        findTemplateReads(graph, module);
        findFormatters(graph, module);
    },
};
