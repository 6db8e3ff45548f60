/** A stretch of a file that is code: the whole of a script, or one `<script>` of a component. */
export interface ScriptBlock {
    readonly start: number;
    readonly end: number;
    /** The `lang` attribute, or the file's extension. */
    readonly language: string;
    /** Svelte's module script, whose imports the instance script sees but not the reverse. */
    readonly shared: boolean;
}

const COMMENT_OR_SCRIPT = /<!--[\s\S]*?-->|(<script(?=[\s>])(?:"[^"]*"|'[^']*'|[^"'>])*>)/gi;
const SCRIPT_TYPE = /^(?:module|(?:text|application)\/(?:java|type)script|ts)$/i;

function attribute(tag: string, name: string): string | undefined {
    return new RegExp(String.raw`\s${name}\s*=\s*["']?([^"'\s>]*)`, 'i').exec(tag)?.[1];
}

/** The script blocks of a Vue or Svelte component. */
export function componentBlocks(text: string): ScriptBlock[] {
    const blocks: ScriptBlock[] = [];
    const opening = new RegExp(COMMENT_OR_SCRIPT);
    for (let match = opening.exec(text); match; match = opening.exec(text)) {
        const tag = match[1];
        if (!tag || tag.endsWith('/>')) {
            continue;
        }
        const start = opening.lastIndex;
        const length = text.slice(start).search(/<\/script\s*>/i);
        const end = length < 0 ? text.length : start + length;
        opening.lastIndex = end;
        const language = attribute(tag, 'lang')?.replace('typescript', 'ts') ?? 'js';
        if (SCRIPT_TYPE.test(attribute(tag, 'type') ?? 'module') && /^[jt]sx?$/.test(language)) {
            blocks.push({ start, end, language, shared: /[\s"']module\b/.test(tag) });
        }
    }
    return blocks;
}

/** The text with everything outside the blocks blanked, so that offsets and lines stay those of the file. */
export function codeOf(text: string, blocks: readonly ScriptBlock[]): string {
    let code = '';
    for (const { start, end } of blocks) {
        // The semicolon ends the last statement of the block before.
        const gap = text.slice(code.length, start).replace(/[^\r\n]/g, ' ');
        code += (code ? gap.replace(/ $/, ';') : gap) + text.slice(start, end);
    }
    return code;
}

/** What surrounds the blocks: the template, which can read any top-level name. */
export function markupOf(text: string, blocks: readonly ScriptBlock[]): string {
    return [0, ...blocks.map(({ end }) => end)]
        .map((from, i) => text.slice(from, blocks[i]?.start))
        .join(' ')
        .replace(/<style[\s>][\s\S]*?<\/style>|<!--[\s\S]*?-->|<\/?[a-z][\w-]*/g, ' ');
}
