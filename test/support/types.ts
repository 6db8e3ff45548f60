import fs from 'node:fs';
import path from 'node:path';

import { attempt } from './programs.js';

/** Declares `expectType<Expected>()(value)`, which compiles only if the value has exactly that type. */
export const EXPECT_TYPE = `
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2) ? true : false;
    declare function expectType<Expected>(): <Actual>(value: Actual, ...mismatch: Same<Actual, Expected> extends true ? [] : [never]) => void;
`;

/** What tsc reports on strict consumers of the package in `project`, each as an ES module and as CommonJS. */
export function typeErrors(project: string, ...sources: string[]) {
    const cwd = fs.mkdtempSync(path.join(project, 'consumer-'));
    try {
        const compilerOptions = { module: 'node16', target: 'es2022', types: ['node'], strict: true, noEmit: true, skipLibCheck: true };
        fs.writeFileSync(path.join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
        sources.forEach((source, index) => ['mts', 'cts'].forEach((extension) => {
            fs.writeFileSync(path.join(cwd, `consumer-${index}.${extension}`), source);
        }));
        const { status, stdout } = attempt(process.execPath, [require.resolve('typescript/bin/tsc')], { cwd });
        return { status, stdout };
    } finally {
        fs.rmSync(cwd, { recursive: true });
    }
}
