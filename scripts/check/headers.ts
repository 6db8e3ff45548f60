import { trailerValues } from '../series/header.js';
import { findPatch, formerNames, isBreaking, isPatchName, type Patch, requirements } from '../series/patch.js';
import { splitReproduction } from '../series/reproduction.js';

const TITLE = /^(?:feat|fix|chore)(?:\([^)]+\))?(!?): \S/;

/** What is wrong with the headers of a series whose breaking patch belongs to `nextMajor`. */
export function headerProblems(series: readonly Patch[], nextMajor: number): string[] {
    const problems = series.flatMap((patch, index) => {
        return [...problemsOf(patch, series.slice(0, index), nextMajor), ...formerNameProblems(patch, series)]
            .map((problem) => `${patch.name} ${problem}.`);
    });
    const breaking = series.filter(isBreaking).map(({ name }) => name);
    if (breaking.length > 1) {
        problems.push(`Only one patch may have a Major: trailer, but ${breaking.join(' and ')} do.`);
    }
    return problems;
}

function problemsOf(patch: Patch, earlier: readonly Patch[], nextMajor: number): string[] {
    const { header } = patch;
    const problems: string[] = [];
    const title = TITLE.exec(header.title);
    if (!title) {
        problems.push('needs a title that starts with feat:, fix: or chore:');
    } else if ((title[1] === '!') !== isBreaking(patch)) {
        problems.push(`needs both a ! in its title and "Major: ${nextMajor}" if it is breaking, and otherwise neither`);
    }
    if (splitReproduction(header).reason === '') {
        problems.push('does not say why it exists: its message needs a paragraph below the title');
    }
    for (const major of trailerValues(header, 'Major').filter((value) => value !== String(nextMajor))) {
        problems.push(`has "Major: ${major}", but the next major is ${nextMajor}`);
    }
    for (const name of requirements(patch).filter((required) => !findPatch(earlier, required))) {
        problems.push(`requires ${name}, which does not come before it in patches/series`);
    }
    const issues = trailerValues(header, 'Upstream-Issue');
    for (const { key, value } of header.trailers) {
        if (key.startsWith('Upstream-') && !/^https:\/\/\S+$/.test(value)) {
            problems.push(`has "${key}: ${value}", which is no URL`);
        }
    }
    if (trailerValues(header, 'Closes-Issue').length > 0 && issues.length !== 1) {
        problems.push('has Closes-Issue:, so it needs exactly one Upstream-Issue:');
    }
    return problems;
}

function formerNameProblems(patch: Patch, series: readonly Patch[]): string[] {
    return formerNames(patch).flatMap((name) => {
        if (!isPatchName(name)) {
            return [`has "Formerly: ${name}", which is not of the form topic/name`];
        }
        return series.some((other) => other.name === name) ? [`has "Formerly: ${name}", but that patch still exists`] : [];
    });
}
