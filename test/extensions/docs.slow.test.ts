import fs from 'node:fs';
import path from 'node:path';

import { transformSync } from 'esbuild';

import { ROOT } from '../support/programs.js';
import { DUCKDB, MAJORS, projectDir, runNode } from '../support/projects.js';
import { typeErrors } from '../support/types.js';

const page = fs.readFileSync(path.join(ROOT, 'docs', 'extensions.md'), 'utf8');
const examples = [...page.matchAll(/^```(js|ts)\r?\n(.*?)^```/gms)].map(({ 1: language, 2: code, index }) => ({
    heading: page.slice(0, index).match(/^#+ .*/gm)!.at(-1),
    language,
    code,
}));

const RESULT = /^(.*); \/\/ => (.*)$/gm;
const DATABASE = `
    import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const db = await require(${JSON.stringify(DUCKDB)}).instantiate(require);
`;

describe.each(MAJORS)('docs/extensions.md on the %s tarball', (major) => {
    test.each(examples)('the example under "$heading" gives the results that it shows', ({ code }) => {
        const checked = code.replace(RESULT, 'assert.deepEqual($1, $2); console.log("checked");');
        const source = `import assert from 'node:assert/strict';${code.includes('db.open') ? DATABASE : ''}${checked}`;
        const output = runNode(major, transformSync(source, { loader: 'ts' }).code);

        expect(output.match(/checked/g)).toHaveLength(code.split('// =>').length - 1);
    });

    test('the TypeScript examples compile', () => {
        const typed = examples.filter(({ language }) => language === 'ts').map(({ code }) => code);
        expect(typeErrors(projectDir(major), ...typed)).toEqual({ status: 0, stdout: '' });
    });
});
