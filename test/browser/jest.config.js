const { projects, testTimeout } = require('../../jest.config.js');

const { transform, moduleNameMapper } = projects.find(({ displayName }) => displayName === 'user');

module.exports = { testTimeout, transform, moduleNameMapper, testMatch: ['**/*.test.ts'] };
