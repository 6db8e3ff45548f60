import type * as t from '@babel/types';

import type {
    Action,
    CellConversion,
    Conversion,
    Hoist,
    Lookup,
    Mark,
    OptionsConversion,
    Pin,
    Rebinding,
    TypeSource,
} from '../plan/actions';
import { isMidChain } from '../plan/conversions';
import { explain } from '../plan/messages';
import { MARKER, startsLine } from '../syntax/comments';
import type { Module } from '../syntax/module';
import { contains, parentOf } from '../syntax/nodes';
import { Helpers } from './helpers';
import { Splicer } from './splicer';

export interface Edited {
    readonly text: string;
    /** The packages that the new code imports from. */
    readonly packages: readonly string[];
    lineAfter(offset: number, line: number): number;
}

/** Writes the actions that were planned for one module into its text, and takes out the markers that are `settled`. */
export function applyActions(module: Module, actions: readonly Action[], settled: readonly t.Comment[]): Edited {
    return new Editor(module, actions).apply(settled);
}

class Editor {
    private readonly splicer: Splicer;
    private readonly helpers: Helpers;
    private readonly hoisted: { readonly hoist: Hoist; readonly code: string; readonly name: string }[] = [];
    /** Imports are written first, since they go above whatever else is put at the top. */
    private readonly statements: (() => void)[] = [];
    private rebound = 0;

    constructor(
        private readonly module: Module,
        private readonly actions: readonly Action[],
    ) {
        this.splicer = new Splicer(module);
        const edited = module.syntax.blocks.filter(({ start, end }) =>
            actions.some(({ action, node }) => action !== 'marked' && node.start! >= start && node.end! <= end),
        );
        this.helpers = new Helpers(
            this.splicer,
            edited.find(({ shared }) => shared) ?? edited[0] ?? module.syntax.blocks[0],
        );
    }

    apply(settled: readonly t.Comment[]): Edited {
        settled.forEach((comment) => this.splicer.removeComment(comment));
        const anchors = new Set<number>();
        for (const action of this.actions.toSorted((a, b) => a.node.start! - b.node.start!)) {
            if (action.action === 'converted') {
                this.convert(action);
            }
            if (action.action === 'pinned') {
                this.pin(action);
            }
        }
        this.helpers.finish();
        this.statements.forEach((write) => write());
        this.actions.forEach((action) => action.action === 'marked' && this.mark(action, anchors));
        const { splicer } = this;
        return {
            text: splicer.toString(),
            packages: [...this.helpers.packages],
            lineAfter: splicer.lineAfter.bind(splicer),
        };
    }

    private convert(conversion: Conversion): void {
        if (conversion.helper !== 'rowToMillis') {
            return conversion.helper ? this.convertCells(conversion) : this.addOptions(conversion);
        }
        const { node, form } = conversion;
        const helper = this.helpers.nameAt(conversion.helper, node);
        if (typeof form !== 'string') {
            return this.rebind(form, `${helper}(`, ')');
        }
        if (form === 'row') {
            return this.call(helper, node);
        }
        // In a chain that has a line for each call, this gets one too.
        const dot = node.end! + this.module.text.slice(node.end!, node.end! + 200).indexOf('.');
        const gap = startsLine(this.module.text, dot) ? this.splicer.style.breakAt(dot) : '';
        return gap ? this.splicer.insert(dot, `.map(${helper})${gap}`) : this.splicer.wrap(node, '', `.map(${helper})`);
    }

    private addOptions({ node, options, missing }: OptionsConversion): void {
        const added = missing.map((name) => `${name}: ${this.splicer.style.quote('millis')}`).join(', ');
        const last = options ? options.properties.at(-1) : (node as t.CallExpression).arguments.at(-1);
        if (last) {
            const end = last.extra?.parenthesized ? this.module.text.indexOf(')', last.end!) + 1 : last.end!;
            this.splicer.insert(end, options ? `, ${added}` : `, { ${added} }`);
        } else {
            this.splicer.insert(options!.start! + 1, ` ${added} `);
        }
    }

    private convertCells({ node, form, type, helper: name }: CellConversion): void {
        const { splicer } = this;
        const helper = this.helpers.nameAt(name, node);
        const operand = this.typeOperand(type);
        if (typeof form !== 'string') {
            return this.rebind(form, `${helper}(`, `, ${operand})`);
        }
        if (form === 'cell') {
            return splicer.wrap(node, `${helper}(`, `, ${operand})`);
        }
        const value = /\bvalue\b/.test(operand) ? splicer.freshName('cell', true) : 'value';
        const callback = `${splicer.style.parameter(value)} => ${helper}(${value}, ${operand})`;
        switch (form) {
            case 'copied':
                return splicer.wrap(node, '', `, ${callback}`);
            case 'array':
                return splicer.wrap(node, '', `.map(${callback})`);
            case 'iterable': {
                const parent = parentOf(node)!;
                const array = parent.type === 'SpreadElement' ? parentOf(parent) : undefined;
                if (
                    array?.type !== 'ArrayExpression' ||
                    this.module.textOf(array) !== `[...${this.module.textOf(node)}]`
                ) {
                    return splicer.wrap(node, 'Array.from(', `, ${callback})`);
                }
                const space = /[\w$]/.test(this.module.text[array.start! - 1] ?? '') ? ' ' : '';
                splicer.replace(array.start!, node.start!, `${space}Array.from(`);
                return splicer.replace(node.end!, array.end!, `, ${callback})`);
            }
        }
    }

