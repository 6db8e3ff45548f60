import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';

import { Project } from '../../scripts/project.js';
import { splitReproduction } from '../../scripts/series/reproduction.js';
import { readSeries } from '../../scripts/series/series.js';
import { ROOT } from '../support/programs.js';
import { type Flavor, projectDir } from '../support/projects.js';

const series = readSeries(new Project(ROOT).patchesDirectory)
    .map(({ name, header }) => ({ name, header, program: splitReproduction(header).program }));

/** How a program ends. A thread costs less than a process. */
async function outcome(flavor: Flavor, program: string): Promise<string> {
    const folder = fs.mkdtempSync(path.join(projectDir(flavor), 'reproduction-'));
    try {
        fs.writeFileSync(path.join(folder, 'repro.mjs'), program);
        const [status] = await once(new Worker(path.join(folder, 'repro.mjs'), { stdout: true, stderr: true }), 'exit');
        return status === 0 ? 'passes' : `fails with the status ${status}`;
    } catch (error) {
        return `fails: ${error}`;
    } finally {
        fs.rmSync(folder, { recursive: true });
    }
}

test('every fix for which upstream has no issue has a program that fails on stock', () => {
    const needing = series.filter(({ header }) => header.title.startsWith('fix') && !header.trailers.some(({ key }) => key.startsWith('Upstream-')));
    expect(needing.filter(({ program }) => !program).map(({ name }) => name)).toEqual([]);
});

test.each(series.filter(({ program }) => program))('the program of $name fails on stock, and passes on 21', async ({ program }) => {
    expect(await Promise.all([outcome('stock', program), outcome('21', program)])).toEqual([expect.stringMatching(/^fails/), 'passes']);
});
