// Jest's global set-up. It builds and installs the tarballs side by side, so that no test waits for another's build.
const { execFile } = require('node:child_process');
const path = require('node:path');
const { promisify } = require('node:util');

const INSTALL = 'require(process.argv[1]).projectDir(process.argv[2])';

module.exports = () => Promise.all(['21', '22', 'stock'].map((flavor) => promisify(execFile)(
    process.execPath,
    ['--require', require.resolve('tsx/cjs'), '--eval', INSTALL, path.join(__dirname, 'projects.ts'), flavor],
)));
