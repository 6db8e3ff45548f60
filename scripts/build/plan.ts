import { createHash } from 'node:crypto';

import semver from 'semver';
import validateName from 'validate-npm-package-name';

import { UserError } from '../errors.js';
import type { Project } from '../project.js';
import { dependenciesOf } from '../series/dependencies.js';
import { isBreaking, type Patch } from '../series/patch.js';
import { compatiblePatches, matchPatches, withRequirements } from '../series/selection.js';
import type { CustomPatch } from './custom-patches.js';

export interface Choices {
    major?: string;
    only?: string[];
    name?: string;
    version?: string;
}

/** One tarball to build. */
export interface Target {
    major: number;
    breaking: boolean;
    name: string;
    version: string;
    fileName: string;
    patches: Patch[];
    /** A hash of what goes in, which tells two builds apart where their versions may not. */
    digest: string;
}

/** Decides which tarballs to build, and what goes into each. */
export function planTargets(
    project: Project, series: readonly Patch[], choices: Choices, custom: readonly CustomPatch[] = [],
): Target[] {
    const { name = 'apache-arrow', version } = choices;
    validateIdentity(name, version);
    const base = project.pin.version;
    const current = semver.major(base);
    const chosen = choices.only ? matchPatches(series, choices.only) : series;

    return chooseMajors(series, chosen, choices, current).map((major) => {
        const breaking = major !== current;
        const patchesOf = (wanted: readonly Patch[]): Patch[] => withRequirements(
            series, breaking ? [...wanted, ...series.filter(isBreaking)] : compatiblePatches(series, wanted),
        );
        const patches = patchesOf(chosen);
        const digest = digestOf(project, patches, custom);
        // A package manager that has seen a version and a file name does not look into the file again.
        const isFull = custom.length === 0 && patches.length === patchesOf(series).length;
        const suffix = `lossless.${project.manifest.config.release}${isFull ? '' : `.custom-${digest}`}`;
        const targetVersion = version ?? (breaking ? `${major}.0.0-${suffix}` : `${base}+${suffix}`);
        return {
            major,
            breaking,
            name,
            version: targetVersion,
            fileName: `${name.replace('@', '').replace('/', '-')}-${targetVersion}.tgz`,
            patches,
            digest,
        };
    });
}

function digestOf({ pin, manifest }: Project, patches: readonly Patch[], custom: readonly CustomPatch[]): string {
    const hash = createHash('sha256').update(JSON.stringify([manifest.version, pin.sourceTree, dependenciesOf(patches)]));
    [...patches, ...custom].forEach(({ diff }) => hash.update(diff));
    return hash.digest('hex').slice(0, 10);
}

function chooseMajors(series: readonly Patch[], chosen: readonly Patch[], choices: Choices, current: number): number[] {
    const next = current + 1;
    const compatible = compatiblePatches(series, chosen);
    const onlyBreaking = compatible.length === 0 && chosen.length > 0;
    if (choices.major === undefined) {
        const majors = [...onlyBreaking ? [] : [current], ...compatible.length < chosen.length ? [next] : []];
        // One version can name only one tarball.
        return choices.version === undefined || majors.length === 1
            ? majors
            : [semver.major(choices.version) === next ? next : current];
    }
    const valid = (series.some(isBreaking) ? [current, next] : [current]).map(String);
    if (!valid.includes(choices.major)) {
        throw new UserError(`There is no major "${choices.major}". Choose ${valid.join(' or ')}.`);
    }
    if (Number(choices.major) === current && onlyBreaking) {
        throw new UserError(`${chosen[0].name} is a breaking change, which ${current} leaves out. Use --major ${next}.`);
    }
    return [Number(choices.major)];
}

function validateIdentity(name: string, version: string | undefined): void {
    const { validForNewPackages, errors = [], warnings = [] } = validateName(name);
    if (!validForNewPackages) {
        throw new UserError(`"${name}" is no valid package name: ${[...errors, ...warnings].join('; ')}.`);
    }
    if (version !== undefined && !(semver.valid(version) && /^\d\S*$/.test(version))) {
        throw new UserError(`"${version}" is no valid version. Write one such as 1.0.0 or 1.0.0-beta.1.`);
    }
}
