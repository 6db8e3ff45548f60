import { isMap, isScalar, type Pair, type ParsedNode, parseDocument, type YAMLMap } from 'yaml';

import { UserError } from '../errors.js';

/** The way to a value: `['pnpm', 'overrides', 'apache-arrow']`. */
export type Keys = readonly string[];

type Entry = Pair<ParsedNode, ParsedNode | null>;
type Mapping = YAMLMap.Parsed;

interface Parsed {
    text: string;
    contents: ParsedNode | null;
    value: unknown;
}

/**
 * A package.json or a YAML file, edited by splicing its text, so that no byte outside an edit changes. JSON is YAML
 * in flow style, and one parser serves for both.
 */
export class Document {
    private readonly eol: string;
    /** One level of indentation. */
    private readonly step: string;
    private parsed: Parsed | undefined;

    public constructor(private readonly file: string, public text: string) {
        this.eol = text.includes('\r\n') ? '\r\n' : '\n';
        this.step = /^[ \t]+(?=[^\s#])/m.exec(text)?.[0] ?? '  ';
    }

    public get(keys: Keys): unknown {
        return keys.reduce((value, key) => Object(value)[key], this.parse().value) ?? undefined;
    }

    public has(keys: Keys): boolean {
        return this.follow(keys).length === keys.length;
    }

    public set(keys: Keys, value: string): void {
        if (this.get(keys) === value) {
            return;
        }
        const entries = this.follow(keys);
        const last = entries.at(-1);
        const node = last ? last.value : this.parse().contents;
        const missing = keys.slice(entries.length);
        if (missing.length === 0 && node) {
            const inQuotes = isScalar(node) && node.type === 'QUOTE_SINGLE' ? `'${value}'` : JSON.stringify(value);
            this.splice(node.range[0], node.range[1], isScalar(node) && node.type === 'PLAIN' ? plain(value) : inQuotes);
        } else if (isMap(node) && node.flow) {
            this.addToFlow(node as Mapping, missing, value);
        } else if (isMap(node) || !node || (isScalar(node) && node.source === '')) {
            this.addToBlock(last, isMap(node) ? node as Mapping : undefined, missing, value);
        }
        if (this.get(keys) !== value) {
            throw new UserError(`Cannot set ${keys.join('.')} in ${this.file}: what is there has an unexpected form.`);
        }
    }

    public remove(keys: Keys): void {
        const entries = this.follow(keys);
        if (entries.length < keys.length) {
            return;
        }
        const entry = entries[entries.length - 1];
        const { flow, items, range } = (entries.at(-2)?.value ?? this.parse().contents) as Mapping;
        const index = items.findIndex(({ key }) => key.range[0] === entry.key.range[0]);
        if (!flow) {
            const [start, end] = [this.lineStart(entry.key.range[0]), this.lineEnd(endOf(entry))];
            // The last line of a file may have no line break of its own.
            const from = end === this.text.length && start > 0 ? start - this.eol.length : start;
            this.splice(from, end + this.eol.length, '');
        } else if (items.length === 1) {
            this.splice(range[0], range[1], '{}');
        } else if (index > 0) {
            this.splice(endOf(items[index - 1]), endOf(entry), '');
        } else {
            this.splice(entry.key.range[0], items[1].key.range[0], '');
        }
    }

    private parse(): Parsed {
        if (this.parsed?.text !== this.text) {
            try {
                const document = parseDocument<ParsedNode>(this.text, { uniqueKeys: false });
                if (document.errors.length > 0) {
                    throw document.errors[0];
                }
                this.parsed = { text: this.text, contents: document.contents, value: document.toJS() };
            } catch (error) {
                throw new UserError(`Cannot read ${this.file}: ${(error as Error).message.split('\n')[0].replace(/:$/, '')}.`);
            }
        }
        return this.parsed;
    }

    /** The entries along `keys`, as far as they exist. */
    private follow(keys: Keys): Entry[] {
        const entries: Entry[] = [];
        let node = this.parse().contents;
        for (const name of keys) {
            const entry = isMap(node) ? (node as Mapping).items.findLast(({ key }) => String(key) === name) : undefined;
            if (!entry) {
                break;
            }
            entries.push(entry);
            node = entry.value;
        }
        return entries;
    }

    private addToFlow({ items, range }: Mapping, keys: Keys, value: string): void {
        const outer = this.indentAt(range[0]);
        const onOneLine = !(items.length > 0 ? this.text.slice(range[0], items[0].key.range[0]) : this.text.trim()).includes('\n');
        const indent = items.length > 0 ? this.indentAt(items[0].key.range[0]) : outer + this.step;
        const breakTo = (margin: string): string => onOneLine ? ' ' : this.eol + margin;
        const write = ([key, ...below]: Keys, margin: string): string => `${JSON.stringify(key)}: ${below.length > 0
            ? `{${breakTo(margin + this.step)}${write(below, margin + this.step)}${breakTo(margin)}}`
            : JSON.stringify(value)}`;
        const entry = write(keys, indent);
        // Package managers keep dependencies sorted, and would move one that is not.
        const names = items.map(({ key }) => String(key));
        const sorted = keys.length === 1 && names.every((name, index) => index === 0 || precedes(names[index - 1], name));
        const next = sorted ? names.findIndex((name) => precedes(keys[0], name)) : -1;
        const previous = items[(next < 0 ? items.length : next) - 1];
        if (items.length === 0) {
            this.splice(range[0], range[1], `{${breakTo(indent)}${entry}${breakTo(outer)}}`);
        } else if (previous) {
            this.splice(endOf(previous), endOf(previous), `,${breakTo(indent)}${entry}`);
        } else {
            this.splice(items[0].key.range[0], items[0].key.range[0], `${entry},${breakTo(indent)}`);
        }
    }

    /** Adds lines under `parent`, which may have no entries yet, or at the end of the file. */
    private addToBlock(parent: Entry | undefined, mapping: Mapping | undefined, keys: Keys, value: string): void {
        const indent = mapping ? this.indentAt(mapping.range[0]) : parent ? this.indentAt(parent.key.range[0]) + this.step : '';
        const lines = `${keys.map((key, depth) => `${indent}${this.step.repeat(depth)}${key}:`).join(this.eol)} ${plain(value)}`;
        if (this.text === '') {
            this.text = lines + this.eol;
        } else {
            const end = this.lineEnd(parent ? endOf(mapping?.items.at(-1) ?? parent) : this.text.length);
            this.splice(end, end, this.eol + lines);
        }
    }

    private lineStart(offset: number): number {
        return this.text.lastIndexOf('\n', offset) + 1;
    }

    /** The end of the line that has the character before `offset`, less its line break. */
    private lineEnd(offset: number): number {
        const newline = this.text.indexOf('\n', offset - 1);
        return newline < 0 ? this.text.length : newline - (this.text[newline - 1] === '\r' ? 1 : 0);
    }

    private indentAt(offset: number): string {
        return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), offset))?.[0] ?? '';
    }

    private splice(start: number, end: number, replacement: string): void {
        this.text = this.text.slice(0, start) + replacement + this.text.slice(end);
    }
}

function endOf({ key, value }: Entry): number {
    return (value && value.range[1] > value.range[0] ? value : key).range[1];
}

function precedes(a: string, b: string): boolean {
    return a.localeCompare(b, 'en') < 0;
}

/** A YAML string, in quotes only if it needs them. */
function plain(value: string): string {
    return /^(?:[a-z$^~]|\d+\.\d+\.)[\w$^~@:/.+-]*$/i.test(value) ? value : JSON.stringify(value);
}
