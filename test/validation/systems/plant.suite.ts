/** The worked examples of the DOE-2.2 Dictionary on plant and schedules, and DOE-2.3's fitted curves. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ScheduleMeans } from '../../../components/building/calendar/schedule-means.ts';
import { fitCurve, RATIO, resolveCurve } from '../../../components/physics/numerics/curves.ts';
import { tankTemperature } from '../../../components/plant/equipment/storage.ts';
import { layOutArrays } from '../../../components/plant/photovoltaics/arrays.ts';
import { pipeFriction, withDriveLoss } from '../../../components/plant/pump.ts';
import { parseQuantity } from '../../../src/component/index.ts';
import { MONDAY, phaseOf } from '../../components/bench-top.ts';
import { read as readZones } from '../../components/building/samples.ts';
import { chilled, condenser, hot, plantOf, STEADY, WATER } from '../../components/plant/drive.ts';
import { near } from '../check.ts';

const TON = parseQuantity('1 ton', 'W');
const FOOT_OF_WATER = parseQuantity('1 ftH2O', 'Pa');
/** kg/s */
const GPM = parseQuantity('1 gpm', 'L/s');
const celsius = (fahrenheit: number) => (fahrenheit - 32) / 1.8;
const fahrenheit = (degrees: number) => degrees * 1.8 + 32;
const BOUGHT = { bought: { use: 'district/heating' } };
const FLAT = { capacityCurve: [1], inputCurve: [1] };

async function staged({ capacity_ton, sequence }, tons: number) {
  const names = capacity_ton.map((_, i) => `chiller${i}`);
  const equipment = Object.fromEntries(
    names.map((name, i) => [name, { use: 'district/cooling', capacity: capacity_ton[i] * TON }]),
  );
  const order = [...new Set(sequence)].map((turn) => names.filter((_, i) => sequence[i] === turn));
  const plant = await plantOf({ loops: { chw: chilled(equipment, { sequence: [{ order }] }) } });
  plant.load('chw', tons * TON).run();
  return names.map((name) => plant.unitLoad(`chw/${name}`) / TON);
}