    private pin({ node, form }: Pin): void {
        const { splicer, module } = this;
        if (form === 'declaration') {
            return splicer.wrap(node, `${this.helpers.nameAt('InTimestampMode', node)}<`, ', number>');
        }
        const helper = this.helpers.nameAt('withNumberTimestamps', node);
        if (typeof form !== 'string') {
            return this.rebind(form, `${helper}(`, ')');
        }
        if (form === 'options') {
            return splicer.wrap(node, '{ ...', `, type: ${helper}(${module.textOf(node)}.type) }`);
        }
        this.call(helper, node);
    }

    private call(helper: string, node: t.Node): void {
        const { splicer, module } = this;
        splicer.wrap(node, `${helper}(`, ')');
        if (isMidChain(node)) {
            // The call ends the optional chain, so the rest of it needs a `?.` of its own.
            const next = node.end! + module.text.slice(node.end!).search(/[.[(]/);
            splicer.replace(next, next + 1, module.text[next] === '.' ? '?.' : `?.${module.text[next]}`);
        }
    }

    private rebind(rebinding: Rebinding, before: string, after: string): void {
        const { splicer } = this;
        if ('references' in rebinding) {
            return rebinding.references.forEach((reference) => splicer.wrap(reference, before, after));
        }
        const {
            variable: { id, name },
            host,
            inside,
        } = rebinding;
        const raw = splicer.freshName(
            `raw ${name}`,
            inside && parentOf(id)?.type !== 'ObjectProperty' && /^[a-z][A-Za-z]*$/.test(name),
        );
        const holder = parentOf(id)?.type === 'AssignmentPattern' ? parentOf(parentOf(id)!) : parentOf(id);
        const shorthand = holder?.type === 'ObjectProperty' && holder.shorthand;
        splicer.replace(id.start!, id.start! + name.length, shorthand ? `${name}: ${raw}` : raw);
        const code = `const ${name} = ${before}${raw}${after}`;
        // It goes above any `const` that is hoisted to the same place, which may read it.
        this.statements.splice(this.rebound++, 0, () =>
            inside ? splicer.insertBefore((host as t.BlockStatement).body[0], code) : splicer.insertAfter(host, code),
        );
    }

    private typeOperand(type: TypeSource): string {
        if (type.kind === 'inline') {
            return this.code(type.text);
        }
        const name = this.hoist(type.hoist);
        if (type.kind === 'hoisted') {
            return name;
        }
        this.splicer.replace(type.replaces.start!, type.replaces.end!, name);
        return name + type.suffix;
    }

    private hoist(hoist: Hoist): string {
        const code = this.code(hoist.text);
        const { before, reusable } = hoist;
        const [root] = /^[\w$]+/.exec(code) ?? [''];
        // Actions come in the order of the text, so what was hoisted in a block that has ended is out of scope.
        while (this.hoisted.length > 0 && parentOf(this.hoisted.at(-1)!.hoist.before)!.end! <= before.start!) {
            this.hoisted.pop();
        }
        const same = this.hoisted.find(
            (earlier) =>
                earlier.code === code &&
                (earlier.hoist.before === before ||
                    (reusable &&
                        earlier.hoist.before.start! < before.start! &&
                        contains(parentOf(earlier.hoist.before)!, before) &&
                        this.module.scopes.lookup(root, before) ===
                            this.module.scopes.lookup(root, earlier.hoist.before) &&
                        !this.isInFunctionDeclaration(before, parentOf(earlier.hoist.before)!))),
        );
        if (same) {
            return same.name;
        }
        // A name may serve again in a block that neither holds nor is held by the one where it is used.
        const overlaps = (name: string): boolean =>
            this.hoisted.some(
                (earlier) =>
                    earlier.name === name &&
                    (contains(parentOf(earlier.hoist.before)!, before) ||
                        contains(parentOf(before)!, earlier.hoist.before)),
            );
        const shared = this.splicer.freshName(hoist.name, true);
        let name = shared;
        for (let n = 2; overlaps(name); n++) {
            name = this.splicer.freshName(`${hoist.name} ${n}`, true);
        }
        this.hoisted.push({ hoist, code, name });
        this.statements.push(() => this.splicer.insertBefore(before, `const ${name} = ${code}`));
        return name;
    }

    /** A function declaration can run before the statements above it. */
    private isInFunctionDeclaration(node: t.Node, within: t.Node): boolean {
        const parent = parentOf(node);
        return (
            !!parent &&
            parent !== within &&
            (parent.type === 'FunctionDeclaration' || this.isInFunctionDeclaration(parent, within))
        );
    }

    private code(lookup: Lookup): string {
        return lookup.map((part) => (typeof part === 'string' ? part : this.splicer.style.quote(part.quote))).join('');
    }

    private mark(mark: Mark, anchors: Set<number>): void {
        const { comments, text } = this.module;
        const anchor = comments.anchorOf(mark.node).start!;
        if (anchors.has(anchor) || comments.markerOn(mark.node)) {
            return;
        }
        anchors.add(anchor);
        // A directive applies to the very next line, so the marker goes above it.
        const above = comments.before(anchor);
        const others = above.findIndex(({ value }) => !/-next-line|@ts-(?:expect-error|ignore)|-ignore\b/.test(value));
        const offset = above.slice(0, others < 0 ? undefined : others).at(-1)?.start ?? anchor;
        const comment = `${MARKER}: ${explain(mark).message}`;
        this.splicer.insert(
            offset,
            startsLine(text, offset) ? `// ${comment}${this.splicer.style.breakAt(offset)}` : `/* ${comment} */ `,
        );
    }
}
