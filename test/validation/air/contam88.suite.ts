/** The sample house of CONTAM88 (Grot 1991), on its printed flows, and that report's formulas. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Species } from '../../../components/contaminants/species.ts';
import { carry } from '../../components/contaminants/fixed-flows.ts';
import { near, within } from '../check.ts';

const PRESSURE = 101_332;
const density = ({ temp_C }) => (0.0034838 * PRESSURE) / (temp_C + 273.15);
const byName = (items, valueOf) =>
  Object.fromEntries(items.map((it, i) => [it.name ?? it, valueOf(it, i)]));

function solve(zones, parameters, flows) {
  const temperatures = zones.map(({ name, temp_C }) => [`temperature[${name}]`, temp_C]);
  return carry(
    { solution: 'steady', zones: byName(zones, (it) => ({ volume: it.volume_m3 })), ...parameters },
    flows,
    { inputs: { barometricPressure: PRESSURE, ...Object.fromEntries(temperatures) } },
  );
}

/** The largest relative error, in %. A published zero is exact. */
function worstError(pairs) {
  const errors = pairs.map(([result, expected]) =>
    expected === 0 ? (result === 0 ? 0 : Infinity) : Math.abs(result / expected - 1),
  );
  return 100 * Math.max(...errors);
}

async function* radon({ zones, runs, decay_per_s, rel_tol }) {
  const rooms = zones.map(({ name }) => name).filter((name) => name !== 'hvac');
  const parameters = {
    species: { activity: {} },
    sources: { soil: { type: 'constant', zone: 'basement', species: 'activity', rate: 1 } },
    reactions: { decay: { of: 'activity', loss: decay_per_s, zones: rooms } },
  };
  for (const [i, { flows, basement_Bq_per_m3, expect }] of runs.entries()) {
    const { last } = await solve(zones, parameters, flows);
    const perVolume = byName(zones, (zone) => last(`${zone.name}/activity`) * density(zone));
    const scale = basement_Bq_per_m3 / perVolume.basement;
    const pairs = Object.entries(expect).map(([name, value]) => [perVolume[name] * scale, value]);
    yield within(`Radon, weather ${i + 1}: worst zone`, worstError(pairs), 0, 100 * rel_tol, '%');
  }
}

/** The radon chain is carried as activities, for which its rate matrix is written. */
function houseParameters(house, run) {
  const { species, zones, kinetics_per_s: rates, formaldehyde } = house;
  const names = species.map((name) => (name === 'radon' ? 'Rn222' : name));
  const reacting = zones.filter(({ kinetics }) => kinetics).map(({ name }) => name);
  const sources = zones.flatMap(({ name: zone, emitting_area_m2, deposition_area_m2: area }) => [
    {
      type: 'cutOff',
      zone,
      species: 'formaldehyde',
      rate: `${formaldehyde.rate_mg_per_m2_h} mg/(m2 h)`,
      area: emitting_area_m2,
      cutOff: `${formaldehyde.cutoff_ppb} ppb`,
    },
    ...names.map((name, s) => ({
      type: 'deposition',
      zone,
      species: name,
      area,
      velocity: `${house.deposition_velocity_m_per_h[s]} m/h`,
    })),
  ]);
  sources.push({
    type: 'constant',
    zone: 'basement',
    species: 'Rn222',
    rate: run.basement_radon_source_Bq_per_s,
  });
  const reactions = byName(names, (of, s) => ({
    of,
    loss: -rates[s][s],
    produces: Object.fromEntries(
      names.map((name, p) => [name, rates[p][s]]).filter(([name]) => name !== of),
    ),
    zones: reacting,
  }));
  const filters = { supply: byName(names, (_, s) => house.supply_filter_efficiency[s]) };
  return {
    names,
    parameters: { species: byName(names, () => ({})), sources: { ...sources }, reactions, filters },
  };
}

async function* eightSpecies(house) {
  const pairs = house.species.map(() => []);
  for (const run of house.runs) {
    const { names, parameters } = houseParameters(house, run);
    const flows = run.flows.map((flow) => (flow[0] === 'hvac' ? [...flow, 'supply'] : flow));
    const { last } = await solve(house.zones, parameters, flows);
    for (const zone of house.zones) {
      run.expect[zone.name].forEach((expected, s) => {
        const perVolume = last(`${zone.name}/${names[s]}`) * density(zone);
        if (expected !== null)
          pairs[s].push([s === 0 ? (1e9 * perVolume) / 1.243 : perVolume, expected]);
      });
    }
  }
  for (const [s, name] of house.species.entries()) {
    yield within(
      `House, ${name}: worst zone and weather`,
      worstError(pairs[s]),
      0,
      100 * house.rel_tol[s],
      '%',
    );
  }
}

function* gasDensities({ inputs, expect, rel_tol }) {
  for (const [i, molarMass] of inputs.molar_mass.entries()) {
    const fraction = new Species('gas', { molarMass }, []).concentration('100 %', []);
    yield near(`Density of a gas of ${molarMass} g/mol`, 1.2 * fraction, expect.density[i], {
      relative: rel_tol,
      unit: 'kg/m3',
    });
  }
}

/** Finds each rate from how a sealed zone changes in an instant, starting with one species. */
async function* chainRates({ inputs, expect, rel_tol }) {
  const [polonium, lead, bismuth] = [inputs.decay_Po218, inputs.decay_Pb214, inputs.decay_Bi214];
  const decaying = (decay, decaysTo = {}) => ({ halfLife: Math.LN2 / decay, decaysTo });
  const species = {
    'Po218-u': decaying(polonium),
    'Po218-a': decaying(polonium, { 'Pb214-u': inputs.recoil, 'Pb214-a': 1 - inputs.recoil }),
    'Pb214-u': decaying(lead),
    'Pb214-a': decaying(lead),
    'Bi214-u': decaying(bismuth),
    'Bi214-a': decaying(bismuth),
  };
  const rate = `${inputs.attachment_per_h} 1/h`;
  const reactions = byName(['Po218', 'Pb214', 'Bi214'], (it) => ({
    of: `${it}-u`,
    loss: rate,
    produces: { [`${it}-a`]: rate },
  }));
  const step = 0.001;
  const change = async (from, to) => {
    const zones = { cell: { volume: 1, initial: { [from]: 1 } } };
    const { last } = await carry({ species, reactions, zones }, [], { step });
    return Math.abs(last(`cell/${to}`) - Number(from === to)) / step;
  };
  const results = {
    'Po218-u loss': await change('Po218-u', 'Po218-u'),
    'Pb214-u loss': await change('Pb214-u', 'Pb214-u'),
    'Bi214-u loss': await change('Bi214-u', 'Bi214-u'),
    attachment: await change('Po218-u', 'Po218-a'),
    // The report's rates act on activities.
    'Po218-a to Pb214-u': ((await change('Po218-a', 'Pb214-u')) * lead) / polonium,
    'Po218-a to Pb214-a': ((await change('Po218-a', 'Pb214-a')) * lead) / polonium,
  };
  for (const [name, result] of Object.entries(results)) {
    yield near(`Radon chain, ${name}`, result, expect[name], { relative: rel_tol, unit: '1/s' });
  }
}

export default async function* (shared) {
  const read = (name) =>
    JSON.parse(readFileSync(join(shared, `cases/contaminants/contam88-${name}.json`), 'utf8'));
  const [densities, rates] = read('formulas').items;
  yield* gasDensities(densities);
  yield* chainRates(rates);
  yield* radon(read('house-radon'));
  yield* eightSpecies(read('house-steady'));
}
