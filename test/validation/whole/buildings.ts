/** The EnergyPlus files that run with their own systems, and how far a run is from EnergyPlus's. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const SITE_TOLERANCE = 3;
export const USE_TOLERANCE = 10;
/** An end use is held to its tolerance from this share of the site's energy on. */
const LARGE_USE = 0.05;
const MOST_REPEATS = 39;

export function readBuildings(shared: string) {
  const file = join(shared, 'cases/energyplus/whole-buildings.json');
  const inShared = (path) => join(shared, path.replace(/^shared\//, ''));
  return Object.entries<Record<string, never>>(
    JSON.parse(readFileSync(file, 'utf8')).buildings,
  ).map(([name, it]) => ({
    name: name.replace(/^RefBldg|New2004_Chicago$/g, ''),
    args: [inShared(it.input), '--weather', inShared(it.weather), '--hvac', 'file'],
    site: it.site_kWh as number,
    uses: it.kWh as Record<string, number>,
    seconds: (it.cpu_s ?? 0) as number,
  }));
}

/** What is judged of a run. It passes if its size is at most `limit`; one without is only shown. */
export interface Figure {
  name: string;
  value: number;
  unit: string;
  limit?: number;
}

export function figuresOf({ site, uses }, { metrics, balances, run }): Figure[] {
  const ours = Object.keys(metrics).filter(
    (name) =>
      /^energy\.\w+\.\w+$/.test(name) && metrics[name].unit === 'kWh' && !/generat/.test(name),
  );
  const energy = (name) => metrics[name]?.value ?? 0;
  const total = ours.reduce((sum, name) => sum + energy(name), 0);
  const percent = (value, reference) => 100 * (value / reference - 1);
  return [
    { name: 'site', value: percent(total, site), unit: '%', limit: SITE_TOLERANCE },
    ...Object.entries<number>(uses).map(([name, reference]) => ({
      name: name.replace('energy.', ''),
      value: percent(energy(name), reference),
      unit: '%',
      limit: reference > LARGE_USE * site ? USE_TOLERANCE : undefined,
    })),
    ...ours
      .filter((name) => !uses[name] && energy(name) > 0)
      .map((name) => ({
        name: `${name.replace('energy.', '')}, which EnergyPlus lacks`,
        value: (100 * energy(name)) / site,
        unit: '% of site',
        limit: 100 * LARGE_USE,
      })),
    ...['heat', 'water'].map((name) => ({
      name: `${name} defect`,
      value: 1e6 * (balances[name]?.relativeDefect ?? 0),
      unit: 'ppm',
      limit: 100,
    })),
    { name: 'unconverged', value: (100 * run.unconvergedSteps) / run.steps, unit: '%', limit: 0.1 },
    { name: 'warm-up', value: run.warmupRepeats, unit: 'repeats', limit: MOST_REPEATS },
  ];
}
