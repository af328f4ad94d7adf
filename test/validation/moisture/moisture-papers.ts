/** The examples of Gasparin and co-authors (2018), and of Kerestecioglu and Gu (1990). */
import { VAPOUR_GAS_CONSTANT } from '../../../components/building/description/materials/moisture-film.ts';
import {
  humidityRatioFromVapourPressure,
  saturationPressure,
  SEA_LEVEL_PRESSURE,
  vapourPressure,
  WATER_SPECIFIC_HEAT,
  ZERO_CELSIUS,
} from '../../../components/physics/air/psychrometrics.ts';
import { simulate } from '../../../src/index.ts';
import { within } from '../check.ts';
import { largestMiss, ONE_WALL, onTheHour, profile } from './moisture-runs.ts';

/** The vapour pressure that Gasparin scales by, Pa. */
const INITIAL = saturationPressure(20) / 2;

export async function* oneZone({ va_at_hours_1_to_80: expected, tolerance }) {
  const ratios = await onTheHour('scenarios/moisture/gasparin-one-zone.yaml', {
    step: 60,
    record: ['zones.humidityRatio'],
    set: { 'parameters.swing': 0, 'parameters.latentHeat': 0 },
  });
  const scaled = ratios.map((ratio) => vapourPressure(ratio, SEA_LEVEL_PRESSURE) / INITIAL);
  yield within(
    "Gasparin's zone, scaled vapour pressure",
    largestMiss(scaled, expected),
    0,
    tolerance,
  );
}

/** The vapour alone: the paper's heat equation has a storage term that a conservative model lacks. */
export async function* linearWall({ FoM, x0, x1, expected }) {
  const [thickness, storage, hour] = [0.1, 0.061, 3600];
  const permeability = (FoM * storage * thickness ** 2) / hour;
  const pressure = (swing, hours) =>
    `${INITIAL} * (1 + ${swing} * sin(2 * pi * time / ${hours * hour}))`;
  const isotherm = {
    table: [
      [0, 0],
      [1, 2 * INITIAL * storage],
    ],
  };
  const bulk = { thickness, conductivity: 0.387, density: 861, specificHeat: 1000 };
  for (const [method, step] of [
    ['implicit-euler', 10],
    ['dufort-frankel', 3.6],
    ['explicit-euler', 10],
  ]) {
    const summary = await simulate(ONE_WALL, {
      step,
      set: {
        'time.duration': '120 h',
        'time.reportStep': '1 h',
        'parameters.indoorHumidityRatio': humidityRatioFromVapourPressure(
          INITIAL,
          SEA_LEVEL_PRESSURE,
        ),
        // Heat plays no part, and must not limit the explicit step.
        'building.constructions.wall.layers': [
          { ...bulk, conductivity: 0.01, moisture: { isotherm, permeability } },
        ],
        'components.weather.temperature': 20,
        'components.room.variables': { outer: pressure(0.3, 5), inner: pressure(0.5, 8) },
        'components.room.states.humidityRatio.derivative': `0.62198 * 101325 / (101325 - inner)^2 * ${INITIAL} * pi / ${8 * hour} * cos(2 * pi * time / ${8 * hour})`,
        'components.room.outputs': {
          outerAir: { unit: 'kg/kg', value: '0.62198 * outer / (101325 - outer)' },
        },
        connections: [{ from: 'room.outerAir', to: 'envelope.outdoorHumidityRatio' }],
        'components.envelope.method': method,
        'components.envelope.cellSize': 0.001,
        'components.envelope.latentHeat': 0,
        'components.envelope.vapourCoefficients': {
          outside: (x0.BiM * permeability) / thickness,
          inside: (x1.BiM * permeability) / thickness,
        },
        'components.envelope.profiles': { times: expected.rows.map(([hours]) => hours * hour) },
      },
    });
    const misses = expected.rows.map(([, ...scaled], i) => {
      const results = [0, 0.05, 0.1].map(profile(summary, 'humidity', i));
      return largestMiss(
        results.map((humidity) => 2 * humidity),
        scaled.slice(0, 3),
      );
    });
    yield within(
      `Gasparin's wall, scaled vapour pressure, ${method}`,
      Math.max(...misses),
      0,
      2e-4,
    );
  }
}

