import fs from 'node:fs';
import path from 'node:path';

import { evaluate, projectDir } from '../support/projects.js';

function failing(flavor, programs) {
    return evaluate(flavor, `
        const { Worker } = require('node:worker_threads');
        const failed = [];
        for (const program of input) {
            const worker = new Worker(program, { eval: true }).on('error', () => failed.push(program));
            await new Promise((resolve) => worker.on('exit', resolve));
        }
        return failed;`, programs);
}

// Upstream's modules import each other in circles, so a new import can break one that a program loads first.
test('a deep import that works as the first import on stock does so here', () => {
    const programs = fs.readdirSync(path.join(projectDir('stock'), 'node_modules', 'apache-arrow', 'src'), { recursive: true, encoding: 'utf8' })
        .filter((file) => file.endsWith('.ts') && !/^(fb|bin)\W/.test(file))
        .map((file) => `apache-arrow/${file.slice(0, -3).replaceAll(path.sep, '/')}`)
        .flatMap((id) => [`require('${id}')`, `import('${id}')`]);
    const failed = failing('22', programs);

    expect(failed.length).toBeLessThan(programs.length / 4);
    expect(failed).toEqual(failing('stock', failed));
});
