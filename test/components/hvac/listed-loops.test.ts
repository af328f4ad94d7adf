import { describe, expect, it } from 'vitest';
import { roomAirDensity } from '../../../components/physics/air/densities.ts';
import { specificHeat } from '../../../components/physics/air/psychrometrics.ts';
import { PRESSURE, record, steadyScenario } from './rig.ts';

const DENSITY = roomAirDensity(PRESSURE);
const COLD = { temperature: -5, humidityRatio: 0.002 };
const HOT = { temperature: 32, humidityRatio: 0.012 };
const room = (sensible = 0, more = {}) => ({
  thermostat: { heating: 21, cooling: 24 },
  gains: { sensible, conductance: 100, ...more },
});
const IDEAL = { use: 'coil/ideal' };
const electric = (capacity) => ({ use: 'coil/electric', capacity });
const fan = (power = 0) => ({ fan: { use: 'fan/curve', power, curve: [0, 1] } });
const unit = (parts, more = {}) => ({ type: 'unit', zones: ['a'], flow: 0.5, parts, ...more });

/** In standard air, so that flows are exact. */
async function steady({ loops, hvac = {}, others = {}, ...parts }) {
  const components = {
    hvac: { use: 'hvac/air-loops', standardAir: true, loops, ...hvac },
    ...others,
  };
  const result = await record(
    steadyScenario({
      weather: COLD,
      zones: { a: room() },
      record: ['hvac.*', 'zones.*'],
      components,
      ...parts,
    }),
  );
  expect(result.summary.run.unconvergedSteps).toBe(0);
  expect(result.summary.balances.heat.relativeDefect).toBeLessThan(1e-4);
  return result;
}

describe('a list of parts', () => {
  const central = (parts, more = {}) => ({
    type: 'central',
    supplyAirTemperature: 14,
    box: { use: 'box/constant', reheat: IDEAL },
    zones: { a: { flow: 0.5 } },
    outdoorAir: { minimumFraction: 1 },
    parts: [{ mixer: {} }, ...parts],
    ...more,
  });
  const rate = 0.5 * DENSITY * specificHeat(0.002);

  it.each([
    ['before', [fan(300), { heatingCoil: IDEAL }], 14],
    ['after', [{ heatingCoil: IDEAL }, fan(300)], 14],
    [
      'after, and not allowed for',
      [{ heatingCoil: IDEAL, heldAt: 'outlet' }, fan(300)],
      14 + 300 / rate,
    ],
    [
      'after a coil with a set point of its own',
      [{ heatingCoil: IDEAL, setPoint: 10 }, fan(300)],
      10 + 300 / rate,
    ],
    [
      'after a coil that follows the weather',
      [
        {
          heatingCoil: IDEAL,
          outdoorReset: [
            [-10, 18],
            [10, 10],
          ],
        },
        fan(),
      ],
      16,
    ],
  ])('holds its set points with the fan %s', async (_, parts, expected) => {
    const { last } = await steady({ loops: { main: central(parts) } });
    expect(last('hvac.supplyTemperature[main]')).toBeCloseTo(expected, 4);
  });

  it('recovers heat by its ratings, and keeps the exhaust from freezing', async () => {
    const season = { sensible: [0.8, 0.9] };
    const core = {
      use: 'recovery/rated',
      flow: 0.5 / 0.875,
      heating: season,
      cooling: season,
      throttled: false,
    };
    const recovered = async (more) => {
      const parts = [{ mixer: { parts: [{ recovery: { ...core, ...more } }] } }, fan()];
      const { last } = await steady({ loops: { main: central([], { parts }) } });
      return last('hvac.recoveredHeat[main/recovery]') / rate;
    };
    expect(await recovered({})).toBeCloseTo(0.85 * 26, 2);
    expect(await recovered({ frost: { threshold: 2 } })).toBeCloseTo(19, 2);
    expect(await recovered({ throttled: true })).toBeCloseTo(19, 2);
  });

  it('humidifies for the room that has the sensor', async () => {
    const parts = [{ heatingCoil: IDEAL }, { humidifier: { use: 'humidifier/steam' } }, fan()];
    const { last } = await steady({
      loops: { main: central(parts, { humidistat: { zones: { a: { minimum: 0.4 } } } }) },
    });
    expect(last('zones.relativeHumidity[a]')).toBeCloseTo(0.4, 3);
  });

  it('dries for that room, and reheats', async () => {
    const parts = [{ coolingCoil: IDEAL }, { heatingCoil: IDEAL }, fan()];
    const { last } = await steady({
      weather: HOT,
      zones: { a: room(0, { latent: 500 }) },
      loops: { main: central(parts, { humidistat: { zones: { a: { maximum: 0.5 } } } }) },
    });
    expect(last('zones.relativeHumidity[a]')).toBeCloseTo(0.5, 2);
    expect(last('hvac.supplyTemperature[main]')).toBeCloseTo(14, 3);
  });

  it('lets a parallel box draw on its room', async () => {
    const box = { use: 'box/parallel', minimumFraction: 0.2, reheat: IDEAL, fan: fan(100).fan };
    const { last } = await steady({
      loops: { main: central([{ heatingCoil: IDEAL }, fan()], { box }) },
    });
    expect(last('zones.temperature[a]')).toBeCloseTo(21, 4);
    expect(last('hvac.coilHeat[a/reheat]')).toBeCloseTo(2600 + 0.2 * rate * 7 - 100, 0);
  });

  it.each([
    [{ flow: 0.1 }, 0.1],
    [{ flow: 0.1, proportional: true }, 0.05],
    [{ minimumFraction: 0.5 }, 0.25],
    [{ flow: 0.4, maximumFraction: 0.2 }, 0.1],
    [{ byZone: {} }, 0.15 / 0.8],
    [{ byZone: { method: 'multiZone' } }, 0.15 / (1 + 0.15 / 0.5 - 0.1 / 0.8 / 0.2)],
  ])('takes in outdoor air by %j', async (outdoorAir, expected) => {
    const need = (flow) => ({ flow, heatingEffectiveness: 0.8 });
    const zones = {
      a: { flow: 0.3, outdoorAir: need(0.05) },
      b: { flow: 0.2, outdoorAir: need(0.1) },
    };
    const { last } = await steady({
      zones: { a: room(), b: room() },
      loops: { main: central([fan()], { outdoorAir, zones, flow: 1 }) },
    });
    expect(last('hvac.outdoorFlow[main]') / DENSITY).toBeCloseTo(expected, 6);
  });
});

