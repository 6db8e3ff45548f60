import type { Measurement } from './measure.js';
import type { SubjectName } from './subjects.js';
import { LARGE, SMALL, type Workload } from './workloads.js';

/** For each workload and subject, one measurement a round. */
export type Results = Map<Workload, Map<SubjectName, Measurement[]>>;

const LABELS = { stock: 'Stock', 21: '21 tarball', 22: '22 tarball', flechette: 'Flechette', loop: 'Plain loop' };

function median(values: number[]): number {
    const sorted = [...values].sort((a, b) => a - b);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Each round's measurements are compared with each other, since a machine's speed drifts between rounds. */
const ratios = (top: Measurement[], bottom: Measurement[], key = 'time') => top.map((each, round) => each[key] / bottom[round][key]);
const round = (value: number) => value.toFixed(value < 10 ? 2 : 1);
const withSpread = (values: number[]) => `${round(median(values))} (${round(Math.min(...values))}-${round(Math.max(...values))})`;
const table = (title: string, header: string[], rows: string[][]) =>
    `\n### ${title}\n\n${[header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('')}`;

function speeds(title: string, workloads: Workload[], results: Results): string {
    const [baseline, ...others] = workloads[0].subjects;
    const of = (workload, subject) => ratios(results.get(workload).get(baseline), results.get(workload).get(subject));
    const rows = workloads.map((workload) => {
        const met = others.every((subject) => subject === 'stock' || median(of(workload, subject)) >= workload.target);
        const time = median(results.get(workload).get(baseline).map((each) => each.time));
        return [workload.name, round(time), ...others.map((subject) => withSpread(of(workload, subject))), `${workload.target}${met ? '' : ', missed'}`];
    });
    const mean = (subject) => Math.exp(workloads.reduce((sum, each) => sum + Math.log(median(of(each, subject))), 0) / workloads.length);
    rows.push(['Geometric mean', '', ...others.map((subject) => round(mean(subject))), '']);
    return table(title, ['Workload', `${LABELS[baseline]}, ms`, ...others.map((subject) => LABELS[subject]), 'Target'], rows);
}

function scaling(results: Results): string {
    const find = (group, name) => [...results].find(([workload]) => workload.group === group && workload.name === name)?.[1].get('22');
    const rows = [...results.keys()].filter(({ group, name }) => group === LARGE && find(SMALL, name))
        .map(({ name }) => [name, ...['time', 'memory'].map((key) => withSpread(ratios(find(LARGE, name), find(SMALL, name), key)))]);
    return rows.length > 0 ? table('Ten times the rows', ['Column', 'Time', 'Memory'], rows) : '';
}

export function report(results: Results): string {
    const workloads = [...results.keys()].filter(({ target }) => target !== undefined);
    const groups = [...new Set(workloads.map(({ group }) => group))];
    return groups.map((title) => speeds(title, workloads.filter(({ group }) => group === title), results)).join('') + scaling(results);
}
