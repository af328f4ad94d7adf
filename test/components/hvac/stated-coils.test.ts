import { expect, it } from 'vitest';
import { Air } from '../../../components/hvac/air/air.ts';
import { coolingCoilOf, heatingCoilOf } from '../../../components/hvac/coils/choose.ts';
import { coolingCoilSchema, heatingCoilSchema } from '../../../components/hvac/coils/schema.ts';
import {
  enthalpy,
  saturationHumidityRatio,
} from '../../../components/physics/air/psychrometrics.ts';
import { buildPart, PRESSURE } from './rig.ts';

const dutyOf = (entering, leavingTemperature) => ({
  entering,
  leavingTemperature,
  outdoorTemperature: 35,
  pressure: PRESSURE,
  stated: { leavingHumidityRatio: 0.008 },
});
const ratedAir = () => new Air().set(1.2, 26.67, 0.01118);
const roomAir = () => new Air().set(1.2, 21.1, 0.005);
const FLAT = { capacityCurve: [1], inputCurve: [1] };

/** Sizes a coil, runs it once, and books a whole step. */
function runCoil(
  isCooling,
  given,
  { outdoor = [35, 0.01], target, duty, water, topSpeed = Infinity },
) {
  const [schema, create] = isCooling
    ? [coolingCoilSchema, coolingCoilOf]
    : [heatingCoilSchema, heatingCoilOf];
  const { part, services, meter } = buildPart(schema, create, given);
  const air = isCooling ? ratedAir() : roomAir();
  services.outdoor.set(0, ...outdoor);
  for (const loop of services.waterLoops.values()) loop.supplyTemperature = water;
  part.size(duty ?? dutyOf(isCooling ? ratedAir() : roomAir(), isCooling ? 13 : 40));
  part.topSpeed = topSpeed;
  services.clear();
  part.run(air, target ?? (isCooling ? 0 : 100));
  part.account(1);
  const fuel = (name = 'electricity') => meter(name, isCooling ? 'cooling' : 'heating');
  return { coil: part, air, services, fuel };
}

it.each([
  [16, 0.008, undefined],
  [5, 0.004, 1 / 4.027e-5],
  [24, 0.011, 1 / 6.041e-5],
])(
  'sizes a DX coil for air of %d °C, within its flow per capacity',
  (temperature, humidity, limit) => {
    const given = {
      use: 'coil/dx',
      ...FLAT,
      flowPerCapacity: [4.027e-5, 6.041e-5],
      sensibleHeatRatio: 'byFlow',
    };
    const duty = { ...dutyOf(ratedAir(), temperature), stated: { leavingHumidityRatio: humidity } };
    const { coil, air } = runCoil(true, given, { duty });
    const load =
      ratedAir().density(PRESSURE) * (ratedAir().enthalpy() - enthalpy(temperature, humidity));
    expect(coil.ratedCapacity).toBeCloseTo(limit ?? load, 6);
    const sensible = air.capacityRate() * (26.67 - air.temperature);
    expect(sensible / -coil.heat).toBeCloseTo(0.431 + 6086 / coil.ratedCapacity, 1.6);
  },
);

it('runs each speed of a DX coil at its own capacity and COP', () => {
  const lowerSpeeds = [
    { capacityRatio: 0.25, cop: 5 },
    { capacityRatio: 0.5, cop: 4 },
  ];
  const given = { use: 'coil/dx', ...FLAT, capacity: 20_000, cop: 3, lowerSpeeds };
  const powers = [0, 1, 2].map((topSpeed) => runCoil(true, given, { topSpeed }).fuel());
  [1000, 2500, 20_000 / 3].forEach((power, i) => expect(powers[i]).toBeCloseTo(power, 6));
});

it('cycles by its curve, and heats its crankcase for the rest of the time', () => {
  const given = {
    use: 'coil/dx',
    ...FLAT,
    capacity: 20_000,
    cop: 4,
    cyclingCurve: [0.8, 0.2],
    crankcaseHeater: { power: 100 },
  };
  const full = runCoil(true, given, { outdoor: [5, 0.003] }).air.temperature;
  const running = 0.5 / 0.9;
  const half = runCoil(true, given, { outdoor: [5, 0.003], target: (26.67 + full) / 2 });
  expect(half.fuel()).toBeCloseTo(running * 5000 + (1 - running) * 100, 6);
  expect(runCoil(true, given, { target: NaN }).fuel()).toBe(0);
});

