/** The thermal fabric cases of ASHRAE Standard 140-2020: their references, and how to judge a run. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { runBatch, type Run } from '../batch.ts';
import { within, type Check } from '../check.ts';

export type Runs = Record<string, Run>;
export type Row = Record<string, string>;

export const PROGRAMS = ['BSIMAC', 'CSE', 'DeST', 'EnergyPlus', 'ESP-r', 'TRNSYS'];
const HOURS = Array.from({ length: 24 }, (_, i) => i + 1);

/** `name` is that of a CSV file of the reference data. */
export function readRows(shared: string, name: string): Row[] {
  return parse(readFileSync(join(shared, 'cases/ashrae140', `${name}.csv`)), { columns: true });
}

function caseNames(shared: string): string[] {
  const names = readRows(shared, 'reference').map((row) => row.case);
  return [...new Set(names.filter((name) => !name.includes('-')))];
}

const scenarioOf = (name: string) => `scenarios/bestest/${name}.yaml`;

/** Runs a year of each case, from the file that `fileOf` names. */
export function runCases(shared: string, fileOf = scenarioOf, names = caseNames(shared)) {
  const weather = join(shared, 'data/weather/USA_CO_Denver.Intl.AP.725650_TMY3.epw');
  return runBatch(Object.fromEntries(names.map((it) => [it, [fileOf(it), '--weather', weather]])));
}

const metric =
  (name, scale = 1) =>
  ({ metrics }) =>
    metrics[name].value * scale;

const sunOn =
  (surface, column) =>
  ({ tables }) => {
    const sun = tables['envelope.sun'];
    const row = sun.rows.find(([name]) => name === `room/${surface}`);
    return row[sun.columns.findIndex(({ name }) => name === column)];
  };

/** How to read each of the reference's quantities from a summary. */
const QUANTITIES = {
  annual_heating: metric('load.heating', 1e-3),
  annual_cooling: metric('load.cooling', 1e-3),
  peak_heating: metric('load.heating.peak'),
  peak_cooling: metric('load.cooling.peak'),
  min_temperature: metric('zone.room.temperature.min'),
  mean_temperature: metric('zone.room.temperature.mean'),
  max_temperature: metric('zone.room.temperature.max'),
  sunspace_min_temperature: metric('zone.sunspace.temperature.min'),
  sunspace_mean_temperature: metric('zone.sunspace.temperature.mean'),
  sunspace_max_temperature: metric('zone.sunspace.temperature.max'),
  incident_solar_horizontal: sunOn('roof', 'incident'),
  incident_solar_north: sunOn('north', 'incident'),
  incident_solar_east: sunOn('east', 'incident'),
  incident_solar_south: sunOn('south', 'incident'),
  incident_solar_west: sunOn('west', 'incident'),
  transmitted_solar_south: sunOn('south/left', 'transmitted'),
  transmitted_solar_west: sunOn('west/window', 'transmitted'),
};

/** The rows of the reference that some runs have a result for. */
export function referenceFor(shared: string, runs: Runs): Row[] {
  return readRows(shared, 'reference').filter(
    (row) =>
      row.metric.replace('delta_', '') in QUANTITIES &&
      row.case.split('-').every((name) => name in runs),
  );
}

/** Our result for a row of the reference, which may be the difference between two cases. */
export function resultFor(row: Row, runs: Runs): number {
  const read = QUANTITIES[row.metric.replace('delta_', '')];
  const [first, second = 0] = row.case.split('-').map((name) => read(runs[name].summary));
  return first - second;
}

/** kWh in each hour; cooling is negative. */
export function hourlyLoads(run: Run, date: string): number[] {
  const cooling = run.day(date, 'hvac.cooling');
  return run.day(date, 'hvac.heating').map((heating, i) => (heating - cooling[i]) / 1000);
}

const titleOf = (row: Row) =>
  `${row.case} ${row.metric.replace('delta_', '').replaceAll('_', ' ')}`;
const mean = (values: number[]) => values.reduce((sum, it) => sum + it, 0) / values.length;

function correlation(xs: number[], ys: number[]): number {
  const covariance = (a, b) => mean(a.map((it, i) => it * b[i])) - mean(a) * mean(b);
  return covariance(xs, ys) / Math.sqrt(covariance(xs, xs) * covariance(ys, ys));
}

/** The standard's limits on annual loads, and on their differences between cases. */
export function annualChecks(shared: string, runs: Runs): Check[] {
  return referenceFor(shared, runs)
    .filter((row) => row.accept_low)
    .map((row) =>
      within(titleOf(row), resultFor(row, runs), +row.accept_low, +row.accept_high, row.unit),
    );
}

/** The limits on daily load curves, from addendum a to the 2023 edition. */
export function dailyChecks(shared: string, runs: Runs): Check[] {
  return readRows(shared, 'hourly-acceptance')
    .filter((row) => row.case in runs)
    .flatMap((row) => {
      const ours = hourlyLoads(runs[row.case], row.date);
      const target = HOURS.map((hour) => Number(row[`h${hour}`]));
      const error = Math.sqrt(mean(ours.map((it, i) => (it - target[i]) ** 2)));
      const title = `${row.case} loads on ${row.date}`;
      return [
        within(`${title}, correlation`, correlation(ours, target), +row.min_pearson_r, 1),
        within(`${title}, RMS error`, error, 0, +row.max_rmse_kWh, 'kWh'),
      ];
    });
}

/** Results without limits, against the spread of the six programs as it is printed. */
export function spreadChecks(shared: string, runs: Runs): Check[] {
  return referenceFor(shared, runs)
    .filter((row) => !row.accept_low)
    .map((row) => {
      const printed = resultFor(row, runs).toFixed(row.max.split('.')[1].length);
      return within(`${titleOf(row)} (programs)`, +printed, +row.min, +row.max, row.unit);
    });
}
