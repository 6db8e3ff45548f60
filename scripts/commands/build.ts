import path from 'node:path';

import type { Command } from 'commander';

import type { BuildOptions, Built } from '../build/build.js';
import type { Project } from '../project.js';
import { counted, displayPath, examples, shellWord } from './output.js';

export function registerBuild(program: Command, project: Project): void {
    const current = project.nextMajor - 1;
    program.command('build')
        .description('build drop-in apache-arrow tarballs from the patches')
        .option(`--major <${current}|${current + 1}>`,
            `build one tarball: ${current} reads timestamps as Numbers by default, ${current + 1} as BigInts`)
        .option('--only <topic-or-patch...>', 'use only these patches, and those that they require')
        .option('--patch <file...>', 'apply patches of your own after the series')
        .option('--name <name>', 'the name of the package (default: "apache-arrow")')
        .option('--version <version>',
            `its version; builds one tarball, by default ${current} unless this is a ${current + 1}.x`)
        .option('--out <dir>', 'where to put the tarballs', 'out')
        .addHelpText('after', examples(
            'build',
            `build --major ${current} --only extensions --out vendor`,
            `build --major ${current + 1} --patch my-fix.patch --name @acme/arrow --version 1.0.0`,
        ))
        .action(async (options: BuildOptions) => {
            const { buildTarballs } = await import('../build/build.js');
            const built = await buildTarballs(project, { ...options, onProgress: (step) => console.error(step) });
            built.forEach((tarball) => console.log(instructions(tarball, project)));
            if (!(options.only ?? options.patch ?? options.name ?? options.version)) {
                const where = process.cwd() === project.root ? ' --dir <your app>' : '';
                console.log('\nOr have all that done, for any package manager and so that every clone of the app can install:'
                    + `\n  npx lossless-arrow install ${built[0].major}${where}`);
            }
        });
}

function instructions({ name, version, breaking, patches, file }: Built, project: Project): string {
    // In a clone the user's app is somewhere else, and only an absolute path will do there.
    const shown = process.cwd() === project.root ? file : displayPath(file);
    const location = (path.isAbsolute(shown) ? shown : `./${shown}`).replaceAll(path.sep, '/');
    // npm update does not reach a package that is installed under an alias.
    const forcing = name === 'apache-arrow'
        ? ['  To force it on your dependencies too, add this to package.json and run npm update apache-arrow:']
        : ['  To use it as apache-arrow, in your dependencies too, add this to package.json and install afresh:',
            `    "dependencies": { "apache-arrow": ${JSON.stringify(`file:${file.replaceAll(path.sep, '/')}`)} },`];
    return [
        '',
        `Built ${name} ${version}, with ${counted(patches.length, 'patch')} of the series`
            + ` and ${breaking ? 'BigInt' : 'Number'} timestamps by default.`,
        `  Install it:  npm install ${shellWord(location)}`,
        ...forcing,
        '    "overrides": { "apache-arrow": "$apache-arrow" }',
    ].join('\n');
}
