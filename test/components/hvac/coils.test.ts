import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Air } from '../../../components/hvac/air/air.ts';
import { coolingCoilOf, heatingCoilOf } from '../../../components/hvac/coils/choose.ts';
import { coolingCoilSchema, heatingCoilSchema } from '../../../components/hvac/coils/schema.ts';
import { relativeHumidity } from '../../../components/physics/air/psychrometrics.ts';
import { anyAir, buildPart, PRESSURE, SEEDED } from './rig.ts';

const SUMMER = {
  entering: new Air().set(1.2, 27, 0.011),
  leavingTemperature: 12.5,
  outdoorTemperature: 35,
  pressure: PRESSURE,
};
const WINTER = {
  entering: new Air().set(1.2, 10, 0.004),
  leavingTemperature: 35,
  outdoorTemperature: -10,
  pressure: PRESSURE,
};
const WATER = { chilledWater: 6.7, hotWater: 82, source: 25 };
const CHILLED = {
  airFlow: 5.33,
  airTemperature: 26.7,
  humidityRatio: 0.0112,
  waterFlow: 1.5,
  waterTemperature: 5.6,
  capacity: '60 kW',
  sensibleCapacity: '50 kW',
};

function coilFor(duty, given, outdoorTemperature = duty.outdoorTemperature) {
  const built =
    duty === SUMMER
      ? buildPart(coolingCoilSchema, coolingCoilOf, given)
      : buildPart(heatingCoilSchema, heatingCoilOf, given);
  const { part: coil, services } = built;
  coil.size(duty);
  services.outdoor.temperature = outdoorTemperature;
  for (const loop of services.waterLoops.values()) loop.supplyTemperature = WATER[loop.name];
  const pass = (entering, target) => {
    const air = new Air().draw(entering, entering.massFlow);
    services.clear();
    coil.run(air, target);
    coil.account(1);
    return air;
  };
  return { ...built, coil, pass };
}

describe.each([
  [SUMMER, { use: 'coil/ideal' }],
  [SUMMER, { use: 'coil/chilled-water' }],
  [SUMMER, { use: 'coil/dx' }],
  [SUMMER, { use: 'coil/dx', lowSpeed: {} }],
  [SUMMER, { use: 'coil/dx', loop: 'source' }],
  [WINTER, { use: 'coil/electric' }],
  [WINTER, { use: 'coil/gas' }],
  [WINTER, { use: 'coil/hot-water' }],
  [WINTER, { use: 'coil/heat-pump', loop: 'source' }],
])('%# a sized coil', (duty, given) => {
  const { coil, services, pass } = coilFor(duty, given);

  it(`${given.use} meets its duty`, () => {
    expect(pass(duty.entering, duty.leavingTemperature).temperature).toBeCloseTo(
      duty.leavingTemperature,
      1,
    );
  });

  it('books what the air gains, and leaves it possible', () => {
    fc.assert(
      fc.property(anyAir, fc.double({ min: 5, max: 45, noNaN: true }), (entering, target) => {
        const air = pass(entering, target);
        const { heating, cooling } = services.heat;
        const toWater = [...services.waterLoops.values()].reduce(
          (sum, { heat }) => sum + heat.value,
          0,
        );
        expect(heating.value + cooling.value - toWater).toBeCloseTo(
          air.massFlow * (air.enthalpy() - entering.enthalpy()),
          5,
        );
        expect(coil.condensate).toBeGreaterThanOrEqual(-1e-12);
        expect(relativeHumidity(air.temperature, air.humidityRatio, PRESSURE)).toBeLessThan(1.05);
        for (const { value } of services.tallies) expect(value).not.toBeNaN();
      }),
      SEEDED,
    );
  });

  it('does nothing without flow', () => {
    const air = pass(new Air().draw(duty.entering, 0), duty.leavingTemperature);
    expect(air.temperature).toBe(duty.entering.temperature);
    expect(services.tallies.every(({ value }) => value === 0)).toBe(true);
  });
});

