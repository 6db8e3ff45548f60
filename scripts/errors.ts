/** A failure that the user can act on. The command prints its message, and no stack trace. */
export class UserError extends Error {
    public override readonly name: string = 'UserError';
}

/** The `code` of a Node system error, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
    const code = (error as { code?: unknown } | null | undefined)?.code;
    return typeof code === 'string' ? code : undefined;
}

/** Sets items under a message, one to a line. */
export function indented(items: readonly string[]): string {
    return items.map((item) => `\n  ${item.replaceAll('\n', '\n  ')}`).join('');
}