describe('a unit', () => {
  it('gives the other zones their share of what the control zone calls for', async () => {
    const zones = { a: { flow: 0.3 }, b: { flow: 0.2 } };
    const { last } = await steady({
      zones: { a: room(), b: room() },
      loops: { main: unit([{ heatingCoil: IDEAL }, fan()], { zones, controlZone: 'b' }) },
    });
    const rate = 0.3 * DENSITY * specificHeat(last('zones.humidityRatio[a]'));
    expect(last('zones.temperature[b]')).toBeCloseTo(21, 4);
    expect(last('zones.temperature[a]')).toBeCloseTo(
      (rate * last('hvac.supplyTemperature[main]') - 500) / (rate + 100),
      3,
    );
    expect(last('zones.temperature[a]')).toBeGreaterThan(22);
  });

  it('shares the step between the two speeds around its load', async () => {
    const more = { fanMode: 'cycling', heatingSpeeds: [0.2, 0.6], maximumSupplyTemperature: 31 };
    const { last } = await steady({ loops: { main: unit([{ heatingCoil: IDEAL }, fan()], more) } });
    expect(
      last('hvac.fanFlow[main]') * specificHeat(last('zones.humidityRatio[a]')) * 10,
    ).toBeCloseTo(2600, 1);
    expect(last('zones.temperature[a]')).toBeCloseTo(21, 4);
  });

  it('tempers its air when the room needs nothing', async () => {
    const parts = [{ mixer: {} }, { heatingCoil: IDEAL }, fan()];
    const more = { outdoorAir: { flow: 0.4 }, minimumSupplyTemperature: 10 };
    const { last } = await steady({
      zones: { a: room(10_500) },
      loops: { main: unit(parts, more) },
    });
    expect(last('hvac.supplyTemperature[main]')).toBeCloseTo(10, 4);
  });

  it('makes up for the exhaust that nothing else balances', async () => {
    const hood = {
      type: 'exhaust',
      zones: ['a'],
      flow: 0.4,
      loop: 'main',
      balancedFraction: 0.25,
      fan: fan(200).fan,
    };
    const { last } = await steady({
      loops: { main: unit([{ mixer: {} }, { heatingCoil: IDEAL }, fan()]), hood },
    });
    expect(last('hvac.outdoorFlow[main]')).toBeCloseTo(0.3 * DENSITY, 9);
    expect(last('hvac.meter[electricity/fans]')).toBeCloseTo(200, 6);
  });

  it('wets a cooler as far as the humidity of the room allows', async () => {
    const cooler = {
      type: 'evaporativeCooler',
      zones: { a: { flow: 2.5 } },
      coolingCoil: 'none',
      coolingSpeeds: [0.5],
    };
    const { last } = await steady({
      weather: { temperature: 36, wetBulb: 22 },
      zones: {
        a: {
          thermostat: { cooling: 25 },
          gains: { sensible: 1500, latent: 3000, conductance: 120 },
        },
      },
      loops: { cooler },
    });
    expect(last('zones.relativeHumidity[a]')).toBeGreaterThan(0.69);
    expect(last('zones.relativeHumidity[a]')).toBeLessThanOrEqual(0.7);
    expect(last('zones.temperature[a]')).toBeLessThan(28.5);
  });
});