describe('a chilled-water coil', () => {
  it('gains capacity smoothly from dry through partly wet to wet', () => {
    const { coil, pass } = coilFor(SUMMER, { use: 'coil/chilled-water', rating: CHILLED });
    const capacities = Array.from({ length: 100 }, (_, i) => {
      pass(new Air().set(3.2, 25, 0.004 + i * 1e-4), 0);
      return -coil.heat;
    });
    const ratios = capacities.slice(1).map((capacity, i) => capacity / capacities[i]);
    expect(Math.min(...ratios)).toBeGreaterThan(0.9999);
    expect(Math.max(...ratios)).toBeLessThan(1.02);
    expect(capacities.at(-1)).toBeGreaterThan(1.1 * capacities[0]);
  });

  // The nominal capacities that EnergyPlus 8.1 gives for three coils of its hospital.
  it.each([
    [18.303, 17.579, 488_242],
    [14.199, 9.215, 308_258],
    [28.599, 24.95, 729_558],
  ])('does what its tubes and fins allow with %f kg/s of air', (massFlow, waterFlow, capacity) => {
    const { coil, pass } = coilFor(SUMMER, {
      use: 'coil/chilled-water',
      waterFlow,
      tubes: { rows: 6 },
    });
    const entering = new Air().set(massFlow, 26.67, 0.01117);
    coil.size({ ...SUMMER, entering });
    pass(entering, 0);
    expect(Math.abs(-coil.heat / capacity - 1)).toBeLessThan(0.03);
  });

  it('follows the water by its conductance only when wide open', () => {
    const { services, pass } = coilFor(SUMMER, { use: 'coil/chilled-water' });
    const loop = services.waterLoop('chilledWater');
    const at = (water, target) => {
      loop.supplyTemperature = water;
      pass(SUMMER.entering, target);
      return { heat: loop.heat.value, conductance: loop.conductance.value };
    };
    expect(at(6.7, 18).conductance).toBe(0);
    const slope = at(9.5, 5).heat - at(10.5, 5).heat;
    expect(at(10, 5).conductance / slope).toBeCloseTo(1, 0.7);
  });
});

it('a heat pump weakens in the cold, and then stops', () => {
  const at = (outdoor) => {
    const { coil, pass, meter } = coilFor(
      WINTER,
      { use: 'coil/heat-pump', capacity: 8000, cop: 3.5 },
      outdoor,
    );
    pass(new Air().set(0.5, 21.1, 0.005), 60);
    return { heat: coil.heat, cop: coil.heat / meter('electricity', 'heating') };
  };
  expect(at(8.3).heat).toBeCloseTo(8000, 6);
  expect(at(8.3).cop).toBeCloseTo(3.5, 9);
  expect(at(-8.3).heat).toBeLessThan(0.65 * 8000);
  expect(at(-8.3).cop).toBeLessThan(2.5);
  expect(at(-20).heat).toBe(0);
});

it('a heat pump of two speeds has the COP of the lower one until that is not enough', () => {
  const lowerSpeeds = [{ capacityRatio: 0.5, cop: 5 }];
  const given = { use: 'coil/heat-pump', capacity: 8000, cop: 4, cyclingLoss: 0, lowerSpeeds };
  const powerFor = (heat) => {
    const { pass, meter } = coilFor(WINTER, given, 8.3);
    const air = new Air().set(0.5, 21.1, 0.005);
    pass(air, 21.1 + heat / air.capacityRate());
    return meter('electricity', 'heating');
  };
  expect(powerFor(2000)).toBeCloseTo(400, 0);
  expect(powerFor(6000)).toBeCloseTo((800 + 2000) / 2, 0);
  expect(powerFor(9000)).toBeCloseTo(2000, 0);
});

it('a direct-expansion coil gives its rating back', () => {
  const given = { use: 'coil/dx', capacity: 10_000, flow: 0.55, sensibleHeatRatio: 0.75, cop: 3 };
  const { coil, pass, meter } = coilFor(SUMMER, given);
  const air = pass(new Air().set(0.66, 26.67, 0.01118), 0);
  expect(-coil.heat / 10_000).toBeCloseTo(1, 2);
  expect(-air.heatAbove(26.67) / 10_000).toBeCloseTo(0.75, 2);
  expect(-coil.heat / meter('electricity', 'cooling')).toBeCloseTo(3, 1);
});

it.each([
  [
    SUMMER,
    { use: 'coil/chilled-water', rating: { ...CHILLED, sensibleCapacity: '70 kW' } },
    /rating: is impossible: its sensible/,
  ],
  [
    SUMMER,
    { use: 'coil/chilled-water', rating: { ...CHILLED, waterFlow: 0.2 } },
    /rating: is impossible: even an endless coil/,
  ],
  [
    SUMMER,
    { use: 'coil/chilled-water', rating: { ...CHILLED, airFlow: 2 } },
    /more water than it can hold/,
  ],
  [
    SUMMER,
    { use: 'coil/dx', capacity: 10_000, flow: 0.3, sensibleHeatRatio: 0.9 },
    /sensibleHeatRatio: is impossible/,
  ],
  [
    SUMMER,
    { use: 'coil/dx', capacityCurve: [0.87, 0.011, 0.001, 0.01, 0, 0] },
    /capacityCurve: gives 1.8.* at its rating point/,
  ],
  [
    WINTER,
    {
      use: 'coil/hot-water',
      rating: {
        airFlow: 0.1,
        airTemperature: 15,
        waterFlow: 1,
        waterTemperature: 60,
        capacity: 9000,
      },
    },
    /rating: the coil cannot give 9000 W/,
  ],
])('names an impossible rating (%#)', (duty, given, message) => {
  expect(() => coilFor(duty, given)).toThrow(message);
});
