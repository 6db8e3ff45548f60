const transformWith = (compilerOptions) => ({ '\\.ts$': ['<rootDir>/test/support/transform.js', compilerOptions] });
// Relative imports name the compiled file, as Node wants.
const moduleNameMapper = { '^(\\.{1,2}/.*)\\.js$': '$1' };
// In jest's sandbox, each look-up of a global is a slow call. These reach a module as arguments.
const sandboxInjectedGlobals = [
    'Array', 'ArrayBuffer', 'BigInt', 'Math', 'Number', 'Object', 'Reflect', 'String', 'Symbol', 'Int32Array', 'Uint8Array',
];
const common = { transform: transformWith({}), moduleNameMapper, sandboxInjectedGlobals };

const installed = { ...common, roots: ['<rootDir>/test'], globalSetup: '<rootDir>/test/support/prepare.js' };
const OWN_FOLDERS = ['<rootDir>/test/browser/', '<rootDir>/test/pyarrow/'];

const projects = [
    { ...common, displayName: 'codemod', roots: ['<rootDir>/codemods'], testMatch: ['**/*.test.ts'] },
    {
        ...installed,
        displayName: 'user',
        testMatch: ['**/*.test.ts'],
        testPathIgnorePatterns: [...OWN_FOLDERS, '\\.slow\\.test\\.ts$'],
    },
    { ...installed, displayName: 'slow', testMatch: ['**/*.slow.test.ts'], testPathIgnorePatterns: OWN_FOLDERS },
    { ...installed, displayName: 'browser', testMatch: ['**/test/browser/**/*.test.ts'] },
    { ...installed, displayName: 'pyarrow', testMatch: ['**/test/pyarrow/**/*.test.ts'] },
    {
        ...common,
        displayName: 'patches',
        roots: ['<rootDir>/upstream'],
        testMatch: ['**/checkout/test/unit/**/*-tests.ts'],
        transform: transformWith({ useDefineForClassFields: false }),
        moduleNameMapper: {
            '^apache-arrow$': '<rootDir>/upstream/checkout/src/Arrow.node',
            '^apache-arrow/(.*?)(\\.js)?$': '<rootDir>/upstream/checkout/src/$1',
            ...moduleNameMapper,
        },
    },
];

module.exports = {
    testTimeout: 300_000,
    // Jest's default leaves a core idle, which is half of a small machine.
    maxWorkers: '100%',
    projects,
};
