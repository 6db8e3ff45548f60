import { trailerValues } from '../series/header.js';
import { isBreaking, type Patch, testFiles } from '../series/patch.js';

const DISCLOSURE = 'The code, the tests and this description were generated with an AI model, as part of the '
    + 'lossless-arrow patch set.';

export function branchName({ name }: Patch): string {
    return `lossless/${name}`;
}

export function pullRequestFileName({ name }: Patch): string {
    return `${name.replace('/', '--')}.md`;
}

/** A pull request in the form of upstream's template. `below` are the patches that its branch starts with. */
export function pullRequestText(patch: Patch, below: readonly Patch[]): string {
    const tests = testFiles(patch).map((file) => `- \`${file}\``);
    const dependencies = below.map((required) => `- \`${branchName(required)}\`: ${required.header.title}`);
    const blocks = [
        `# ${patch.header.title}`,
        '## What\'s Changed',
        unwrap(patch.header.body),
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

function issueLines({ header }: Patch): string[] {
    const closes = trailerValues(header, 'Closes-Issue').some((value) => value.toLowerCase() === 'yes');
    return trailerValues(header, 'Upstream-Issue').map((url) => {
        const number = /^https:\/\/github\.com\/apache\/arrow-js\/issues\/(\d+)\/?$/.exec(url)?.[1];
        return `${closes ? 'Closes' : 'Related to'} ${number ? `#${number}` : url}.`;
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
