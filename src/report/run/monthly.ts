import { barChart } from '../charts.ts';
import { inWords, MONTHS } from '../format.ts';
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
  const categories = months.map(({ month }) => MONTHS[month - 1]);
  return series.length > 0 && barChart({ title, unit: 'kWh', categories, series, stacked: true });
}

export function monthlyLoads(digest: Digest): Content {
  return monthlyEnergy(
    digest,
    'Monthly loads',
    ({ port }) => /\.(heating|cooling)$/.exec(port)?.[1],
  );
}

export function monthlyEndUses(digest: Digest): Content {
  return monthlyEnergy(digest, 'Monthly energy', ({ port, label }) =>
    port.endsWith('.meter') ? inWords(label) : undefined,
  );
}