/** From each case's inputs to the figures that it expects. */
const MODELS = {
  async 'primary-secondary-flow'(given) {
    const load = parseQuantity(`${given.load_Btuh} Btu/h`, 'W');
    const temperatureDifference = (given.secondary_supply_F - given.secondary_return_F) / 1.8;
    const feed = { feed: { use: 'loop/primary', loop: 'primary' } };
    const setPoint = celsius(given.secondary_supply_F);
    const loops = {
      secondary: hot(feed, { setPoint, temperatureDifference, designLoad: load }),
      primary: hot(BOUGHT, { setPoint: celsius(given.primary_supply_F), sizingFactor: 1.1 }),
    };
    const plant = (await plantOf({ loops })).load('secondary', -load).run();
    return {
      secondary_gpm: plant.flow('secondary') / GPM,
      primary_gpm: plant.flow('primary') / GPM,
      primary_share_pct: (100 * plant.flow('primary')) / plant.flow('secondary'),
    };
  },
  'static-head'({ lift_ft, residual_psig }) {
    const head = lift_ft + parseQuantity(`${residual_psig} psi`, 'ftH2O');
    return { head_ft: head, head_m: parseQuantity(`${head} ft`, 'm') };
  },
  async 'loop-volume'({ flow_gpm, circulation_min }) {
    const keys = { designFlow: `${flow_gpm} gpm`, circulationTime: `${circulation_min} min` };
    const plant = await plantOf({ loops: { hw: hot(BOUGHT, keys) } });
    return { volume_gal: parseQuantity(`${plant.size('hw', 'Volume')} L`, 'gal') };
  },
  'default-pipe-head'({ circulation_min }) {
    const head = pipeFriction(60 * circulation_min) / FOOT_OF_WATER;
    return { head_ft: head, head_m: parseQuantity(`${head} ft`, 'm') };
  },
  async 'dhw-recirculation'({ design_gpm, min_flow_ratio, draw_gpm }) {
    const returned = async (drawn: number) => {
      const draw = { flow: `${design_gpm} gpm`, schedule: drawn / design_gpm };
      const dhw = {
        type: 'domestic',
        draw,
        minimumFraction: min_flow_ratio,
        pump: {},
        equipment: BOUGHT,
      };
      return (await plantOf({ loops: { dhw } })).run().flow('dhw') / GPM - drawn;
    };
    return { return_gpm: await Promise.all(draw_gpm.map(returned)) };
  },
  async 'chiller-design-point'({ design_ton, maximum_ton, kW_per_ton }) {
    const chiller = {
      use: 'chiller/electric',
      capacity: `${design_ton} ton`,
      cop: TON / (1000 * kW_per_ton),
      ratedPartLoad: design_ton / maximum_ton,
      ...FLAT,
    };
    const plant = await plantOf({ loops: { chw: chilled({ chiller }, { setPoint: '44 degF' }) } });
    const design = -plant
      .weather(35)
      .load('chw', design_ton * TON)
      .run()
      .supplied('chw');
    const eir = plant.meter('electricity/cooling') / design;
    const most = -plant
      .load('chw', 2 * design)
      .run()
      .supplied('chw');
    return {
      capacity_MBtuh: parseQuantity(`${design} W`, 'MMBtu/h'),
      eir,
      design_plr: design / most,
    };
  },
  async 'chiller-hot-gas-bypass'({ hgb_ratio, min_ratio, plr }) {
    // With a flat part-load curve the input is the run fraction; with a straight one, that times the ratio.
    const inputs = async (partLoadCurve: number[]) => {
      const keys = {
        ...FLAT,
        ...STEADY,
        partLoadCurve,
        minimumLoad: min_ratio,
        hotGasBypass: hgb_ratio,
      };
      const chiller = { use: 'chiller/electric', capacity: 1e5, cop: 1, ...keys };
      const plant = await plantOf({ loops: { chw: chilled({ chiller }) } });
      return plr.map(
        (ratio) =>
          plant
            .load('chw', 1e5 * ratio)
            .run()
            .meter('electricity/cooling') / 1e5,
      );
    };
    const [fractions, products] = [await inputs([1]), await inputs([0, 1])];
    return {
      run_fraction: fractions,
      curve_plr: products.map((product, i) => product / fractions[i]),
    };
  },
  async 'staging-in-order'(given) {
    const entries = given.load_ton.map(async (tons) => [`at_${tons}`, await staged(given, tons)]);
    return Object.fromEntries(await Promise.all(entries));
  },
  'staging-paired': async (given) => ({ unit_ton: await staged(given, given.load_ton) }),
  'pump-drive-loss'({ design_motor_kW: design, vfd_loss, motor_kW, loss_curve_value }) {
    const points = motor_kW.map((power, i) => [power / design, loss_curve_value[i]]);
    const curve = resolveCurve({ points, degree: 1 }, [RATIO], []);
    return {
      meter_kW: motor_kW.map((power) => design * withDriveLoss(power / design, vfd_loss, curve)),
    };
  },
  'storage-base-temperature': ({ charge_F, range_F }) => ({
    base_F: fahrenheit(tankTemperature(-1, celsius(charge_F), range_F / 1.8, 0)),
  }),
  async 'remote-condenser-setpoint'({ ambient_F, offset_F }) {
    const held = async (ambient: number, i: number) => {
      const points = [50, 100].map((outdoors) => [
        `${outdoors} degF`,
        `${outdoors + offset_F[i]} degF`,
      ]);
      const cw = condenser({ reset: { by: 'outdoorTemperature', points } }, { capacity: 1e6 });
      const plant = (await plantOf({ loops: { cw } })).weather(celsius(ambient), 15);
      return fahrenheit(
        plant
          .load('cw', 1e6, 1e6 / WATER / 5)
          .run(12)
          .temperature('cw'),
      );
    };
    return { setpoint_F: await Promise.all(ambient_F.map(held)) };
  },
  'curve-normalisation'({ capacity_kBtuh, rated_kBtuh }) {
    // A line from the rating through each datum meets it exactly, and so shows its scaling alone.
    const scaled = (capacity: number) =>
      resolveCurve(
        {
          points: [
            [1, rated_kBtuh],
            [0, capacity],
          ],
          degree: 1,
        },
        [RATIO],
        [],
      ).at(0);
    return { ratio: capacity_kBtuh.map(scaled) };
  },
  'curve-least-squares'({ x_wetbulb_F, y_drybulb_F, z }) {
    const points = z.map((value, i) => [x_wetbulb_F[i], y_drybulb_F[i], value]);
    const variables = [67, 95].map(
      (rated) => ({ kind: 'temperature', rated: celsius(rated) }) as const,
    );
    const curve = resolveCurve({ points, units: 'ip' }, variables, []);
    const residuals = points.map(([x, y, value]) =>
      Math.abs(curve.at(celsius(x), celsius(y)) - value),
    );
    return {
      coefficients: fitCurve(points, 2),
      max_residual: Math.max(...residuals),
      value_at_67_95: curve.at(celsius(67), celsius(95)),
    };
  },
  async 'heat-pump-water-heater-split'({ inlet_F, max_heat_pump_F, supply_F }) {
    const heater = {
      use: 'water-heater/heat-pump',
      cop: 2,
      ratedWaterTemperature: 40,
      ratedAirTemperature: 20,
      inputCurve: [1],
      maximumTemperature: `${max_heat_pump_F} degF`,
    };
    const draw = { flow: '1 gpm', inletTemperature: `${inlet_F} degF` };
    const dhw = { type: 'domestic', setPoint: `${supply_F} degF`, draw, equipment: { heater } };
    const plant = (await plantOf({ loops: { dhw } })).run();
    // At a COP of 2, half of the heat pump's share comes from the air.
    return { heat_pump_share: (2 * plant.term('surroundings')) / plant.supplied('dhw') };
  },
  async 'chiller-off-design'(given, library) {
    // The case leaves the curves unscaled, so its chiller's true rating is what they give there.
    const atRating = (name: string, x: number, y: number) => {
      const c = library.find((curve) => curve.name === `ScrewH2O-${name}`).coefficients_ip;
      return c[0] + c[1] * x + c[2] * x * x + c[3] * y + c[4] * y * y + c[5] * x * y;
    };
    const chiller = {
      use: 'chiller/electric',
      condenser: 'cw',
      capacity: 1000 * given.rated_kW * atRating('Cap-fCHWT&ECT', 44, 85),
      cop:
        1 /
        (given.eir * atRating('EIR-fCHWT&ECT', 44, 85) * atRating('EIR-fPLR&dT-1Comp/Ckt', 1, 41)),
    };
    // Units that run together share the load by capacity, so a known one measures the chiller's.
    const equipment = { chiller, known: { use: 'district/cooling', capacity: 1e6 } };
    const loops = {
      chw: chilled(equipment, { setPoint: `${given.leaving_chilled_F} degF` }),
      cw: condenser({ setPoint: `${given.entering_condenser_F} degF` }),
    };
    const plant = (await plantOf({ loops }))
      .weather(10)
      .load('chw', 1000 * given.load_kW)
      .run();
    const electric_kW = plant.meter('electricity/cooling') / 1000;
    plant.load('chw', 2e6).run();
    const available_kW = (1000 * plant.unitLoad('chw/chiller')) / plant.unitLoad('chw/known');
    return { available_kW, plr: given.load_kW / available_kW, electric_kW };
  },
  'day-schedule-forms'({ ranges, values }) {
    // One value holds over its whole range, and several hold for an hour each.
    const until = ranges.flatMap(([first, last], i) =>
      values[i].map((value, k) => [`${values[i].length > 1 ? first + k : last}:00`, value]),
    );
    const thermostat = { heating: { until: Object.fromEntries(until) } };
    const { calendar, zones } = readZones({ room: { volume: 1, thermostat } });
    const means = new ScheduleMeans(calendar, [zones[0].thermostat.heating]);
    means.beginPhase(phaseOf({}));
    const meanOver = (hour: number) => {
      means.update({ clock: MONDAY + 3600 * hour, seconds: 3600 });
      return means.values[0];
    };
    return { hourly: Array.from({ length: 24 }, (_, hour) => meanOver(hour)) };
  },
  'pv-array-layout': ({ inverter_kW, inverters, max_track_V, vmp_V, imp_A }) =>
    layOutArrays(
      { voltage: vmp_V, current: imp_A, trackingVoltage: max_track_V },
      1000 * inverter_kW * inverters,
    ),
};

