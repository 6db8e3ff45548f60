const transform = { '^.+\\.ts$': ['ts-jest', { diagnostics: false }] };

module.exports = {
    testTimeout: 120_000,
    projects: [
        {
            displayName: 'codemod',
            roots: ['<rootDir>/codemods'],
            testMatch: ['**/*.test.ts'],
            transform,
        },
        {
            displayName: 'user',
            roots: ['<rootDir>/test'],
            testMatch: ['**/*.test.ts'],
            transform,
        },
    ],
};
