/** A comparison as text for the terminal. */
import type { Comparison } from '../../compare/compare.ts';
import { differenceUnit } from '../../compare/difference.ts';
import type { LifeCycle } from '../../compare/life-cycle.ts';
import { formatNumber, formatTable } from './terminal.ts';

/** A longer table is cut down to the largest differences. */
const MOST_ROWS = 30;
const MOST_NAMES = 6;

type Entry = Comparison['metrics' | 'series'][number];

function tableOf<Own extends Entry>(
  header: readonly string[],
  entries: readonly Own[],
  cellsOf: (entry: Own) => string[],
): string {
  if (entries.length === 0) return '';
  const urgency = (entry: Entry): number =>
    entry.relative + (entry.withinTolerance === false ? 2 : 0);
  const shown = new Set(entries.toSorted((a, b) => urgency(b) - urgency(a)).slice(0, MOST_ROWS));
  const rows = entries
    .filter((entry) => shown.has(entry))
    .map((entry) => [
      entry.name,
      ...cellsOf(entry),
      `${formatNumber(Number((100 * entry.relative).toPrecision(3)))} %`,
      entry.withinTolerance === false ? 'beyond' : '',
    ]);
  const table = formatTable([[...header, 'share'], ...rows], [1, 2, 3, header.length]);
  const hidden = entries.length - shown.size;
  return hidden > 0 ? `${table}\n  and ${hidden} more that differ less` : table;
}

function remarksOf({ runs, notes, metrics, series, tolerances }: Comparison): string[] {
  const unmatched = runs
    .filter((run) => run.unmatched.length > 0)
    .map(({ folder, unmatched: names }) => {
      const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
      return `Only in ${folder}: ${names.slice(0, MOST_NAMES).join(', ')}${more}.`;
    });
  const judged = [...metrics, ...series].filter((entry) => entry.withinTolerance !== null);
  const beyond = judged.filter((entry) => !entry.withinTolerance).length;
  const verdict =
    beyond > 0 ? `${beyond} of ${judged.length} are beyond` : `All ${judged.length} are within`;
  return [
    ...notes,
    ...unmatched,
    ...(judged.length > 0 ? [`${verdict} ${tolerances.join(' and ')}.`] : []),
  ];
}

export function formatComparison(comparison: Comparison): string {
  const [first, second] = comparison.runs.map(({ folder }) => folder);
  const metrics = tableOf(
    ['metric', 'first', 'second', 'difference', 'unit'],
    comparison.metrics,
    (own) => [...[own.first, own.second, own.difference].map(formatNumber), own.unit],
  );
  const series = tableOf(
    ['series', 'mean', 'rms', 'largest', 'unit', 'at'],
    comparison.series,
    (own) => [
      ...[own.mean, own.rms, own.largest].map(formatNumber),
      differenceUnit(own.unit),
      own.largest > 0 ? String(own.time) : '',
    ],
  );
  const parts = [`${second} less ${first}`, metrics, series, remarksOf(comparison).join('\n')];
  return parts.filter(Boolean).join('\n\n');
}

export function formatLifeCycle(lifeCycle: LifeCycle): string {
  const { currency, yearlySaving, netPresentValue, savingsToInvestment, discountedPayback } =
    lifeCycle;
  const payback =
    discountedPayback === null
      ? ['none', 'within the study']
      : [formatNumber(discountedPayback), 'years'];
  const rows = [
    ['saving on the bills', formatNumber(yearlySaving), `${currency} a year`],
    ['net present value', formatNumber(netPresentValue), currency],
    [
      'savings-to-investment ratio',
      savingsToInvestment === null ? 'none' : formatNumber(savingsToInvestment),
    ],
    ['discounted payback', ...payback],
  ];
  return `Life cycle of the second run against the first\n${formatTable(rows, [1])}`;
}