describe('the systems of one zone', () => {
  it.each([
    [1, 2000, 600],
    [3, 1600, 1000],
  ])('take the load in their order (%d)', async (order, fromUnit, fromBaseboard) => {
    const { last } = await steady({
      loops: {
        main: unit([{ heatingCoil: electric(2000) }, fan()], { zones: { a: { order } } }),
        board: { type: 'baseboard', zones: ['a'], heatingCoil: electric(1000) },
      },
    });
    expect(last('hvac.coilHeat[main/heatingCoil]')).toBeCloseTo(fromUnit, 2);
    expect(last('hvac.coilHeat[board/heatingCoil]')).toBeCloseTo(fromBaseboard, 2);
  });

  it('may be dedicated outdoor air and ideal loads', async () => {
    const { last } = await steady({
      weather: HOT,
      zones: { a: room(3000) },
      loops: {
        fresh: {
          type: 'central',
          supplyAirTemperature: 18,
          outdoorAir: { minimumFraction: 1 },
          parts: [{ mixer: {} }, { coolingCoil: IDEAL }, fan()],
          box: { use: 'box/constant', reheat: 'none' },
          zones: { a: { flow: 0.1 } },
        },
        rest: { type: 'ideal', zones: ['a'], cooling: { fuel: 'districtCooling' } },
      },
    });
    const byAir = 0.1 * DENSITY * specificHeat(0.012) * 6;
    expect(last('hvac.meter[districtCooling/cooling]')).toBeCloseTo(3800 - byAir, 1);
  });
});

it('sizes by ideal air and stated supply states', async () => {
  const designDays = [{ name: 'winter', date: '01-21', temperature: -19 }];
  const sizing = {
    zones: { a: { heating: { temperature: 41, factor: 1.5 }, outdoorAir: { flow: 0.05 } } },
  };
  const parts = [{ mixer: {} }, { heatingCoil: { use: 'coil/gas' } }, fan()];
  const { summary, last } = await steady({
    others: { weather: { use: 'weather/synthetic', climate: 'chicago', designDays } },
    hvac: { sizing, standardAir: false },
    time: { from: '01-01', to: '01-01', step: '1 h', warmup: { days: 1 } },
    loops: {
      main: {
        type: 'unit',
        zones: ['a'],
        parts,
        outdoorAir: { sized: true },
        sizing: { heating: { temperature: 35 } },
      },
    },
  });
  const size = (part) => summary.tables['hvac.sizes'].rows.find(([name]) => name === part)[2];
  const massFlow = (1.5 * 4000) / (specificHeat(0.008) * 20);
  const mixed = 21 - (40 * 0.05 * 1.2) / massFlow;
  expect(size('main')).toBeCloseTo(massFlow / 1.2, 3);
  expect(size('main/heatingCoil') / (massFlow * 1018 * (35 - mixed))).toBeCloseTo(1, 1.7);
  expect(last('hvac.outdoorFlow[main]')).toBeCloseTo(0.06, 2);
});

it.each([
  [[{ heatingCoil: IDEAL }], /parts: needs a fan/],
  [[{ ...fan(), heatingCoil: IDEAL }], /needs exactly one of/],
  [[{ heatingCoil: IDEAL }, { mixer: {} }, fan()], /is in the return air/],
  [[{ ...fan(), setPoint: 12 }], /setPoint: has no effect on a fan/],
])('names a fault in a list (%#)', async (parts, message) => {
  await expect(steady({ loops: { main: unit(parts) } })).rejects.toThrow(message);
});
