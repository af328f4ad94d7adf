/** 32 of EnergyPlus's examples, each with some feature of the envelope, against its own results. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { near, within, type Suite } from '../check.ts';
import { CHICAGO, summaryOf } from './library-runs.ts';

const PERIODS = { january: { from: '01-08', to: '01-21' }, july: { from: '07-09', to: '07-22' } };
/** The limits that come with the cases. A load counts if it is above this share of both together. */
const LOAD_LIMIT = 0.07;
const LEAST_SHARE = 0.05;
const FLOATING_LIMIT = 1.5;
const AIM = 29;
const MEDIAN_LIMIT = 0.025;

/**
 * The buildings that miss a limit: what the run must say of the cause, by how much each load is
 * off, and what EnergyPlus 8.1 itself gives, in kWh, once that cause is taken out of the file.
 */
const KNOWN_MISSES = {
  '5ZoneEndUses': {
    says: /surfaces lag the air by a step/,
    off: { heating: -0.2 },
    without: ['at 60 steps an hour', { heating: 416.1 }],
  },
  StackedZonesWithInterzoneIRTLayers: {
    says: /doubles its area in the radiant exchange/,
    off: { heating: 0.13, cooling: -0.16 },
    without: ['with plain black sheets', { heating: 1005.0, cooling: 360.9 }],
  },
  // No edit takes this out. In July EnergyPlus's wall absorbs 33 of 116 W/m², of which 34 are beam.
  TransparentInsulationSimple: {
    says: /passes almost none of the diffuse/,
    off: { heating: -0.26, cooling: 0.67 },
  },
  'UserInputViewFactorFile-LshapedZone': {
    says: /hides almost all the sky from .*NorthWall-2/,
    off: { cooling: -0.08 },
    without: ['without sun on the hidden wall', { cooling: 4038.1 }],
  },
};
/** By which a known miss may grow. */
const DRIFT = 0.02;

const sum = (values) => values.reduce((total, value) => total + value, 0);
const isMet = ({ result, low, high }) => result >= low && result <= high;

const loadCheck = (name, result, reference) =>
  near(name, result, reference, { relative: LOAD_LIMIT, unit: 'kWh' });

function loadChecks(name, example, runs) {
  const periods = Object.keys(PERIODS);
  const referenceFor = (duty) => sum(periods.map((it) => example[it][`${duty}_kWh`] ?? 0));
  const both = referenceFor('heating') + referenceFor('cooling');
  return ['heating', 'cooling']
    .filter((duty) => referenceFor(duty) > LEAST_SHARE * both)
    .map((duty) => {
      const result = sum(periods.map((it) => runs[it].metrics[`load.${duty}`].value));
      return { duty, ...loadCheck(`${name} ${duty}`, result, referenceFor(duty)) };
    });
}

/** For each period, the floating zone that is furthest from EnergyPlus. */
function floatingChecks(name, example, runs) {
  return Object.keys(PERIODS).flatMap((period) => {
    const means = new Map(
      Object.entries(runs[period].metrics).map(([key, { value }]) => [key.toUpperCase(), value]),
    );
    const checks = Object.entries(example[period].floating_mean_C ?? {}).map(([zone, reference]) =>
      near(`${name} ${zone}, ${period}`, means.get(`ZONE.${zone}.TEMPERATURE.MEAN`), reference, {
        absolute: FLOATING_LIMIT,
        unit: 'degC',
      }),
    );
    const error = ({ result, reference }) => Math.abs((result ?? Infinity) - reference);
    return checks.sort((a, b) => error(b) - error(a)).slice(0, 1);
  });
}

/** A known miss must stay between its limit and its known figure, and the run must name its cause. */
function* withKnownMisses(name, checks, { warnings, notes }) {
  const { says, off, without: [edit, loads] = ['', {}] } = KNOWN_MISSES[name];
  for (const check of checks) {
    const { duty, result, reference } = check;
    if (!(duty in off)) {
      yield check;
      continue;
    }
    const ends = [LOAD_LIMIT, Math.abs(off[duty]) + DRIFT].map(
      (share) => reference * (1 + Math.sign(off[duty]) * share),
    );
    yield { ...check, low: Math.min(...ends), high: Math.max(...ends), isShortfall: true };
    if (duty in loads) yield loadCheck(`  against EnergyPlus ${edit}`, result, loads[duty]);
  }
  const told = [...warnings.map(({ message }) => message), ...notes];
  yield within('  its run names the cause', Number(told.some((it) => says.test(it))), 1, 1);
}

const suite: Suite = async function* (shared) {
  const { examples } = JSON.parse(
    readFileSync(join(shared, 'cases/energyplus/features.json'), 'utf8'),
  );
  const chosen = Object.keys(examples).filter((name) => name.match(process.env.FEATURES ?? ''));
  const differences = [];
  let met = 0;
  for (const name of chosen) {
    const file = join(shared, `data/energyplus/features/${name}.idf`);
    const runs = {};
    for (const [period, dates] of Object.entries(PERIODS)) {
      runs[period] = await summaryOf(file, { weather: join(shared, CHICAGO), ...dates });
    }
    const loads = loadChecks(name, examples[name], runs);
    const checks = [...loads, ...floatingChecks(name, examples[name], runs)];
    differences.push(...loads.map(({ result, reference }) => Math.abs(result / reference - 1)));
    if (checks.every(isMet)) met++;
    yield* name in KNOWN_MISSES ? withKnownMisses(name, checks, runs.july) : checks;
  }
  if (chosen.length < Object.keys(examples).length) return;
  differences.sort((a, b) => a - b);
  const middle = (differences.length - 1) / 2;
  const median = (differences[Math.floor(middle)] + differences[Math.ceil(middle)]) / 2;
  const known = chosen.length - Object.keys(KNOWN_MISSES).length;
  const count = within(`buildings within all their limits (the aim is ${AIM})`, met, known, known);
  yield { ...count, isShortfall: known < AIM };
  yield within('median difference of the loads', 100 * median, 0, 100 * MEDIAN_LIMIT, '%');
};

export default suite;
