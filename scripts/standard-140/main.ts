/** `npx tsx scripts/standard-140/main.ts [SHARED]`: runs all cases and draws docs/standard-140/. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Check } from '../../test/validation/check.ts';
import {
  annualChecks,
  dailyChecks,
  hourlyLoads,
  PROGRAMS,
  readRows,
  referenceFor,
  resultFor,
  runCases,
  spreadChecks,
  type Row,
} from '../../test/validation/fabric/standard-140.ts';
import { dayChart, stripChart, type Curves, type Strip } from './charts.ts';

const ROOT = join(import.meta.dirname, '../..');
const FOLDER = join(ROOT, 'docs/standard-140');

const shared = resolve(process.argv[2] ?? join(ROOT, '../shared'));
const runs = await runCases(shared);
const reference = referenceFor(shared, runs);

const caseOf = (row: Row) => row.case.replace('-', ' − ');
const caseAnd = (word: number) => (row: Row) => `${row.case} ${row.metric.split('_').at(word)}`;

function stripsOf(rows: Row[], labelOf = caseOf): Strip[] {
  return rows.map((row) => ({
    label: labelOf(row),
    ours: resultFor(row, runs),
    theirs: PROGRAMS.filter((name) => row[name]).map((name) => Number(row[name])),
    limits: row.accept_low ? [Number(row.accept_low), Number(row.accept_high)] : undefined,
    decimals: row.max.split('.')[1].length,
  }));
}

const rowsOf = (metric: RegExp) => reference.filter((row) => metric.test(row.metric));
const limited = (metric: RegExp) => rowsOf(metric).filter((row) => row.accept_low);
const byCase = (metric: RegExp) =>
  stripsOf(rowsOf(metric).toSorted((a, b) => a.case.localeCompare(b.case)));

function daysOf(
  metric: string,
  unit: string,
  ours: (name: string, date: string) => number[],
): Curves[] {
  const rows = readRows(shared, 'hourly').filter((row) => row.metric === metric);
  return rows
    .filter((row) => row.hour === '1')
    .map(({ case: name, date }) => {
      const hours = rows.filter((row) => row.case === name && row.date === date);
      const programs = PROGRAMS.filter((program) => hours.every((row) => row[program]));
      return {
        title: `${name} on ${date}, ${unit}`,
        ours: ours(name, date),
        theirs: programs.map((program) => hours.map((row) => Number(row[program]))),
      };
    });
}

const charts = {
  limits: stripChart({
    'Annual heating, MWh': stripsOf(limited(/heating/)),
    'Annual cooling, MWh': stripsOf(limited(/cooling/)),
  }),
  annual: stripChart({
    'Annual heating, MWh': byCase(/^annual_heating/),
    'Annual cooling, MWh': byCase(/^annual_cooling/),
  }),
  peaks: stripChart({
    'Peak heating, kW': byCase(/^peak_heating/),
    'Peak cooling, kW': byCase(/^peak_cooling/),
  }),
  'temperatures-and-sun': stripChart({
    'Free-floating air, °C': stripsOf(rowsOf(/temperature$/), caseAnd(-2)),
    'Sun on surfaces, then through windows, kWh/m²': stripsOf(rowsOf(/solar/), caseAnd(-1)),
  }),
  days: dayChart([
    ...daysOf('load', 'kWh', (name, date) => hourlyLoads(runs[name], date)),
    ...daysOf('zone_temperature', '°C', (name, date) => runs[name].day(date, 'zones.temperature')),
  ]),
};

mkdirSync(FOLDER, { recursive: true });
for (const [name, svg] of Object.entries(charts)) writeFileSync(join(FOLDER, `${name}.svg`), svg);

/** The figures that docs/standard-140.md quotes. */
function tally(name: string, checks: Check[]) {
  const outside = checks.filter(({ result, low, high }) => result < low || result > high);
  console.log(`${name}: ${checks.length - outside.length} of ${checks.length} inside`);
  for (const it of outside)
    console.log(`  ${it.name}: ${it.result}, against ${it.low} to ${it.high}`);
}

tally('Annual limits', annualChecks(shared, runs));
tally('Daily limits', dailyChecks(shared, runs));
tally("The programs' spread", spreadChecks(shared, runs));
