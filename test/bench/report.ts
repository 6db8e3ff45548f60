import type { Memory } from './measure.js';
import { SCALING, type Workload } from './workloads/index.js';

/** For each subject, the first being the baseline: a time in milliseconds for each round. */
export type Result = { subject: string; times: number[]; memory?: Memory }[];

const LABELS = { stock: 'Stock', 21: '21 tarball', 22: '22 tarball', flechette: 'Flechette', loop: 'Plain loop', checks: 'The checks' };

function median(values: number[]): number {
    const sorted = [...values].sort((a, b) => a - b);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const round = (value: number) => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);
const label = (subject: string) => LABELS[subject] ?? subject;

/** The times of one round are compared with each other, since a machine's speed drifts between rounds. */
function ratio(top: number[], bottom: number[]): string {
    const values = top.map((time, i) => time / bottom[i]);
    return `${round(median(values))} (${round(Math.min(...values))}-${round(Math.max(...values))})`;
}

function speeds([baseline, ...others]: Result): [string, string][] {
    return [
        [`${label(baseline.subject)}, ms`, round(median(baseline.times))],
        ...others.map(({ subject, times }): [string, string] => [label(subject), ratio(baseline.times, times)]),
    ];
}

function scaling([small, large]: Result): [string, string][] {
    return [
        ['Time', ratio(large.times, small.times)],
        ['Memory', round(large.memory.grown / small.memory.grown)],
        ['Growth, MB', round(large.memory.grown / 1e6)],
        ['Result, MB', round(large.memory.kept / 1e6)],
    ];
}

/** A row of Markdown. The first of a group comes with the head of its table. */
export function report({ group, name }: Workload, result: Result, isFirst: boolean): string {
    const cells = [['Workload', name], ...(group === SCALING ? scaling : speeds)(result)];
    const row = (textOf: (cell: string[]) => string) => `| ${cells.map(textOf).join(' | ')} |`;
    const head = isFirst ? `\n### ${group}\n\n${row(([title]) => title)}\n${row(() => '---')}\n` : '';
    return head + row(([, text]) => text);
}
