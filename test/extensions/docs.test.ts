import fs from 'node:fs';
import path from 'node:path';

import { transformSync } from 'esbuild';

import { ROOT } from '../support/programs.js';
import { MAJORS, projectDir, runNode } from '../support/projects.js';
import { importFile, typeErrors } from './setup.js';

const page = fs.readFileSync(path.join(ROOT, 'docs', 'extensions.md'), 'utf8');
const examples = [...page.matchAll(/^```(js|ts)\r?\n(.*?)^```/gms)].map(({ 1: language, 2: code, index }) => ({
    heading: page.slice(0, index).match(/^#+ .*/gm)!.at(-1),
    language,
    code,
}));

const RESULT = /^(.*); \/\/ => (.*)$/gm;
const DATABASE = `
    import { createRequire } from 'node:module';
    const db = await (${importFile(path.join(__dirname, 'programs', 'duckdb.mjs'))}).instantiate(createRequire(import.meta.url));
`;

describe.each(MAJORS)('docs/extensions.md on the %s tarball', (major) => {
    test.each(examples)('the example under "$heading" gives the results that it shows', ({ code }) => {
        const checked = code.replace(RESULT, 'assert.deepEqual($1, $2); console.log("checked");');
        const source = `import assert from 'node:assert/strict';${code.includes('db.open') ? DATABASE : ''}${checked}`;
        const output = runNode(major, transformSync(source, { loader: 'ts' }).code);

        expect(output.match(/checked/g)).toHaveLength(code.split('// =>').length - 1);
    });

    test.each(examples.filter(({ language }) => language === 'ts'))('the example under "$heading" compiles', ({ code }) => {
        expect(typeErrors(projectDir(major), code)).toEqual({ status: 0, stdout: '' });
    });
});