it('condenses near the wet bulb behind wetted pads', () => {
  const inputCurve = { coefficients: [0, 0, 0, 1 / 35, 0, 0] };
  const given = {
    use: 'coil/dx',
    ...FLAT,
    inputCurve,
    capacity: 20_000,
    cop: 4,
    evaporativeCondenser: { effectiveness: 0.5, pumpPower: 80 },
  };
  // The wet bulb of this air is 21.1 °C.
  expect(runCoil(true, given, {}).fuel()).toBeCloseTo((5000 * 28.05) / 35 + 80, -1.3);
});

it('follows a linear fit on a water loop', () => {
  const linearFit = {
    capacity: [0, 2, -1, 0, 0],
    power: [-1, 0, 2, 0, 0],
    sensible: [0, 0.5, 0, 0, 0.25, 0.25],
  };
  const given = {
    use: 'coil/dx',
    loop: 'water',
    capacity: 20_000,
    flow: 1,
    cop: 4,
    sensibleHeatRatio: 0.7,
    linearFit,
  };
  const { coil, air, fuel } = runCoil(true, given, { water: 10 });
  expect(-coil.heat / 20_000).toBeCloseTo((2 * 292.59) / 283.15 - 1, 3);
  expect(fuel()).toBeCloseTo(5000, 6);
  expect(ratedAir().heatAbove(air.temperature)).toBeCloseTo(
    14_000 * ((0.5 * 299.82) / 283.15 + 0.5),
    3,
  );
});

const FROST = 0.004 - saturationHumidityRatio(0.82 * 2 - 8.589, PRESSURE);
const ON_DEMAND = 1 / (1 + 0.01446 / FROST);
const REVERSED = (ON_DEMAND * 10_000) / 1.01667;

it.each([
  [
    { method: 'heater', timeFraction: 0.1, heaterPower: 2000 },
    0.909 - 107.33 * FROST,
    0.9 - 36.45 * FROST,
    0,
    200,
  ],
  [{}, 0.875 * (1 - ON_DEMAND), 0.954 * (1 - ON_DEMAND), 0.01 * 5.222 * REVERSED, REVERSED],
  [{ below: 1 }, 1, 1, 0, 0],
])('defrosts by %j', (defrost, capacity, input, load, power) => {
  const given = { use: 'coil/heat-pump', ...FLAT, capacity: 10_000, cop: 4, defrost };
  const { coil, fuel } = runCoil(false, given, { outdoor: [2, 0.004] });
  expect(coil.heat).toBeCloseTo(10_000 * capacity - load, 6);
  expect(fuel()).toBeCloseTo(2500 * capacity * input + power, 6);
});

it('burns by its cycling curve, with a pilot between', () => {
  const given = {
    use: 'coil/gas',
    fuel: 'propane',
    capacity: 8000,
    cyclingCurve: [0.8, 0.2],
    pilotPower: 90,
    electricPower: 45,
  };
  const { fuel } = runCoil(false, given, { target: 21.1 + 4000 / roomAir().capacityRate() });
  expect(fuel('propane')).toBeCloseTo(10_000 * (5 / 9) + 40, 6);
  expect(fuel()).toBeCloseTo(25, 6);
});

it('sizes water coils to pass their stated loads', () => {
  const hot = runCoil(false, { use: 'coil/hot-water', filmRatio: 0.5 }, { water: 82 });
  expect(hot.air.temperature).toBeCloseTo(40, 4);
  const chilled = runCoil(true, { use: 'coil/chilled-water' }, { water: 6.7 });
  expect(chilled.air.enthalpy()).toBeCloseTo(enthalpy(13, 0.008), 0);
});

it('lets the UA of a hot-water coil fall with its air flow', () => {
  const heatAtHalf = (more) => {
    const { coil } = runCoil(
      false,
      { use: 'coil/hot-water', conductance: 1, waterFlow: 1, ...more },
      { water: 82 },
    );
    coil.run(new Air().set(0.6, 21.1, 0.005), 100);
    return coil.heat;
  };
  expect(heatAtHalf({ filmRatio: 0.5 }) / heatAtHalf({})).toBeCloseTo(1.5 / (2 ** 0.8 + 0.5), 2);
});
