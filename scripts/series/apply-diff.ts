import { indented, UserError } from '../errors.js';
import type { Git } from '../system/git.js';

// What `git diff --no-prefix` and `diff -u` write: src/vector.ts, where git expects a/src/vector.ts.
const WITHOUT_PREFIX = /^(?:diff --git|--- .*\n\+\+\+) "?(?:src|test)\//m;

/** Applies a diff to the index, and returns the resulting tree. `label` names the diff in an error. */
export async function applyDiff(git: Git, label: string, diff: Buffer): Promise<string> {
    const strip = WITHOUT_PREFIX.test(diff.toString('latin1')) ? '-p0' : '-p1';
    const { ok, stderr } = await git.attempt(['apply', '--cached', '--whitespace=nowarn', strip], { input: diff });
    if (!ok) {
        throw new UserError(`${label} does not apply:${indented(describeFailure(diff.toString(), stderr))}`);
    }
    return git.text(['write-tree']);
}

function describeFailure(diff: string, stderr: string): string[] {
    const errors = stderr.split('\n').filter(Boolean).map((line) => line.replace(/^(error|fatal): /, ''));
    const hunks = listHunks(diff);
    return errors.filter((error) => !error.endsWith(': patch does not apply')).map((error) => {
        const failed = /^patch failed: (.*):(\d+)$/.exec(error);
        const corrupt = /^corrupt patch at (?:line |.*:)(\d+)$/.exec(error);
        const hunk = corrupt
            ? hunks.findLast(({ diffLine }) => diffLine < Number(corrupt[1]))
            : failed && hunks.find(({ file, start }) => file === failed[1] && start === Number(failed[2]));
        if (hunk) {
            const problem = corrupt ? 'is malformed' : 'does not match the file';
            return `${hunk.file}: hunk ${hunk.number} (${hunk.range}) ${problem}`;
        }
        return error.replace('does not exist in index', 'there is no such file').replace(' in index', '');
    });
}

interface Hunk {
    file: string;
    /** Its place among the hunks of the file, from 1. */
    number: number;
    range: string;
    /** The first line that it covers in the old file. */
    start: number;
    diffLine: number;
}

function listHunks(diff: string): Hunk[] {
    const hunks: Hunk[] = [];
    const lines = diff.split('\n');
    let file = '';
    let number = 0;
    for (const [index, line] of lines.entries()) {
        if (line.startsWith('--- ') && lines[index + 1]?.startsWith('+++ ')) {
            const named = line.startsWith('--- /dev/null') ? lines[index + 1] : line;
            file = named.slice(4).split('\t')[0].replace(/^(?!src\/|test\/)[^/]*\//, '');
            number = 0;
        }
        const range = /^@@ -(\d+)\S* \S+ @@/.exec(line);
        if (range) {
            hunks.push({ file, number: ++number, range: range[0], start: Number(range[1]), diffLine: index + 1 });
        }
    }
    return hunks;
}
