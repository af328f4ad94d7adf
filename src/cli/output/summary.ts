/** A run's summary as text for the terminal. */
import type { Summary } from '../../master/accounts/summary.ts';
import { formatNumber, formatTable } from './terminal.ts';

/** A group of metrics with more members than this, such as those of many zones, is only counted. */
const LARGEST_GROUP_SHOWN = 16;

function metricRows({ metrics }: Summary): string[][] {
  const names = Object.keys(metrics);
  const groupOf = (name: string): string => name.split('.')[0];
  return [...new Set(names.map(groupOf))].flatMap((group) => {
    const own = names.filter((name) => groupOf(name) === group);
    if (own.length > LARGEST_GROUP_SHOWN)
      return [[`${group}.*`, String(own.length), 'figures in summary.json']];
    return own.map((name) => [name, formatNumber(metrics[name].value), metrics[name].unit]);
  });
}

export function formatSummary(
  summary: Summary,
  file: string | undefined,
  out: string | undefined,
): string {
  const { steps, stepSeconds, scheme, iterationsMean, unconvergedSteps, wallSeconds } = summary.run;
  const defects = Object.entries(summary.balances).map(
    ([name, { relativeDefect }]) => `${name} ${relativeDefect.toExponential(1)}`,
  );
  const pace = [
    `${steps} steps of ${stepSeconds} s under ${scheme}`,
    `${iterationsMean.toFixed(2)} passes a step`,
    ...(unconvergedSteps > 0 ? [`${unconvergedSteps} unconverged`] : []),
    `${wallSeconds.toFixed(2)} s`,
  ];
  const footer = [
    `${pace.join(', ')}.`,
    ...(defects.length > 0 ? [`Relative balance defects: ${defects.join(', ')}.`] : []),
    ...summary.notes,
    out === undefined ? 'Add --out DIR to keep the results.' : `Results are in ${out}.`,
  ];
  const parts = [summary.title ?? file, formatTable(metricRows(summary), [1]), footer.join('\n')];
  return parts.filter(Boolean).join('\n\n');
}
