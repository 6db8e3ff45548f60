import fs from 'node:fs';
import path from 'node:path';

import { ROOT } from './programs.js';
import { type Flavor, projectDir } from './projects.js';
import { evaluateWarm } from './thread.js';

const RUN = `
    const { pathToFileURL } = require('node:url');
    const useBigInt = !!new arrow.DateDay().useBigInt;
    const errors = {}, finished = Symbol();
    process.exit = (code) => { throw code ? new Error('It exited with ' + code) : finished; };
    for (const [name, file] of input) {
        let timer;
        const patience = new Promise((_, reject) => { timer = setTimeout(() => reject(new Error('It did not end.')), 30_000); });
        errors[name] = await Promise.race([import(pathToFileURL(file)), patience])
            .then(() => null, (error) => error === finished ? null : String(error.stack));
        clearTimeout(timer);
        arrow.setCheckedWrites?.(true);
        arrow.setDefaultUseBigInt?.(useBigInt);
    }
    return errors;`;

export const programsIn = (folder: string): string[] => fs.readdirSync(folder).filter((name) => name.endsWith('.mjs'));

/** Runs the programs of a folder in an installed project, all in one thread, and gives the error of each, or null. */
export function runEach(flavor: Flavor, folder: string): Record<string, string | null> {
    const directory = fs.mkdtempSync(path.join(projectDir(flavor), 'programs-'));
    try {
        fs.cpSync(folder, directory, { recursive: true });
        fs.mkdirSync(path.join(directory, 'node_modules'));
        fs.symlinkSync(path.join(ROOT, 'node_modules', 'apache-arrow-18'), path.join(directory, 'node_modules', 'apache-arrow-18'), 'junction');
        return evaluateWarm(flavor, RUN, programsIn(folder).map((name) => [name, path.join(directory, name)]));
    } finally {
        fs.rmSync(directory, { recursive: true });
    }
}