const saturatedDensity = (kelvin) =>
  Math.exp(23.7093 - 4111 / (kelvin - 35.45)) / (461.52 * kelvin);

/** The paper's constant heat capacity includes the water, and its diffusivity is taken at one state. */
function gypsumFor(material, example, humidity) {
  const { a, b, c, d, porosity, tortuosity, density } = material;
  const kelvin = example.expected[1].T_face_C + ZERO_CELSIUS;
  const dryAir = SEA_LEVEL_PRESSURE - example.expected[1].rho_v_face * VAPOUR_GAS_CONSTANT * kelvin;
  const diffusivity = (9.26e-4 * kelvin ** 2.5) / ((kelvin + 245) * tortuosity * dryAir);
  return {
    thickness: example.thickness_m,
    conductivity: material.k,
    density,
    specificHeat:
      material.specific_heat - WATER_SPECIFIC_HEAT * (a * humidity ** b + c * humidity ** d),
    moisture: {
      isotherm: {
        powers: [
          [a, b],
          [c, d],
        ],
      },
      permeability: (porosity * diffusivity) / (VAPOUR_GAS_CONSTANT * 293.15),
      porosity,
    },
  };
}

function runGypsum(material, example, hours, step) {
  const humidity = example.initial_rho_v / saturatedDensity(300);
  const air = example.air_T_K ?? 300;
  return simulate(ONE_WALL, {
    step,
    set: {
      'time.duration': hours.at(-1) * 3600,
      'time.reportStep': '1 h',
      'building.constructions.wall.layers': [gypsumFor(material, example, humidity)],
      'components.weather.temperature': air - ZERO_CELSIUS,
      'components.weather.relativeHumidity': (example.air_rho_v ?? 0) / saturatedDensity(air),
      'components.envelope': {
        use: 'envelope/hygrothermal',
        vapourDrive: 'density',
        latentHeat: 2.4e6,
        meshRefinement: 4,
        initialTemperature: 300 - ZERO_CELSIUS,
        initialHumidity: humidity,
        surfaceCoefficients: { inside: 1e-9, outside: example.h_T || 1e-9 },
        vapourCoefficients: {
          inside: 0,
          outside: example.h_M_m_s / (VAPOUR_GAS_CONSTANT * 293.15),
        },
        profiles: { times: hours.map((it) => it * 3600) },
      },
    },
  });
}

function gypsumMisses(summary, nth, expected, { thickness_m: thickness }, { density }) {
  const kelvins = [0, thickness].map((x) => profile(summary, 'temperature', nth)(x) + ZERO_CELSIUS);
  const vapour = [0, thickness].map(
    (x, i) => profile(summary, 'humidity', nth)(x) * saturatedDensity(kelvins[i]),
  );
  const water = profile(summary, 'water', nth);
  const samples = Array.from({ length: 1000 }, (_, i) => water(((i + 0.5) * thickness) / 1000));
  return {
    T_K: largestMiss(
      kelvins,
      [expected.T_face_C, expected.T_back_C].map((it) => it + ZERO_CELSIUS),
    ),
    rho_v: largestMiss(vapour, [expected.rho_v_face, expected.rho_v_back]),
    U_mean: Math.abs(samples.reduce((sum, it) => sum + it) / 1000 / density - expected.U_mean),
  };
}

export async function* kerestecioglu({ material, transients }) {
  for (const [n, example] of transients.examples.entries()) {
    const hours = example.expected.map((it) => it.t_h);
    const early = await runGypsum(material, example, hours.slice(0, 3), 30);
    const late = await runGypsum(material, example, hours.slice(3), 3600);
    const misses = example.expected.map((expected, i) =>
      gypsumMisses(i < 3 ? early : late, i % 3, expected, example, material),
    );
    for (const [key, name, unit] of [
      ['T_K', 'temperature', 'K'],
      ['rho_v', 'vapour', 'kg/m3'],
      ['U_mean', 'water', 'kg/kg'],
    ]) {
      const largest = Math.max(...misses.map((miss) => miss[key]));
      yield within(
        `Kerestecioglu and Gu ${n + 1}, ${name}`,
        largest,
        0,
        transients.tolerance[key],
        unit,
      );
    }
  }
}
