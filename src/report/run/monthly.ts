import type { Table } from '../../component/contract.ts';
import { SHORT_MONTH_NAMES } from '../../component/month-day.ts';
import { barChart } from '../charts.ts';
import { inWords } from '../format.ts';
import type { Content } from '../html.ts';
import type { Digest, Line } from './digest.ts';

const JOULES_PER_KILOWATT_HOUR = 3.6e6;

/** Stacks the recorded powers to which `nameOf` gives a name; those of one name add up. */
function monthlyEnergy(
  { lines, months }: Digest,
  title: string,
  nameOf: (line: Line) => string | undefined,
): Content {
  const totals = new Map<string, number[]>();
  for (const line of lines.filter(({ unit }) => unit === 'W')) {
    const name = nameOf(line);
    if (name === undefined) continue;
    const earlier = totals.get(name);
    totals.set(
      name,
      months.map(
        ({ integrals }, i) =>
          (earlier?.[i] ?? 0) + integrals[line.column] / JOULES_PER_KILOWATT_HOUR,
      ),
    );
  }
  const series = [...totals]
    .map(([name, values]) => ({ name, values }))
    .filter(({ values }) => values.some(Boolean));
  const categories = months.map(({ month }) => SHORT_MONTH_NAMES[month - 1]);
  return series.length > 0 && barChart({ title, unit: 'kWh', categories, series, stacked: true });
}

export function monthlyLoads(digest: Digest): Content {
  return monthlyEnergy(
    digest,
    'Monthly loads',
    ({ port }) => /\.(heating|cooling)$/.exec(port)?.[1],
  );
}

function isMeter({ port }: Line): boolean {
  return port.endsWith('.meter');
}

/** Left out if a component has a chart of its own with a column for each recorded meter. */
export function monthlyEndUses(digest: Digest, tables: readonly Table[]): Content {
  const meters = digest.lines.filter(isMeter);
  const chartsMeters = ({ chart, columns }: Table): boolean =>
    chart !== undefined && meters.every(({ label }) => columns.some(({ name }) => name === label));
  if (tables.some(chartsMeters)) return false;
  return monthlyEnergy(digest, 'Monthly energy', (line) =>
    isMeter(line) ? inWords(line.label) : undefined,
  );
}
