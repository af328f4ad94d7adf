/** Real EnergyPlus files, run as they are: Standard 140, the reference offices, and all the rest. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert } from '../../../components/importers/energyplus/convert.ts';
import { runBatch } from '../batch.ts';
import { near, within, type Suite } from '../check.ts';
import { annualChecks, dailyChecks, referenceFor, resultFor, runCases } from './standard-140.ts';

const CHICAGO = 'data/weather/USA_IL_Chicago-OHare.Intl.AP.725300_TMY3.epw';
/** A week of spring, with both heating and cooling. */
const WEEK = ['--from', '04-10', '--to', '04-16'];
const LOAD_TOLERANCES = { heating: 0.1, cooling: 0.05 };

/** MWh: an allowance for the loads that are close to nothing. */
const SMALL_LOAD = 0.005;

const valueOf = ({ summary }, metric) => summary.metrics[metric].value;

async function* standard140(shared) {
  const runs = await runCases(shared, (name) => join(shared, `data/idf/bestest/case${name}.idf`));
  // Most cases have no limits, so all are also held to what EnergyPlus made of the same file.
  const againstEnergyPlus = referenceFor(shared, runs)
    .filter((row) => /^annual_(heat|cool)ing$/.test(row.metric) && row.EnergyPlus)
    .map((row) =>
      near(
        `${row.case} ${row.metric.replace('_', ' ')}, against EnergyPlus`,
        resultFor(row, runs),
        +row.EnergyPlus,
        {
          relative: LOAD_TOLERANCES[row.metric.replace('annual_', '')],
          absolute: SMALL_LOAD,
          unit: row.unit,
        },
      ),
    );
  const checks = [
    ...annualChecks(shared, runs),
    ...dailyChecks(shared, runs),
    ...againstEnergyPlus,
  ];
  yield* checks.map((check) => ({ ...check, name: `IDF of ${check.name}` }));
}

async function* offices(shared) {
  const { buildings } = JSON.parse(
    readFileSync(join(shared, 'cases/energyplus/ideal-loads.json'), 'utf8'),
  );
  const jobs = Object.keys(buildings).map((name) => [
    name,
    [join(shared, `data/idf/v8.1/${name}_Chicago.idf`), '--weather', join(shared, CHICAGO)],
  ]);
  for (const [name, run] of Object.entries(await runBatch(Object.fromEntries(jobs)))) {
    const { total } = buildings[name];
    const compare = (metric, reference, relative, unit = 'kWh') =>
      near(`${name} ${metric}`, valueOf(run, metric), total[reference], { relative, unit });
    for (const [duty, relative] of Object.entries(LOAD_TOLERANCES)) {
      yield compare(`load.${duty}`, `${duty}_kWh`, relative);
      yield compare(`load.${duty}.peak`, `peak_${duty}_kW`, relative, 'kW');
    }
    // These follow from floor areas, schedules and holidays alone.
    yield compare('energy.electricity.lighting', 'lighting_kWh', 1e-4);
    yield compare('energy.electricity.equipment', 'equipment_kWh', 1e-4);
  }
}

/** The options that give a file's rated windows the curves of version 8.1. */
function withOldCurves(path) {
  const request = { path, name: path, bytes: readFileSync(path), refer: (it) => it };
  return Object.entries(convert(request).scenario.building.glazings ?? {})
    .filter(([, { edition }]) => edition)
    .flatMap(([name]) => ['--set', `building.glazings.${name}.edition=2009`]);
}

/** Every other file runs, and with like curves a building gives the same loads in each version. */
async function* everyFile(shared) {
  const files = readdirSync(join(shared, 'data/idf'), { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.(idf|epJSON)$/.test(file) && !file.startsWith('bestest'));
  const jobs = files.map((file) => [
    file,
    [
      join(shared, 'data/idf', file),
      '--weather',
      join(shared, CHICAGO),
      ...WEEK,
      '--set',
      'time.year=2017',
      ...(file.startsWith('v9.6') ? withOldCurves(join(shared, 'data/idf', file)) : []),
    ],
  ]);
  const runs = await runBatch(Object.fromEntries(jobs));
  for (const file of files.sort()) {
    yield within(`${file} heat defect`, runs[file].summary.balances.heat.relativeDefect, 0, 1e-4);
    if (!file.startsWith('v9.6')) continue;
    const older = runs[file.replace('v9.6', 'v8.1').replace('.epJSON', '.idf')];
    for (const metric of ['load.heating', 'load.cooling']) {
      const [result, reference] = [runs[file], older].map((run) => valueOf(run, metric));
      yield near(`${file} ${metric}, against 8.1`, result, reference, {
        relative: 0.005,
        unit: 'kWh',
      });
    }
  }
}

const suite: Suite = async function* (shared) {
  yield* everyFile(shared);
  yield* offices(shared);
  yield* standard140(shared);
};

export default suite;
