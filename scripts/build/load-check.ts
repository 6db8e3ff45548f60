import { UserError } from '../errors.js';
import { type Files, replaceFiles } from '../system/files.js';
import { run } from '../system/process.js';

const ENTRIES = { 'CommonJS': './Arrow.node.js', 'an ES module': './Arrow.node.mjs' };
const LOAD = `import(process.argv[1]).then(() => process.exit(), (error) => {
    console.log(String(error));
    process.exit(1);
})`;

/** Loads the library in both formats. Arrow's modules import each other in cycles, and a wrong order shows only now. */
export async function requireLoadable(directory: string, modules: Files): Promise<void> {
    replaceFiles(directory, new Map([...modules].filter(([file]) => /\.m?js$/.test(file))));
    for (const [format, entry] of Object.entries(ENTRIES)) {
        const { ok, stdout, stderr } = await run(process.execPath, ['-e', LOAD, entry], { cwd: directory });
        if (!ok) {
            const reason = stdout.toString().trim() || stderr.trim();
            throw new UserError(`The patched library throws as it loads as ${format}: ${reason}`);
        }
    }
}
