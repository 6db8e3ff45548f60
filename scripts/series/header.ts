export interface Trailer {
    key: string;
    value: string;
}

/** What a patch says about itself: a commit message, in its three parts. */
export interface Header {
    title: string;
    body: string;
    trailers: Trailer[];
}

/** The trailers that only this project reads. */
export const PRIVATE_TRAILERS = [
    'Patch', 'Formerly', 'Requires', 'Dependency', 'Upstream-Issue', 'Closes-Issue', 'Upstream-Merged', 'Major',
] as const;
export type PrivateTrailer = typeof PRIVATE_TRAILERS[number];

// Other keys need a hyphen (Signed-off-by), so that a last line such as "Note: ..." stays prose.
const TRAILER = new RegExp(`^(${PRIVATE_TRAILERS.join('|')}|[a-z]+(?:-[a-z]+)+):[ \\t]*(\\S.*)$`, 'i');

// Where other text follows a line, only its value tells one of our trailers from a sentence that starts with the word.
const VALUE = /^(?:[^\s,/]+\/[^\s,/]*[^\s,/.](?:[\s,]+|$))+$|^\S*[^\s.,:!?]$/;

export function parseHeader(message: string): Header {
    const [title, ...lines] = message.trim().split('\n').map((line) => line.trimEnd());
    const lastProse = lines.findLastIndex((line) => line !== '' && !TRAILER.test(line));
    const body: string[] = [];
    const trailers: Trailer[] = [];
    let fenced = false;
    for (const [index, line] of lines.entries()) {
        const [, key, value] = TRAILER.exec(line) ?? [];
        const known = PRIVATE_TRAILERS.find((name) => name.toLowerCase() === key?.toLowerCase());
        fenced = fenced !== line.startsWith('```');
        if (key && (index > lastProse || (known && !fenced && VALUE.test(value)))) {
            trailers.push({ key: known ?? key, value });
        } else if (line !== '' || body.at(-1) !== '' || lines[index - 1] === '') {
            body.push(line);
        }
    }
    return { title, body: body.join('\n').replace(/^\n+|\n+$/g, ''), trailers };
}

export function formatHeader({ title, body, trailers }: Header): string {
    const trailerBlock = trailers.map(({ key, value }) => `${key}: ${value}`).join('\n');
    return `${[title, body, trailerBlock].filter(Boolean).join('\n\n')}\n`;
}

export function trailerValues(header: Header, key: PrivateTrailer): string[] {
    return header.trailers.filter((trailer) => trailer.key === key).map((trailer) => trailer.value);
}

export function withoutTrailers(header: Header, keys: readonly string[]): Header {
    return { ...header, trailers: header.trailers.filter(({ key }) => !keys.includes(key)) };
}
