/** A comparison as text for the terminal. */
import { cellsOfChange } from '../../compare/changes.ts';
import { ranked, type Comparison } from '../../compare/compare.ts';
import { differenceUnit } from '../../compare/difference.ts';
import type { LifeCycle } from '../../compare/life-cycle.ts';
import { formatNumber, formatTable } from './terminal.ts';

/** A longer table is cut down to the largest differences. */
const MOST_ROWS = 30;
const MOST_CHANGES = 15;
const MOST_NAMES = 6;

type Entry = Comparison['metrics' | 'series'][number];

function tableOf<Own extends Entry>(
  header: readonly string[],
  entries: readonly Own[],
  cellsOf: (entry: Own) => string[],
): string {
  const differing = ranked(entries);
  const rows = differing
    .slice(0, MOST_ROWS)
    .map((entry) => [
      entry.name,
      ...cellsOf(entry),
      `${formatNumber(Number((100 * entry.relative).toPrecision(3)))} %`,
      entry.withinTolerance === false ? 'beyond' : '',
    ]);
  const table = formatTable([[...header, 'share'], ...rows], [1, 2, 3, header.length]);
  const hidden = differing.length - rows.length;
  if (rows.length === 0) return '';
  return hidden > 0 ? `${table}\n  and ${hidden} more that differ less` : table;
}

function changesOf({ changes }: Comparison): string {
  if (changes === null) return '';
  if (changes.length === 0) return 'The scenarios are the same.';
  const rows = changes.slice(0, MOST_CHANGES).map(cellsOfChange);
  const table = formatTable([['changed in the scenario', 'first', 'second'], ...rows]);
  const hidden = changes.length - rows.length;
  return hidden > 0 ? `${table}\n  and ${hidden} more` : table;
}

function equalsOf({ metrics, series }: Comparison): string[] {
  return Object.entries({ metrics, series }).flatMap(([kind, entries]) => {
    const equal = entries.length - ranked<Entry>(entries).length;
    return equal > 0 ? `${equal} of ${entries.length} ${kind} do not differ.` : [];
  });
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
  const remarks = [...equalsOf(comparison), ...remarksOf(comparison)].join('\n');
  const parts = [`${second} less ${first}`, metrics, series, changesOf(comparison), remarks];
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
