import fs from 'node:fs';
import path from 'node:path';

import semver from 'semver';
import { extract } from 'tar';

import { UserError } from '../errors.js';
import { type Project, UPSTREAM_ALIAS } from '../project.js';
import { run } from '../system/process.js';

const VERSIONS_SHOWN = 6;

export interface Release {
    /** The unpacked package. */
    directory: string;
    /** The commit that it was published from, if the registry knows. */
    commit: string | undefined;
}

/** Fetches a release of apache-arrow through the user's npm, into `scratch`. */
export async function downloadRelease(project: Project, version: string, scratch: string): Promise<Release> {
    const published = [JSON.parse(await npm(project, ['view', 'apache-arrow', 'versions', '--json']))].flat(2) as string[];
    if (!published.includes(version)) {
        const newest = semver.rsort(published).slice(0, VERSIONS_SHOWN).join(', ');
        throw new UserError(`There is no apache-arrow ${version}. The newest versions are ${newest}.`);
    }
    const spec = `apache-arrow@${version}`;
    await npm(project, ['pack', spec, '--pack-destination', scratch]);
    extract({ file: path.join(scratch, fs.readdirSync(scratch)[0]), cwd: scratch, strip: 1, sync: true });
    if (!fs.existsSync(path.join(scratch, 'src', 'Arrow.ts'))) {
        throw new UserError(`${spec} does not ship its source in src/, so it cannot be patched.`);
    }
    return { directory: scratch, commit: /\b[0-9a-f]{40}\b/.exec(await npm(project, ['view', spec, 'gitHead']))?.[0] };
}

/** Points the aliased dependency at a release, in package.json, the lockfile and node_modules. */
export async function installRelease(project: Project, version: string): Promise<void> {
    const spec = `${UPSTREAM_ALIAS}@npm:apache-arrow@${version}`;
    await npm(project, ['install', '--save', '--save-exact', '--include=dev', spec]);
}

/** Brings node_modules back in line with package.json and the lockfile. */
export async function reinstall(project: Project): Promise<void> {
    await npm(project, ['install', '--no-save', '--include=dev']);
}

async function npm(project: Project, args: readonly string[]): Promise<string> {
    const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--no-update-notifier'];
    const { ok, stdout, stderr } = await run('npm', [...args, ...flags], { cwd: project.root });
    if (!ok) {
        const reason = /^npm (?:error|ERR!) (?!code|errno|syscall|A complete log)(\S.*)/m.exec(stderr)?.[1];
        throw new UserError(`npm ${args[0]} failed: ${reason ?? stderr.trim()}`);
    }
    return stdout.toString();
}
