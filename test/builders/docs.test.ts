import fs from 'node:fs';
import path from 'node:path';

import { ROOT } from '../support/programs.js';
import { MAJORS, runNode } from '../support/projects.js';

const page = fs.readFileSync(path.join(ROOT, 'docs', 'builders.md'), 'utf8');
const examples = [...page.matchAll(/^```js\r?\n(.*?)^```/gms)].map(([, code], i) => [i + 1, code] as const);

describe.each(MAJORS)('docs/builders.md on the %s tarball', (major) => {
    test.each(examples)('example %i gives the results that it shows', (_, code) => {
        const checked = code.replace(/^(.*); \/\/ => (.*)$/gm, 'assert.deepEqual($1, $2); console.log("checked");');
        const output = runNode(major, `import assert from 'node:assert/strict';\n${checked}`);

        expect(output.match(/checked/g)).toHaveLength(code.split('// =>').length - 1);
    });
});
