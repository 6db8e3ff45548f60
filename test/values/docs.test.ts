import fs from 'node:fs';
import path from 'node:path';

import { ROOT } from '../support/programs.js';
import { MAJORS, runNode } from '../support/projects.js';

const page = fs.readFileSync(path.join(ROOT, 'docs', 'values.md'), 'utf8').replaceAll('\r', '');
const blocks = (language: string) => [...page.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code).join('');

test.each(MAJORS)('docs/values.md gives the results that it shows, on the %s tarball', (major) => {
    const code = blocks('js').replace(/^(.*); \/\/ => (.*)$/gm, 'assert.deepEqual($1, $2); checked++;');
    const output = runNode(major, `import assert from 'node:assert/strict';\nlet checked = 0;\n${code}console.log(table);\nconsole.log(checked);`);

    expect(output).toBe(`${blocks('text')}${page.split('// =>').length - 1}\n`);
});
