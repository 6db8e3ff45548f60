import path from 'node:path';

import { attempt, succeed } from '../support/programs.js';

const INSTALL = 'Get both with `micromamba create -y -p DIR -c conda-forge python pyarrow polars`, and set PYTHON to DIR/bin/python.';
const FIND_MISSING = 'import importlib.util as u; print(" and ".join(name for name in ("pyarrow", "polars") if not u.find_spec(name)))';

let found: string | undefined;

/** The Python of `PYTHON`, or else of the `PATH`, which must have pyarrow and polars. */
function findPython(): string {
    const problems = [];
    for (const candidate of process.env.PYTHON ? [process.env.PYTHON] : ['python3', 'python']) {
        try {
            const { status, stdout } = attempt(candidate, ['-c', FIND_MISSING]);
            if (status === 0 && !stdout.trim()) {
                return candidate;
            }
            problems.push(status === 0 ? `${candidate} lacks ${stdout.trim()}` : `${candidate} is no Python 3`);
        } catch {
            problems.push(`${candidate} was not found`);
        }
    }
    throw new Error(`These tests need pyarrow and polars, but ${problems.join(', and ')}. ${INSTALL}`);
}

/** Runs a script of this folder, and parses the JSON that it prints. */
export function python(script: string, ...args: string[]) {
    return JSON.parse(succeed(found ??= findPython(), ['-B', path.join(__dirname, script), ...args]));
}
