import type { Advice } from './advice';
import type { Problem } from './files/sources';
import { groupBy } from './group-by';
import { MARKER, SILENCER } from './syntax/comments';

export interface Finding {
    readonly action: 'converted' | 'pinned' | 'marked';
    /** In the file as the run left it. */
    readonly line: number;
    /** In the file as the run found it. */
    readonly originalLine: number;
    readonly reason: string;
    readonly message: string;
    readonly cause?: { readonly path: string; readonly line: number };
}

export interface FileReport {
    readonly path: string;
    readonly status: 'changed' | 'pending' | 'unchanged' | 'skipped' | 'failed';
    readonly findings: readonly Finding[];
    readonly problem?: Problem;
    readonly diff?: string;
}

/** A line that keeps pins or markers in place. */
export interface Cause {
    readonly path: string;
    readonly line: number;
    readonly reason: string;
    readonly message: string;
    readonly pinned: number;
    readonly marked: number;
}

/** The summary shows this many. */
const SHOWN_CAUSES = 10;

/** What `--json` prints. docs/migration.md describes it, and a change that breaks a reader needs a new `version`. */
export interface Report {
    readonly version: 1;
    readonly files: readonly FileReport[];
    readonly totals: Readonly<
        Record<'files' | 'changed' | 'pending' | 'skipped' | 'failed' | Finding['action'], number>
    >;
    /** With the one that keeps the most first. */
    readonly causes: readonly Cause[];
    readonly advice: readonly Advice[];
    readonly next: string;
}

export function makeReport(files: readonly FileReport[], advice: readonly Advice[], scanned: number): Report {
    const withStatus = (status: FileReport['status']): number => files.filter((file) => file.status === status).length;
    const findings = files.flatMap((file) => (file.status === 'failed' ? [] : file.findings));
    const withAction = (action: Finding['action']): number =>
        findings.filter((finding) => finding.action === action).length;
    const totals = {
        files: scanned,
        changed: withStatus('changed'),
        pending: withStatus('pending'),
        skipped: withStatus('skipped'),
        failed: withStatus('failed'),
        converted: withAction('converted'),
        pinned: withAction('pinned'),
        marked: withAction('marked'),
    };
    return {
        version: 1,
        files: files.toSorted((a, b) => (a.path < b.path ? -1 : 1)),
        totals,
        causes: causesOf(files),
        advice,
        next: nextStep(totals),
    };
}

function causesOf(files: readonly FileReport[]): Cause[] {
    const left = files.flatMap(({ path, status, findings }) =>
        (status === 'failed' ? [] : findings)
            .filter(({ action }) => action !== 'converted')
            .map((finding) => ({ ...finding, at: finding.cause ?? { path, line: finding.line } })),
    );
    const causes = [...groupBy(left, ({ at, reason }) => `${reason} ${at.line} ${at.path}`).values()].map((held) => {
        const [{ at, reason, message }] = held;
        const pinned = held.filter(({ action }) => action === 'pinned').length;
        return { ...at, reason, message, pinned, marked: held.length - pinned };
    });
    return causes.sort(
        (a, b) =>
            b.pinned + b.marked - a.pinned - a.marked || (a.path < b.path ? -1 : a.path > b.path ? 1 : a.line - b.line),
    );
}

function causeLines(causes: readonly Cause[]): string[] {
    const count = (n: number, what: string): string[] => (n > 0 ? [`${n} ${what}${n > 1 ? 's' : ''}`] : []);
    const lines = causes
        .slice(0, SHOWN_CAUSES)
        .map(
            ({ path, line, message, pinned, marked }) =>
                `  ${[...count(pinned, 'pin'), ...count(marked, 'marker')].join(', ')}: ${path}:${line}: ${message}`,
        );
    const more =
        causes.length > SHOWN_CAUSES ? [`  and ${causes.length - SHOWN_CAUSES} more causes, which --json lists`] : [];
    return lines.length > 0 ? ['What is left, by cause:', ...lines, ...more] : [];
}

function nextStep({ files, failed, pending, marked, changed, pinned }: Report['totals']): string {
    if (files === 0) {
        return 'No file has one of the extensions. Check the paths, or pass --extensions.';
    }
    if (failed > 0) {
        return 'Deal with the files that were left as they are, then run the codemod again.';
    }
    if (pending > 0) {
        return 'Nothing was written. Run the codemod without --dry or --check to make these changes.';
    }
    if (marked > 0) {
        return `Search for "${MARKER}". Fix each line and delete its marker, or replace the marker with "${SILENCER}".`;
    }
    const later =
        pinned > 0 ? ' Pins are safe to keep, but their data stays in milliseconds until you remove them.' : '';
    return (
        `${changed > 0 ? 'Review the changes.' : 'Nothing to change.'} Run \`lossless-arrow install 21\`, and your tests with ` +
        `\`apache-arrow/trace\` imported first. When that lists nothing, run \`lossless-arrow install 22\`.${later}`
    );
}

/** 2 if a file failed, 1 if `check` finds work left, or 0. */
export function exitCodeOf({ totals }: Report, check: boolean): number {
    return totals.failed > 0 ? 2 : check && totals.pending + totals.marked > 0 ? 1 : 0;
}

function linesOf({ path, status, findings, problem, diff }: FileReport): string[] {
    if (problem) {
        return [
            `${path}${problem.line ? `:${problem.line}` : ''}: ${status === 'skipped' ? 'skipped' : 'left as it is'}: ${problem.message}`,
        ];
    }
    const lines = findings.map(({ action, line, message, cause }) => {
        const where =
            !cause || (cause.path === path && cause.line === line)
                ? ''
                : ` (${cause.path === path ? 'line ' : `${cause.path}:`}${cause.line})`;
        return `${path}:${line}: ${action}${action === 'converted' ? '' : `: ${message}${where}`}`;
    });
    return [...(diff ? [diff] : []), ...lines];
}

export function formatReport({ files, totals, causes, advice, next }: Report): string {
    const { changed, pending, skipped, failed } = totals;
    const states = [
        `${changed + pending} ${pending > 0 ? 'to change' : 'changed'}`,
        skipped > 0 && `${skipped} skipped`,
        failed > 0 && `${failed} failed`,
    ];
    const summary =
        `${totals.files} ${totals.files === 1 ? 'file' : 'files'}, ${states.filter(Boolean).join(', ')}: ` +
        `${totals.converted} converted, ${totals.pinned} pinned, ${totals.marked} marked.`;
    const notes = advice.map(({ manifest, path = manifest, message }) => (path ? `${path}: ${message}` : message));
    return [files.flatMap(linesOf), causeLines(causes), [summary, ...notes, `Next: ${next}`]]
        .filter((part) => part.length > 0)
        .map((part) => part.join('\n'))
        .join('\n\n');
}
