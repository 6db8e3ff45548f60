const fs = require('node:fs');
const path = require('node:path');

const js = require('@eslint/js');
const globals = require('globals');
const tseslint = require('typescript-eslint');

const CHECKOUT = 'upstream/checkout';

/** Upstream's CI has unicorn's recommended rules but for these, so the files that patches add keep to the rest. */
const UNICORN_OFF = [
    'catch-error-name', 'consistent-function-scoping', 'empty-brace-spaces', 'filename-case', 'no-array-reduce',
    'no-await-expression-member', 'no-negated-condition', 'no-nested-ternary', 'no-new-array', 'no-null', 'no-typeof-undefined',
    'no-zero-fractions', 'numeric-separators-style', 'prefer-export-from', 'prefer-math-min-max', 'prefer-spread', 'prefer-switch',
    'prefer-top-level-await', 'prevent-abbreviations', 'switch-case-braces', 'text-encoding-identifier-case',
];

/** The files that the patches add. Upstream's own files are upstream's to lint. */
function addedFiles() {
    const patches = path.join(__dirname, 'patches');
    return fs.readdirSync(patches, { recursive: true })
        .filter((file) => file.endsWith('.patch'))
        .map((file) => fs.readFileSync(path.join(patches, file), 'utf8'))
        .flatMap((text) => [...text.matchAll(/^--- \/dev\/null\r?\n\+\+\+ b\/(.+)/gm)])
        .map((match) => `${CHECKOUT}/${match[1]}`);
}

/** The codemod's folders, each with the others that it may import. Data flows through them one way. */
const CODEMOD_LAYERS = {
    'syntax': [],
    'files': ['syntax'],
    'flow/types': ['syntax'],
    'flow/engine': ['syntax', 'flow/types'],
    'flow/walk': ['syntax', 'flow/types', 'flow/engine'],
    'flow/models': ['syntax', 'flow/types', 'flow/engine'],
    'plan': ['syntax', 'flow/engine', 'flow/models'],
    'edit': ['syntax', 'plan'],
};

function codemodLayer([folder, allowed]) {
    const others = Object.keys(CODEMOD_LAYERS).filter((other) => other !== folder && !allowed.includes(other));
    const names = [...others.map((other) => path.basename(other)), 'analyse', 'migrate', 'run', 'report', 'advice'];
    const patterns = [{
        regex: `^(?:\\.\\./)+(?:flow/)?(?:${names.join('|')})(?:/|$)`,
        message: `Of the codemod's folders, ${folder} may import ${allowed.join(', ') || 'none'}.`,
    }];
    if (/^flow\/(?:types|engine|walk)$/.test(folder)) {
        patterns.push({ regex: '/syntax/packages$', message: 'What a package is belongs in flow/models.' });
    }
    return { files: [`codemods/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

module.exports = import('eslint-plugin-unicorn').then(({ default: unicorn }) => [
    {
        ignores: [
            'dist/', 'out/', 'examples/*/public/', '**/__fixtures__/',
            `${CHECKOUT}/**/*.*`, ...addedFiles().map((file) => `!${file}`),
        ],
    },
    js.configs.recommended,
    ...tseslint.configs.recommended,
    {
        languageOptions: { globals: globals.node },
        rules: {
            'eqeqeq': ['error', 'always', { null: 'ignore' }],
            'no-eval': 'error',
            'no-new-func': 'error',
            '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
        },
    },
    {
        files: ['**/*.ts'],
        rules: {
            '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
        },
    },
    {
        // New code has to fit Arrow's types, which default to `any` and merge an interface into each class.
        // The rule for unused names misreads such a merge; `check --alone` has tsc find them.
        files: [`${CHECKOUT}/**`],
        plugins: { unicorn },
        linterOptions: { reportUnusedDisableDirectives: 'off' },
        rules: {
            ...unicorn.configs.recommended.rules,
            ...Object.fromEntries(UNICORN_OFF.map((rule) => [`unicorn/${rule}`, 'off'])),
            '@typescript-eslint/no-unused-expressions': ['error', { allowShortCircuit: true, allowTernary: true }],
            '@typescript-eslint/no-explicit-any': 'off',
            '@typescript-eslint/no-unsafe-declaration-merging': 'off',
            '@typescript-eslint/no-unused-vars': 'off',
        },
    },
    {
        files: ['test/**', '**/*.test.ts', `${CHECKOUT}/test/**`],
        rules: {
            '@typescript-eslint/explicit-function-return-type': 'off',
            '@typescript-eslint/no-explicit-any': 'off',
            'unicorn/no-useless-spread': 'off',
        },
    },
    ...Object.entries(CODEMOD_LAYERS).map(codemodLayer),
    {
        files: ['**/*.js', '**/*.cjs'],
        rules: { '@typescript-eslint/no-require-imports': 'off' },
    },
    {
        files: ['examples/*/page.ts', 'test/browser/pages/**'],
        languageOptions: { globals: globals.browser },
    },
]);
