import { attempt, OFFLINE } from '../support/programs.js';
import { LISTED, makeApp, RESULT } from './app.js';

const SUITE = `test('it', () => expect(require('./app.mjs').before()).toEqual(${JSON.stringify(RESULT)}));`;
const CONFIG = { transform: { 'app\\.mjs$': require.resolve('../support/transform.js') }, moduleFileExtensions: ['js', 'cjs', 'mjs'], watchman: false };

test.each([
    ['setupFilesAfterEnv', { setupFilesAfterEnv: ['apache-arrow/trace'] }, {}],
    ['setupFiles', { setupFiles: ['apache-arrow/trace'] }, {}],
    ['NODE_OPTIONS', {}, { NODE_OPTIONS: '--import apache-arrow/trace' }],
])('under Jest, through %s, it lists the lines as they were written', (_, settings, env) => {
    const app = makeApp({ 'one.test.js': SUITE, 'two.test.js': SUITE, 'jest.config.json': JSON.stringify({ ...CONFIG, ...settings }) });
    const { status, stderr } = attempt(process.execPath, [require.resolve('jest/bin/jest'), '--maxWorkers=2', '--no-cache'], {
        cwd: app, env: { ...OFFLINE, ...env },
    });
    const counts = LISTED.map(({ file, line }) => [...stderr.matchAll(new RegExp(`^  ${file}:${line} .* (\\d+) value`, 'gm'))]
        .reduce((sum, match) => sum + Number(match[1]), 0));
    expect({ status, counts, stderr }).toMatchObject({ status: 0, counts: LISTED.map(({ count }) => 2 * count) });
});
