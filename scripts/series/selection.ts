import { indented, UserError } from '../errors.js';
import { findPatch, formerNames, isBreaking, type Patch, patchName, requirements } from './patch.js';

export function topicOf({ name }: Patch): string {
    return name.split('/')[0];
}

/**
 * The patches that `--only` names, each by its topic, its `topic/name`, its path, or its name alone. A former
 * name counts too. A name alone chooses all that have or had it, so that a newer namesake takes nothing away.
 */
export function matchPatches(series: readonly Patch[], selectors: readonly string[]): Patch[] {
    const matched = new Set<Patch>();
    for (const selector of selectors.flatMap((list) => list.split(','))) {
        const wanted = patchName(selector.replaceAll('\\', '/').replace(/^(\.\/)?patches\//, '').replace(/\/$/, ''));
        const named = (test: (name: string) => boolean): Patch[] => series
            .filter((patch) => [patch.name, ...formerNames(patch)].some(test));
        const exact = named((name) => name === wanted || name.split('/')[0] === wanted);
        const short = named((name) => name.split('/')[1] === wanted);
        if (exact.length === 0 && short.length === 0) {
            const topics = [...new Set(series.map(topicOf))].join(', ');
            throw new UserError(`"${selector}" is no topic or patch. `
                + `Choose a topic (${topics}) or a patch:${indented(series.map(({ name }) => name))}`);
        }
        (exact.length > 0 ? exact : short).forEach((patch) => matched.add(patch));
    }
    return series.filter((patch) => matched.has(patch));
}

/** The patches that `patch` names under Requires. */
export function directRequirements(series: readonly Patch[], patch: Patch): Patch[] {
    const earlier = series.slice(0, series.indexOf(patch));
    return [...new Set(requirements(patch).map((name) => {
        const required = findPatch(earlier, name);
        if (!required) {
            throw new UserError(`${patch.name} requires ${name}, which does not come before it in patches/series.`);
        }
        return required;
    }))];
}

/** `chosen`, and all that they require at any remove, in the order of the series. */
export function withRequirements(series: readonly Patch[], chosen: readonly Patch[]): Patch[] {
    const needed = new Set(chosen);
    for (const patch of needed) {
        directRequirements(series, patch).forEach((required) => needed.add(required));
    }
    return series.filter((patch) => needed.has(patch));
}

/** Those of `chosen` that neither break compatibility nor require a patch that does. */
export function compatiblePatches(series: readonly Patch[], chosen: readonly Patch[] = series): Patch[] {
    return chosen.filter((patch) => !withRequirements(series, [patch]).some(isBreaking));
}
