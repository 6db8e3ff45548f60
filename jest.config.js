const path = require('node:path');

const transformWith = (tsconfig) => ({
    '^.+\\.ts$': ['ts-jest', { diagnostics: false, tsconfig: path.join(__dirname, tsconfig) }],
});
const transform = transformWith('tsconfig.json');
// Relative imports name the compiled file, as Node wants.
const moduleNameMapper = { '^(\\.{1,2}/.*)\\.js$': '$1' };

module.exports = {
    testTimeout: 300_000,
    projects: [
        {
            displayName: 'codemod',
            roots: ['<rootDir>/codemods'],
            testMatch: ['**/*.test.ts'],
            transform,
            moduleNameMapper,
        },
        {
            displayName: 'user',
            roots: ['<rootDir>/test'],
            testMatch: ['**/*.test.ts'],
            testPathIgnorePatterns: ['<rootDir>/test/browser/'],
            transform,
            moduleNameMapper,
        },
        {
            displayName: 'patches',
            roots: ['<rootDir>/upstream'],
            testMatch: ['**/checkout/test/unit/**/*-tests.ts'],
            transform: transformWith('upstream/tsconfig.json'),
            moduleNameMapper: {
                '^apache-arrow$': '<rootDir>/upstream/checkout/src/Arrow.node',
                '^apache-arrow/(.*?)(\\.js)?$': '<rootDir>/upstream/checkout/src/$1',
                ...moduleNameMapper,
            },
        },
    ],
};
