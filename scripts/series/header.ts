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
    'Patch', 'Formerly', 'Requires', 'Dependency', 'Upstream-Issue', 'Closes-Issue', 'Major',
] as const;
export type PrivateTrailer = typeof PRIVATE_TRAILERS[number];

// Other keys need a hyphen (Signed-off-by), so that a last line such as "Note: ..." stays prose.
const TRAILER = new RegExp(`^(${PRIVATE_TRAILERS.join('|')}|[a-z]+(?:-[a-z]+)+):[ \\t]*(\\S.*)$`, 'i');

export function parseHeader(message: string): Header {
    const lines = message.trim().split('\n').map((line) => line.trimEnd());
    const title = lines.shift() ?? '';
    const trailers: Trailer[] = [];
    while (lines.length > 0) {
        const line = lines[lines.length - 1];
        const match = TRAILER.exec(line);
        if (match) {
            const known = PRIVATE_TRAILERS.find((key) => key.toLowerCase() === match[1].toLowerCase());
            trailers.unshift({ key: known ?? match[1], value: match[2] });
        } else if (line !== '') {
            break;
        }
        lines.pop();
    }
    return { title, body: lines.join('\n').replace(/^\n+/, ''), trailers };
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
