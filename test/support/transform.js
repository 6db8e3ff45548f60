// Jest's transformer. It only strips types, which `npm run typecheck` and `check --alone` verify.
const { createHash } = require('node:crypto');

const esbuild = require('esbuild');

const OPTIONS = {
    loader: 'ts',
    format: 'cjs',
    target: 'es2022',
    sourcemap: 'both',
    sourcesContent: false,
    supported: { 'dynamic-import': false },
};

exports.createTransformer = (compilerOptions = {}) => {
    const options = { ...OPTIONS, tsconfigRaw: { compilerOptions: { alwaysStrict: true, ...compilerOptions } } };
    return {
        getCacheKey: (source, file) => createHash('sha256').update(JSON.stringify([esbuild.version, options, file, source])).digest('hex'),
        process: (source, file) => esbuild.transformSync(source, { ...options, sourcefile: file }),
    };
};
