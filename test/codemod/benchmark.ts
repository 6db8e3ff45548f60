// Times the command against jscodeshift running a transform that only parses, on generated trees.
// Run it with `npm run bench:codemod`.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

import { ROOT, succeed } from '../support/programs.js';

const TREES = [
    { files: 500, every: 10, linked: false },
    { files: 5000, every: 10, linked: false },
    { files: 5000, every: 1, linked: false },
    { files: 500, every: 10, linked: true },
    { files: 5000, every: 10, linked: true },
];

const PLAIN = (n: number) => `
import { total } from './file${n - (n % 10)}.js';

export interface Order${n} { id: number; lines: { price: number; count: number }[] }

export class Basket${n} {
    private readonly orders = new Map<number, Order${n}>();

    add(order: Order${n}): void {
        this.orders.set(order.id, order);
    }

    summary(id: number): string {
        const lines = this.orders.get(id)?.lines ?? [];
        return lines.map((line) => \`\${line.count} x \${total([line.price, ${n}])}\`).join(', ');
    }
}
`;

const WITH_ARROW = (n: number) => `
import { tableFromIPC } from 'apache-arrow';
import { load } from '../shared.js';

export const total = (prices: number[]): number => prices.reduce((sum, price) => sum + price, ${n});

export function dates${n}(bytes: Uint8Array): Date[] {
    const table = tableFromIPC(bytes);
    const first = new Date(table.getChild('first')!.get(0));
    return [first, ...table.toArray().map((row) => new Date(row.at))];
}

export function json${n}(bytes: Uint8Array): string {
    return JSON.stringify(load(bytes).toArray());
}
`;

const SHARED = `import { tableFromIPC } from 'apache-arrow';\nexport const load = (bytes: Uint8Array) => tableFromIPC(bytes);\n`;

/** A tree in which one file in `every` reads timestamps. If `linked`, imports join all of its files into one set. */
function makeTree(directory: string, files: number, every: number, linked: boolean) {
    fs.mkdirSync(directory);
    fs.writeFileSync(path.join(directory, 'shared.ts'), SHARED);
    for (let n = 0; n < files - 1; n++) {
        const folder = path.join(directory, `part${Math.floor(n / 100)}`);
        fs.mkdirSync(folder, { recursive: true });
        const text = n % every === 0 ? WITH_ARROW(n) : PLAIN(n);
        const alone = text.replace(/^import .* '\..*\n/m, '').replace('load(', 'tableFromIPC(');
        fs.writeFileSync(path.join(folder, `file${n}.ts`), linked ? text : alone);
    }
}

function seconds(args: string[], cwd: string) {
    const start = performance.now();
    succeed(process.execPath, args, { cwd });
    return (performance.now() - start) / 1000;
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'codemod-benchmark-'));
try {
    const parseOnly = path.join(scratch, 'parse-only.js');
    fs.writeFileSync(parseOnly, 'module.exports = (file, api) => { api.jscodeshift(file.source); };');
    const jscodeshift = [
        path.join(ROOT, 'node_modules/jscodeshift/bin/jscodeshift.js'),
        '-s',
        '--parser=ts',
        '--extensions=ts',
        '-t',
        parseOnly,
        '.',
    ];
    const codemod = [path.join(ROOT, 'dist/scripts/cli.js'), 'codemod', '.'];
    console.table(
        TREES.map(({ files, every, linked }) => {
            const tree = path.join(scratch, `${files}-${every}-${linked}`);
            makeTree(tree, files, every, linked);
            const [parsing, migrating] = [seconds(jscodeshift, tree), seconds(codemod, tree)];
            return {
                files,
                changed: files / every,
                linked,
                parsing: parsing.toFixed(1),
                codemod: migrating.toFixed(1),
                ratio: (migrating / parsing).toFixed(2),
            };
        }),
    );
} finally {
    fs.rmSync(scratch, { recursive: true });
}
