import type { Header } from './header.js';

const BLOCK = /(?:^|\n+)Fails on stock:\n+((?:(?: {4}.*)?(?:\n|$))+)/;

/** The body of a header without its program, and that program: the indented block under "Fails on stock:". */
export function splitReproduction({ body }: Header): { reason: string; program?: string } {
    const program = BLOCK.exec(body)?.[1].replace(/^ {4}/gm, '').trim();
    return program ? { reason: body.replace(BLOCK, '\n\n').trim(), program } : { reason: body };
}
