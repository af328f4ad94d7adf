/** Rooms with buffering walls or furnishings, and the library's isotherms. */
import { resolveMoisture } from '../../../components/building/description/materials/moisture.ts';
import timeConstant from '../../../components/moisture/time-constant.ts';
import {
  dryAirDensity,
  humidityRatioFromRelativeHumidity,
  saturationHumidityRatio,
  SEA_LEVEL_PRESSURE,
} from '../../../components/physics/air/psychrometrics.ts';
import { mount } from '../../components/bench-top.ts';
import { near, within } from '../check.ts';
import { largestMiss, onTheHour } from './moisture-runs.ts';

const ROOM = 'scenarios/moisture/room-buffering.yaml';

/**
 * The exact solution adds vapour to air of a fixed density, whereas real air swells as it gets moister.
 * That is worth 0.75 points at the peak of the sealed room, so this counts as the solution does.
 */
function diluteHumidity(humidityRatio) {
  const outdoors = dryAirDensity(
    20,
    humidityRatioFromRelativeHumidity(20, 0.3, SEA_LEVEL_PRESSURE),
    SEA_LEVEL_PRESSURE,
  );
  return (100 * humidityRatio * outdoors) / (2340 / (461.5 * 293.15));
}

async function* bufferedRoom(given) {
  const { A: sealed, B: periodic } = given.periodic_rh_percent_at_hours_0_to_23;
  const { step_60s: fine, step_300s: coarse } = given.tolerance_rh_points;
  const percent = async (step, set = {}) =>
    (await onTheHour(ROOM, { step, set })).map((it) => 100 * it);
  const lastDay = (hours) => hours.slice(-25, -1);
  const thermal = { 'components.envelope.constructions': [] };
  const fromStart = given.first_48_h_rh_percent_B_from_uniform_start.slice(1);
  for (const [step, tolerance] of [
    [60, fine],
    [300, coarse],
  ]) {
    const ratios = await onTheHour(ROOM, { step, set: thermal, record: ['zones.humidityRatio'] });
    const bare = largestMiss(lastDay(ratios).map(diluteHumidity), sealed);
    yield within(`Room with sealed walls at ${step} s, as a density`, bare, 0, tolerance, '% RH');
    const porous = largestMiss(await percent(step), fromStart);
    yield within(`Room with hygrothermal walls at ${step} s`, porous, 0, tolerance, '% RH');
  }
  const linings = { use: 'moisture/penetration-depth', initialHumidity: 0.4487 };
  const lumped = await percent(300, {
    ...thermal,
    'components.linings': linings,
    'time.to': '01-10',
  });
  // Two slices cannot follow a sharp pulse: solved exactly, by Fourier series, they miss by 0.953.
  const miss = largestMiss(lastDay(lumped), periodic);
  yield near('Room by penetration depth, error of the model', miss, 0.953, {
    absolute: 0.05,
    unit: '% RH',
  });
}

const FURNISHINGS = [
  'paintedGypsum',
  'drapery',
  'plywoodPanel',
  'ceilingTile',
  'vinylTile',
  'rug',
  'concreteBlock',
];

/** The volume of air that the materials exchange with, m³/h, from their uptake when dry. */
async function exchangeRate(areas, saturatedDensity) {
  const room = Object.fromEntries(
    FURNISHINGS.map((name, i) => [name, areas[i]]).filter(([, area]) => area),
  );
  const parameters = { zones: { room }, initialHumidity: 0 };
  const subject = await mount(timeConstant, { zones: { room: { volume: 220 } } }, { parameters });
  subject.input('barometricPressure').fill(SEA_LEVEL_PRESSURE);
  subject.input('temperature').fill(21);
  subject.input('zoneVapour').fill(saturationHumidityRatio(21, SEA_LEVEL_PRESSURE));
  subject.advance(1);
  return (3600 * subject.output('storedWater')[0]) / saturatedDensity;
}

async function* furnishings({ materials, combined, volume_m3: volume }) {
  const { rows, rho_air_times_w_sat: density } = materials;
  for (const [i, { name, u_max_m_h: published }] of rows.entries()) {
    const rate = await exchangeRate(
      rows.map((_, k) => Number(k === i)),
      density,
    );
    const relative = name === 'concrete block' ? 0.04 : 0.01;
    yield near(`Exchange velocity of ${name}`, rate, published, { relative, unit: 'm/h' });
  }
  // The other two cases have concrete block, whose capacity is printed to two digits.
  for (const it of combined.cases.filter(
    ({ storage_tau_h: tau, areas_m2: areas }) => tau && !areas[6],
  )) {
    const hours = volume / (await exchangeRate(it.areas_m2, density));
    const tolerance = { relative: combined.relative_tolerance, unit: 'h' };
    yield near(`Storage time constant of house ${it.case}`, hours, it.storage_tau_h, tolerance);
  }
}

function* isotherms({ test, materials }) {
  const { T_K: kelvin, rho_v: vapour, relative_tolerance: relative } = test;
  const humidity = (vapour * 461.52 * kelvin) / Math.exp(23.7093 - 4111 / (kelvin - 35.45));
  for (const { name, A_T_published: published } of materials) {
    const moisture = { masonite: 'hardboard', fibreglass: 'glassFibre' }[name] ?? name;
    const { water } = resolveMoisture({ moisture, thickness: 1, density: 1 }, name, [])!;
    const slope = (water(1.0001 * humidity) - water(0.9999 * humidity)) / (0.0002 * vapour);
    yield near(`FSEC's isotherm slope of ${name}`, slope, published, { relative, unit: 'm3/kg' });
  }
}

export async function* lumpedChecks(read) {
  yield* bufferedRoom(read('room-buffering-analytic'));
  yield* furnishings(read('barringer-storage-erv'));
  yield* isotherms(read('fsec-materials'));
}
