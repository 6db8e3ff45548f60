// Runs each program that is named, one after another, and prints what each has logged as JSON.
// Arguments: the events file, test/support/duckdb.cjs, and the programs.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { format } from 'node:util';

const require = createRequire(import.meta.url);
const [, , , duckdb, ...programs] = process.argv;
const arrow = require.resolve('apache-arrow');
const outcomes = [];
let unawaited = [];
globalThis.connectToDuckDB = () => {
    unawaited.push(require(duckdb).connect(require));
    return unawaited.at(-1);
};
process.on('unhandledRejection', (error) => console.log(`threw ${error}`));

for (const program of programs) {
    const lines = [];
    const real = require.cache[arrow];
    console.log = (...args) => lines.push(format(...args));
    await import(pathToFileURL(program)).catch((error) => console.log(`threw ${error}`));
    // A CommonJS program cannot await what it starts.
    await Promise.all(unawaited);
    unawaited = [];
    await new Promise((resolve) => setTimeout(resolve));
    while (process.getActiveResourcesInfo().some((name) => /Req|Timeout|Immediate/.test(name))) {
        await new Promise((resolve) => process.nextTick(() => setImmediate(resolve)));
    }
    if (require.cache[arrow]?.exports.Table === undefined) {
        delete require.cache[arrow];
        Object.assign(require.cache, real && { [arrow]: real });
    }
    outcomes.push(lines.join('\n'));
}
process.stdout.write(JSON.stringify(outcomes), () => process.exit());
