/** File contents by path. */
export type Tree = Record<string, string | Buffer>;

/** A module of twenty constants, `line1 = 1` and so on, with some values replaced. */
export function constants(changes: Record<number, number> = {}): string {
    return Array.from(
        { length: 20 },
        (_, index) => `export const line${index + 1} = ${changes[index + 1] ?? index + 1};\n`,
    ).join('');
}

export function testOf(name: string, value: number): string {
    return `import { ${name} } from 'apache-arrow';\n\ntest('${name}', () => expect(${name}).toBe(${value}));\n`;
}

/** The source of a stand-in for apache-arrow, small enough to compile in a moment. */
export const BASE: Tree = {
    'src/Arrow.ts': 'export * from \'./mode.js\';\nexport * from \'./values.js\';\n',
    'src/Arrow.dom.ts': 'export * from \'./Arrow.js\';\n',
    'src/Arrow.node.ts': 'export * from \'./Arrow.dom.js\';\n',
    'src/mode.ts': 'export const mode = \'number\';\n',
    'src/values.ts': constants(),
};

export const NAMES = ['alpha/first', 'alpha/second', 'beta/apart', 'alpha/flip'];

/** `second` changes the line that `first` changes; `apart` is close enough to have that line as context. */
export const SERIES: { message: string; tree: Tree }[] = [
    {
        message: 'fix: Correct the fifth line\n\nIt was 5, which is\ntoo small.\n\n'
            + 'Upstream-Issue: https://github.com/apache/arrow-js/issues/1\nCloses-Issue: yes\nPatch: alpha/first',
        tree: { 'src/values.ts': constants({ 5: 50 }), 'test/unit/first-tests.ts': testOf('line5', 50) },
    },
    {
        message: 'feat: Raise it to 5·10²\n\nSome need more.\n#2 has the details.\n\n'
            + 'Requires: alpha/first\nUpstream-Issue: https://github.com/apache/arrow-js/issues/2\nPatch: alpha/second',
        tree: { 'src/values.ts': constants({ 5: 500 }), 'test/unit/second-tests.ts': testOf('line5', 500) },
    },
    {
        message: 'chore: Change the seventh line\n\nIt has nothing to do with the fifth.\n\n'
            + 'Fails on stock:\n\n    import { line7 } from \'apache-arrow\';\n\n    process.exit(line7 - 70);\n\nPatch: beta/apart',
        tree: {
            'src/values.ts': constants({ 5: 500, 7: 70 }),
            'src/extensions/preset.ts': 'export { line7 as preset } from \'../values.js\';\n',
            'test/unit/apart-tests.ts': testOf('line7', 70),
        },
    },
    {
        message: 'feat!: Flip the mode\n\nThese tests encode the old values:\n\n- old-tests.ts\n- older-tests.ts\n\n'
            + 'Requires: alpha/second\nMajor: 22\nPatch: alpha/flip',
        tree: { 'src/mode.ts': 'export const mode = \'bigint\';\n' },
    },
];

/** The files of an npm release with that source. */
export function packageOf(version: string, source: Tree, dependencies: Record<string, string> = {}): Tree {
    const exports = {
        '.': { import: './Arrow.node.mjs', require: './Arrow.node.js' },
        './*': { import: './*.mjs', require: './*.js' },
    };
    return {
        ...source,
        'package.json': JSON.stringify({ name: 'apache-arrow', version, main: 'Arrow.node.js', exports, dependencies }),
        'LICENSE.txt': 'The licence\n',
        'NOTICE.txt': 'The notice\n',
        'README.md': 'The README\n',
    };
}
