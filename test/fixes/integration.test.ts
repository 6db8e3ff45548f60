import fs from 'node:fs';
import path from 'node:path';

import { ROOT } from '../support/programs.js';
import { MAJORS } from '../support/projects.js';
import { run } from './programs.js';

const directory = path.join(ROOT, '..', 'shared', 'arrow-testing', 'cpp-21.0.0');
// Arrow JS has neither type.
const unreadable = ['generated_list_view', 'generated_run_end_encoded'];

(fs.existsSync(directory) ? describe : describe.skip)("Arrow's integration cases", () => {
    test.each(MAJORS)('agree from stream, file and JSON, and through each writer, on %s', (major) => {
        const cases = fs.readdirSync(directory)
            .filter((file) => file.endsWith('.stream'))
            .map((file) => path.basename(file, '.stream'))
            .filter((name) => !unreadable.includes(name));
        const output = run(major, 'programs/integration-case.mjs', ...cases.map((name) => path.join(directory, name)));

        expect(cases).toHaveLength(30);
        expect(JSON.parse(output)).toEqual(Object.fromEntries(cases.map((name) => [name, []])));
    });
});
