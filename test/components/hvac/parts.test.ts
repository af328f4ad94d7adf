import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Air } from '../../../components/hvac/air/air.ts';
import {
  conductanceFor,
  counterflow,
  crossflow,
  transferRate,
} from '../../../components/physics/numerics/heat-exchanger.ts';
import { mayEconomize, economizerSchema } from '../../../components/hvac/parts/economizer.ts';
import {
  coolerSchema,
  EvaporativeCooler,
} from '../../../components/hvac/parts/evaporative-cooler.ts';
import { Fan, fanSchema } from '../../../components/hvac/parts/fan.ts';
import { Humidifier, humidifierSchema } from '../../../components/hvac/parts/humidifier.ts';
import { HeatRecovery, recoverySchema } from '../../../components/hvac/parts/recovery.ts';
import {
  relativeHumidity,
  saturationEnthalpy,
  wetBulb,
} from '../../../components/physics/air/psychrometrics.ts';
import { quickWetBulb, saturatedAt } from '../../../components/physics/air/saturation-line.ts';
import { anyAir, buildPart, PRESSURE, SEEDED } from './rig.ts';

const build = (schema, Part, given) =>
  buildPart(schema, (input, place) => new Part(input, place), given);
const enthalpyFlow = (air) => air.massFlow * air.enthalpy();
const waterFlow = (air) => air.massFlow * air.humidityRatio;

describe('air', () => {
  it('conserves water and enthalpy when it mixes', () => {
    fc.assert(
      fc.property(anyAir, anyAir, (a, b) => {
        const mixed = new Air().draw(a, a.massFlow);
        mixed.add(b, b.massFlow);
        expect(enthalpyFlow(mixed)).toBeCloseTo(enthalpyFlow(a) + enthalpyFlow(b), 6);
        expect(waterFlow(mixed)).toBeCloseTo(waterFlow(a) + waterFlow(b), 12);
      }),
      SEEDED,
    );
  });

  it('finds the same wet bulb and saturation as the bracketed searches', () => {
    fc.assert(
      fc.property(anyAir, (air) => {
        expect(quickWetBulb(air, PRESSURE)).toBeCloseTo(
          wetBulb(air.temperature, air.humidityRatio, PRESSURE),
          2,
        );
        expect(saturatedAt(saturationEnthalpy(air.temperature, PRESSURE), PRESSURE)).toBeCloseTo(
          air.temperature,
          2,
        );
      }),
      SEEDED,
    );
  });
});

describe('heat exchangers', () => {
  it('give the textbook effectiveness', () => {
    expect(counterflow(2, 0.5)).toBeCloseTo(0.7746, 4);
    expect(counterflow(2, 1)).toBeCloseTo(2 / 3, 9);
    expect(crossflow(2, 0.5)).toBeCloseTo(0.7388, 4);
  });

  it('find the conductance for a rate, if there is one', () => {
    expect(conductanceFor(crossflow, transferRate(crossflow, 700, 500, 900), 500, 900)).toBeCloseTo(
      700,
      4,
    );
    expect(conductanceFor(counterflow, 501, 500, 900)).toBeUndefined();
  });
});

describe('a fan', () => {
  const given = {
    use: 'fan/pressure',
    flow: 2,
    pressureRise: 1000,
    staticPressure: 250,
    efficiency: 0.5,
  };

  it('works against the static pressure and losses that grow with the square of the flow', () => {
    const { part: fan, meter } = build(fanSchema, Fan, { ...given, motorInAir: 0 });
    fan.size(NaN);
    fan.turn(1, 0.4);
    fan.account(1);
    expect(meter('electricity', 'fans')).toBeCloseTo((0.4 * 250 + 750 / 4) / 0.5, 9);
    expect(fan.heat).toBeCloseTo(0.9 * meter('electricity', 'fans'), 9);
  });

  it('has a bounded temperature rise as its flow vanishes', () => {
    const { part: fan } = build(fanSchema, Fan, { use: 'fan/curve', curve: 'inletVanes', flow: 2 });
    fan.size(NaN);
    fan.turn(1e-9);
    expect(fan.heat / (1.2 * 1006 * 1e-9)).toBeLessThan(10);
  });

  it('refuses a curve that is far from 1 at full flow', () => {
    expect(() => build(fanSchema, Fan, { use: 'fan/curve', curve: [0, 0.5] })).toThrow(
      /curve: gives 0.5 at its rating point/,
    );
  });
});

