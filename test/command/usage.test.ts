import { expectRefusal, Sandbox } from './sandbox.js';

const COMMANDS = ['install', 'build', 'codemod', 'stage', 'apply', 'export', 'check', 'upgrade'];

let box: Sandbox;
beforeAll(async () => {
    box = await Sandbox.create();
});

test.each(COMMANDS)('%s --help has an example', async (command) => {
    expect(await box.succeed(command, '--help')).toMatch(new RegExp(`Examples?:\\n.*lossless-arrow ${command}`));
});

test('an unknown command or flag gets the valid ones', async () => {
    expectRefusal(await box.run('biuld'), 'unknown command', ...COMMANDS);
    expectRefusal(await box.run('build', '--mayor', '21'), 'unknown option', '--major', '--only', '--out');
});

test.each([['build'], ['apply'], ['stage', '.']])('%s says in one line that git is missing', async (...args) => {
    const withoutGit = await Sandbox.create();
    withoutGit.env.PATH = withoutGit.temporary;
    expect(await withoutGit.run(...args)).toMatchObject({
        status: 1,
        stderr: 'error: git was not found on the PATH. Install git and run this again.\n',
    });
});
