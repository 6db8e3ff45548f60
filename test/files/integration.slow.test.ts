import fs from 'node:fs';
import path from 'node:path';

import { ROOT } from '../support/programs.js';
import { MAJORS } from '../support/projects.js';
import { report } from './programs.js';

// From apache/arrow-testing, data/arrow-ipc-stream/integration. They are not ours to commit.
const directory = path.join(ROOT, '..', 'shared', 'arrow-testing');

(fs.existsSync(directory) ? describe : describe.skip)("Arrow's integration cases", () => {
    test.each(MAJORS)('agree from stream, file and JSON, and through each writer, on %s', (major) => {
        const cases = fs.readdirSync(directory, { recursive: true, encoding: 'utf8' })
            .filter((file) => file.endsWith('.stream'))
            .map((file) => path.join(directory, file.slice(0, -'.stream'.length)));

        expect(cases).toHaveLength(91);
        expect(report(major, 'files/programs/integration-case.mjs', ...cases)).toEqual(Object.fromEntries(cases.map((name) => [name, []])));
    });
});