it('an economizer obeys each lockout', () => {
  const [muggy, returned] = [new Air().set(0, 20, 0.014), new Air().set(0, 24, 0.008)];
  const allows = (given) =>
    mayEconomize(economizerSchema.parse({ use: 'economizer/dry-bulb', ...given }), muggy, returned);
  expect(allows({})).toBe(true);
  expect(allows({ use: 'economizer/enthalpy' })).toBe(false);
  expect(allows({ use: 'economizer/enthalpy', differential: false })).toBe(true);
  for (const limit of [
    { maximumTemperature: 18 },
    { minimumTemperature: 21 },
    { maximumEnthalpy: '50 kJ/kg' },
  ]) {
    expect(allows(limit)).toBe(false);
  }
});

describe('a recovery core', () => {
  it.each(['sensible', 'desiccant-wheel', 'plain-wheel', 'porous-plate'])(
    '%s conserves water and energy',
    (core) => {
      fc.assert(
        fc.property(anyAir, anyAir, (outdoor, exhaust) => {
          const { part, meter } = build(recoverySchema, HeatRecovery, { use: `recovery/${core}` });
          const [heat, water] = [enthalpyFlow, waterFlow].map((of) => of(outdoor) + of(exhaust));
          part.run(outdoor, exhaust, Infinity);
          part.account(1);
          expect(enthalpyFlow(outdoor) + enthalpyFlow(exhaust)).toBeCloseTo(
            heat + meter('electricity', 'heating'),
            5,
          );
          expect(waterFlow(outdoor) + waterFlow(exhaust)).toBeCloseTo(water, 12);
          expect(exhaust.humidityRatio).toBeGreaterThanOrEqual(0);
        }),
        SEEDED,
      );
    },
  );

  it.each([
    ['none', Infinity, 10],
    ['preheat', Infinity, 13.75],
    ['bypass', Infinity, -20],
    ['none', 4, 4],
  ])(
    'with frost protection %s and a limit of %d gives %d °C',
    (frostProtection, limit, expected) => {
      const { part } = build(recoverySchema, HeatRecovery, {
        use: 'recovery/sensible',
        frostProtection,
      });
      const outdoor = new Air().set(0.05, -20, 0.0005);
      part.run(outdoor, new Air().set(0.05, 20, 0.005), limit);
      expect(outdoor.temperature).toBeCloseTo(expected, 9);
    },
  );

  it('refuses a frost threshold that nothing would act on', () => {
    const given = { use: 'recovery/sensible', frostProtection: 'none', frostThreshold: -10 };
    expect(() => build(recoverySchema, HeatRecovery, given)).toThrow('has no effect');
  });
});

it('a humidifier boils what it adds, and stops short of saturation', () => {
  const { part, meter } = build(humidifierSchema, Humidifier, {
    use: 'humidifier/steam',
    efficiency: 1,
  });
  const air = new Air().set(1, 20, 0.002);
  const before = air.enthalpy();
  part.run(air, 1);
  part.account(1);
  expect(relativeHumidity(20, air.humidityRatio, PRESSURE)).toBeCloseTo(0.9, 9);
  expect(air.enthalpy() - before).toBeCloseTo(
    meter('electricity', 'humidification') + 15 * 4186 * part.steam,
    6,
  );
});

it('an evaporative cooler follows the wet bulb', () => {
  const { part } = build(coolerSchema, EvaporativeCooler, { use: 'cooler/direct' });
  const air = new Air().set(1, 38, 0.005);
  const entering = wetBulb(38, 0.005, PRESSURE);
  part.run(air, 0);
  expect(air.temperature).toBeCloseTo(38 - 0.8 * (38 - entering), 3);
  expect(wetBulb(air.temperature, air.humidityRatio, PRESSURE)).toBeCloseTo(entering, 1);
});
