import { trailerValues } from '../series/header.js';
import { isBreaking, type Patch, testFiles } from '../series/patch.js';
import { splitReproduction } from '../series/reproduction.js';

const DISCLOSURE = 'The code, the tests and this description were generated with an AI model, as part of the '
    + 'lossless-arrow patch set.';

export function branchName({ name }: Patch): string {
    return `lossless/${name}`;
}

export function textFileName({ name }: Patch): string {
    return `${name.replace('/', '--')}.md`;
}

export function closesIssue({ header }: Patch): boolean {
    return trailerValues(header, 'Closes-Issue').some((value) => value.toLowerCase() === 'yes');
}

/**
 * A pull request in the form of upstream's template. `below` are the patches that its branch starts with, and `edited`
 * the files of upstream's that stage changed for it.
 */
export function pullRequestText(patch: Patch, below: readonly Patch[], edited: readonly string[]): string {
    const updated = edited.filter((file) => file.startsWith('test/')).map((file) => `- \`${file}\` (updated)`);
    const tests = [...testFiles(patch).map((file) => `- \`${file}\``), ...updated];
    const dependencies = below.map((required) => `- \`${branchName(required)}\`: ${required.header.title}`);
    const blocks = [
        `# ${patch.header.title}`,
        '## What\'s Changed',
        unwrap(splitReproduction(patch.header).reason),
        isBreaking(patch) ? '**This contains breaking changes.**' : '',
        ...issueLines(patch),
        '## Tests',
        ...tests.length > 0 ? [tests.join('\n'), 'Run them with `npm test -- -t src`.'] : ['This adds no test file.'],
        '## Depends on',
        ...dependencies.length > 0
            ? ['The branch starts with these commits, which should be merged first. Only its last commit is new here.',
                dependencies.join('\n')]
            : ['No other pull request.'],
        '## AI-generated code',
        DISCLOSURE,
    ];
    return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

/** The issue that upstream asks for, where it has none for the patch. The program fails on the release `version`. */
export function issueText(patch: Patch, version: string): { title: string; text: string } | undefined {
    if (patch.header.trailers.some(({ key }) => key === 'Upstream-Issue' || key === 'Upstream-Merged')) {
        return undefined;
    }
    const { reason, program } = splitReproduction(patch.header);
    const blocks = [
        patch.header.title.startsWith('fix')
            ? '### Describe the bug, including details regarding any error messages, version, and platform.'
            : '### Describe the enhancement requested',
        ...program ? [
            `This program fails with apache-arrow ${version}. Save it as \`repro.mjs\`, and run it with Node.js 20 or later.`,
            `\`\`\`js\n${program}\n\`\`\``,
        ] : [],
        `A pull request for apache-arrow ${version} is ready, and describes itself as follows.`,
        unwrap(reason).replace(/^/gm, '> ').replace(/ $/gm, ''),
        'This text was generated with an AI model, as part of the lossless-arrow patch set.',
    ];
    return { title: patch.header.title.replace(/^\w+(\(.*?\))?!?: /, ''), text: `${blocks.join('\n\n')}\n` };
}

function issueLines(patch: Patch): string[] {
    return trailerValues(patch.header, 'Upstream-Issue').map((url) => {
        const number = /^https:\/\/github\.com\/apache\/arrow-js\/issues\/(\d+)\/?$/.exec(url)?.[1];
        return `${closesIssue(patch) ? 'Closes' : 'Related to'} ${number ? `#${number}` : url}.`;
    });
}

/** GitHub shows every line break of a description, so the lines of a prose paragraph are joined. */
function unwrap(body: string): string {
    if (body.includes('```')) {
        return body;
    }
    const isProse = (paragraph: string): boolean => !/^(\s|[-*>|#]\s|\d+\.\s)/m.test(paragraph);
    return body.split('\n\n')
        .map((paragraph) => isProse(paragraph) ? paragraph.replaceAll('\n', ' ') : paragraph)
        .join('\n\n');
}