/** Compares what a model gives with each figure that a case of the Dictionary expects. */
export function* checksOf({ id, expected, abs_tolerance }, results) {
  for (const [key, figures] of Object.entries(expected)) {
    for (const [i, figure] of [figures].flat().entries()) {
      const name = `${id}: ${key}${Array.isArray(figures) ? `[${i}]` : ''}`;
      yield near(name, [results[key]].flat()[i], figure, { absolute: abs_tolerance });
    }
  }
}

export default async function* (shared: string) {
  const read = (name: string) => JSON.parse(readFileSync(join(shared, 'cases/doe2', name), 'utf8'));
  const { cases } = read('plant-cases.json');
  const library = read('default-curves.json').doe2_library.curves;
  for (const [id, model] of Object.entries(MODELS)) {
    const example = cases.find((it) => it.id === id);
    yield* checksOf(example, await model(example.inputs, library));
  }
  for (const { name, type, coefficients_ip, fitted_from } of library.filter(
    (it) => it.fitted_from,
  )) {
    const points = fitted_from.x.map((x, i) => [x, fitted_from.y[i]]);
    const fit = fitCurve(points, type === 'CUBIC' ? 3 : 2);
    const error = Math.max(...coefficients_ip.map((value, i) => Math.abs(fit[i] - value)));
    yield near(`Fit of ${name}: largest error of a coefficient`, error, 0, { absolute: 2e-4 });
  }
}
