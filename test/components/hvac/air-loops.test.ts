import { describe, expect, it } from 'vitest';
import { record, steadyScenario } from './rig.ts';

const THERMOSTAT = { heating: 21, cooling: 24 };
const room = (sensible, more = {}) => ({
  thermostat: THERMOSTAT,
  gains: { sensible, latent: 100, conductance: 300 },
  ...more,
});
const HOT = { temperature: 32, humidityRatio: 0.012 };
const COLD = { temperature: -5, humidityRatio: 0.002 };
const DESIGN_DAYS = [
  { name: 'winter', date: '01-21', temperature: -10 },
  { name: 'summer', date: '07-21', temperature: 34, wetBulb: 23 },
];
const SIZED = { use: 'weather/synthetic', climate: 'chicago', designDays: DESIGN_DAYS };
const IDEAL = { use: 'coil/ideal' };
const IDEAL_VAV = {
  type: 'vav',
  coolingCoil: IDEAL,
  heatingCoil: IDEAL,
  box: { use: 'box/vav', reheat: IDEAL },
};
const FURNACE = {
  type: 'furnace',
  zones: { a: { flow: 0.5 } },
  heatingCoil: { use: 'coil/gas', capacity: 12_000 },
};

const steady = (parts) => record(steadyScenario({ record: ['hvac.*', 'zones.*'], ...parts }));

function expectClosed({ summary }) {
  expect(summary.run.unconvergedSteps).toBe(0);
  expect(summary.balances.heat.relativeDefect).toBeLessThan(1e-4);
  expect(summary.balances.water.relativeDefect).toBeLessThan(1e-3);
}

const PLANT = {
  use: 'plant/loops',
  loops: {
    heatPumpLoop: {
      type: 'heatPump',
      equipment: { boiler: { use: 'boiler/fuel' }, tower: { use: 'tower/open' } },
    },
  },
};

describe.each([
  [
    'vav',
    { economizer: { use: 'economizer/enthalpy' }, recovery: { use: 'recovery/desiccant-wheel' } },
  ],
  ['vav', { box: { use: 'box/series' }, supplyAirReset: { use: 'reset/warmest', maximum: 17 } }],
  ['vav', { box: { use: 'box/parallel' } }],
  ['constantVolume', {}],
  ['dualDuct', {}],
  ['multizone', {}],
  ['singleZone', { economizer: { use: 'economizer/dry-bulb' } }],
  ['fanCoil', {}, { plant: { use: 'plant/ideal' } }],
  ['furnace', { coolingCoil: { use: 'coil/dx' } }],
  ['packagedTerminal', {}],
  ['heatPump', {}],
  ['waterLoopHeatPump', {}, { plant: PLANT }],
  ['evaporativeCooler', { heatingCoil: { use: 'coil/gas' } }],
])('%# a %s system that sizes itself', (type, keys, plant = {}) => {
  it.each(['01-10', '07-10'])('holds its rooms on %s, with the ledger closed', async (from) => {
    const through = { returnPlenum: 'plenum' };
    const duct = {
      use: 'duct/round',
      diameter: 0.3,
      length: 5,
      resistance: 1,
      upstreamLeakage: 0.02,
      downstreamLeakage: 0.03,
    };
    const result = await steady({
      zones: {
        a: room(3000, through),
        b: room(500, through),
        plenum: { gains: { sensible: 300, conductance: 50 } },
      },
      loops: { main: { type, zones: ['a', 'b'], outdoorAir: { flow: 0.04 }, duct, ...keys } },
      components: { weather: SIZED, ...plant },
      time: { from, to: from, step: '30 min' },
    });
    expectClosed(result);
    expect(result.metric('unmet.heating') + result.metric('unmet.cooling')).toBe(0);
    expect(result.metric(from === '01-10' ? 'load.heating' : 'load.cooling')).toBeGreaterThan(10);
    expect(result.metric('energy.electricity.fans')).toBeGreaterThan(0);
  });
});

describe('sizing', () => {
  it('gives a baseboard the design load times the factor, and reports it', async () => {
    const { summary } = await steady({
      zones: { a: room(0) },
      loops: { main: { type: 'baseboard', zones: ['a'] } },
      components: { weather: SIZED },
    });
    const [[part, , capacity, unit, origin]] = summary.tables['hvac.sizes'].rows;
    expect([part, unit, origin]).toEqual(['main/heatingCoil', 'W', 'sized']);
    expect(capacity).toBeCloseTo(1.2 * 300 * 31, 0);
  });

  it('shows too small a plant as warm water, warm rooms and unmet hours', async () => {
    const chilledWater = {
      type: 'chilled',
      equipment: { chiller: { use: 'chiller/electric', capacity: 1500 } },
    };
    const result = await steady({
      zones: { a: room(5000) },
      loops: { main: { type: 'vav', zones: ['a'], coolingCoil: { use: 'coil/chilled-water' } } },
      components: { weather: SIZED, plant: { use: 'plant/loops', loops: { chilledWater } } },
      time: { from: '07-10', to: '07-10', step: '10 min' },
      record: ['hvac.supplyTemperature'],
    });
    expectClosed(result);
    expect(Math.max(...result.series('hvac.supplyTemperature[main]'))).toBeGreaterThan(20);
    expect(result.metric('zone.a.temperature.max')).toBeGreaterThan(28);
    expect(result.metric('unmet.cooling')).toBeGreaterThan(6);
  });
});

describe('control', () => {
  const vav = (keys, rest = {}) =>
    steady({
      weather: HOT,
      zones: { a: room(1000) },
      loops: { main: { ...IDEAL_VAV, zones: { a: { flow: 0.8 } }, ...keys } },
      ...rest,
    });

  it('takes a driven supply temperature', async () => {
    const { last } = await vav(
      {},
      { connections: [{ value: 16, to: 'hvac.supplyAirTemperature[main]' }] },
    );
    expect(last('hvac.supplyTemperature[main]')).toBeCloseTo(16, 3);
  });

  it('resets the supply temperature by the weather, or to the warmest room', async () => {
    const outdoor = await vav({
      supplyAirTemperature: 12,
      supplyAirReset: { use: 'reset/outdoor', outdoor: [30, 34], maximum: 16 },
    });
    expect(outdoor.last('hvac.supplyTemperature[main]')).toBeCloseTo(14, 3);
    const warmest = await vav({ supplyAirReset: { use: 'reset/warmest', maximum: 22 } });
    expect(warmest.last('hvac.boxOpening[a]')).toBeCloseTo(0.9, 2);
  });

  it('saves fan power and leakage by resetting the static pressure', async () => {
    const supplyFan = { use: 'fan/pressure', pressureRise: 1000, staticPressure: 400 };
    const keys = {
      supplyFan,
      duct: { use: 'duct/adiabatic', zone: 'outdoors', upstreamLeakage: 0.1 },
    };
    const [fixed, reset] = [
      await vav(keys),
      await vav({ ...keys, staticPressureReset: { minimum: 0.3 } }),
    ];
    const leak = ({ last }) => last('hvac.ductFlow[main/outdoors/leak]');
    expect(leak(reset) / leak(fixed)).toBeCloseTo(0.3 ** 0.6, 2);
    expect(reset.metric('energy.electricity.fans')).toBeLessThan(
      0.6 * fixed.metric('energy.electricity.fans'),
    );
    expectClosed(fixed);
  });

  it('balances the air of every node and room', async () => {
    const { last } = await vav({
      zones: { a: { flow: 0.8, exhaust: 0.05 } },
      outdoorAir: { flow: 0.1 },
    });
    const flow = (path) => last(`hvac.ductFlow[main/${path}]`);
    expect(flow('outdoorAir') + flow('recirculation')).toBeCloseTo(flow('a/supply'), 12);
    expect(flow('a/return') + flow('a/exhaust')).toBeCloseTo(flow('a/supply'), 12);
    expect(flow('relief') + flow('recirculation')).toBeCloseTo(flow('a/return'), 12);
  });

  it('opens the outdoor air with carbon dioxide', async () => {
    const outdoorAir = { flowPerPerson: 0.01, demandControl: { from: 400, to: 1000 } };
    const { last } = await vav(
      { outdoorAir },
      {
        zones: { a: room(1000, { people: { count: 10 } }) },
        components: {
          air: {
            use: 'contaminants/multizone',
            species: { CO2: { outdoor: '400 ppm', perPerson: '0.005 L/s' } },
          },
        },
        connections: [{ value: 3, to: 'air.occupants[a]' }],
      },
    );
    // With the share x of 0.1 m³/s, three people raise the room by 150/x ppm, which opens 150/600x.
    expect(last('hvac.outdoorFlow[main]') / (0.1 * 1.204)).toBeCloseTo(0.5, 1);
  });

  it('cycles out of hours only if it may, and counts no unmet hours then', async () => {
    const night = (keys) =>
      steady({
        weather: COLD,
        zones: { a: room(0) },
        loops: { main: { ...FURNACE, schedule: 0, ...keys } },
      });
    const [off, cycling] = [await night({}), await night({ nightCycle: { runTime: '2 h' } })];
    expect([off.metric('energy.gas'), off.metric('unmet.heating')]).toEqual([0, 0]);
    expect(cycling.metric('zone.a.temperature.mean')).toBeGreaterThan(15);
    expectClosed(cycling);
  });

  it('lets a baseboard make up what the air loop cannot', async () => {
    const { last } = await steady({
      weather: COLD,
      zones: { a: room(0) },
      loops: {
        skirting: {
          type: 'baseboard',
          zones: ['a'],
          heatingCoil: { use: 'coil/electric', capacity: 9000 },
        },
        main: {
          ...FURNACE,
          supplyFan: { use: 'fan/curve', power: 0 },
          heatingCoil: { use: 'coil/gas', capacity: 5000 },
        },
      },
    });
    expect(last('hvac.coilHeat[main/heatingCoil]')).toBeCloseTo(5000, 0);
    expect(last('hvac.coilHeat[skirting/heatingCoil]')).toBeCloseTo(300 * 26 - 5000, 0);
  });

  it.each([
    ['dry', 0.004, true],
    ['humid', 0.016, false],
  ])('cools in %s weather by the machine that can', async (_, humidityRatio, evaporates) => {
    const unit = {
      type: 'evaporativeCooler',
      zones: { a: { flow: 1.5 } },
      coolingCoil: { use: 'coil/dx', capacity: 20_000 },
    };
    const result = await steady({
      weather: { temperature: 32, humidityRatio },
      zones: { a: room(1000) },
      loops: { main: unit },
    });
    expect(result.last('zones.temperature[a]')).toBeCloseTo(24, 6);
    expect(result.last('hvac.waterUse[main/cooler]') > 0).toBe(evaporates);
    expect(result.last('hvac.coilHeat[main/coolingCoil]') < 0).toBe(!evaporates);
    expectClosed(result);
  });

  it.each([
    [COLD, { humidifier: { use: 'humidifier/steam' }, humidistat: { minimum: 0.4 } }, 0.4],
    [{ temperature: 25, humidityRatio: 0.017 }, { humidistat: { maximum: 0.5 } }, 0.5],
  ])('holds a humidistat (%#)', async (weather, keys, humidity) => {
    const unit = {
      type: 'singleZone',
      zones: { a: { flow: 0.6 } },
      outdoorAir: { flow: 0.1 },
      coolingCoil: IDEAL,
      heatingCoil: IDEAL,
    };
    const result = await steady({
      weather,
      zones: { a: room(500) },
      loops: { main: { ...unit, ...keys } },
    });
    expect(result.last('zones.relativeHumidity[a]')).toBeCloseTo(humidity, 3);
    expectClosed(result);
  });

  it('ventilates a room that something else heats, recovering the rated share', async () => {
    const fan = { use: 'fan/curve', power: 0 };
    const unit = {
      type: 'ventilator',
      zones: ['a'],
      outdoorAir: { flow: 0.05 },
      supplyFan: fan,
      returnFan: fan,
    };
    const result = await steady({
      weather: { ...COLD, temperature: 1 },
      zones: { a: room(0) },
      loops: { fresh: unit },
      components: { heater: { use: 'hvac/ideal' } },
      record: ['heater.heating'],
    });
    expect(result.last('heater.heating[a]')).toBeCloseTo(
      20 * (300 + 0.25 * 0.05 * 1.204 * 1009.6),
      0,
    );
    expectClosed(result);
  });

  it('gives no NaN when every box is shut', async () => {
    const box = { use: 'box/vav', minimumFraction: 0, reheat: IDEAL };
    const { names, series, last } = await vav(
      { box },
      { weather: { temperature: 22 }, zones: { a: room(0) } },
    );
    expect(last('hvac.fanFlow[main]')).toBe(0);
    expect(names.flatMap(series).every(Number.isFinite)).toBe(true);
  });
});

it.each([
  [{ main: { ...FURNACE, zones: ['aa'] } }, /zone "aa" is not defined. Did you mean "a"/],
  [{ main: { ...FURNACE, zones: ['attic'] } }, /zone "attic" has no thermostat/],
  [{ main: { ...FURNACE, type: 'furnice' } }, /Did you mean "furnace"/],
  [
    { main: { ...FURNACE, heatingCoil: { use: 'coil/gaz' } } },
    /heatingCoil.use: .*Did you mean "coil\/gas"/,
  ],
  [
    { main: { ...FURNACE, duct: { use: 'duct/adiabatic', upstreamLeakage: 0.1 } } },
    /duct: its rooms have no returnPlenum/,
  ],
  [
    { main: { ...FURNACE, humidifier: { use: 'humidifier/steam' } } },
    /humidifier: would never run/,
  ],
  [
    { main: { type: 'vav', zones: ['a'], staticPressureReset: {} } },
    /needs a fan whose power follows its pressure/,
  ],
  [{ main: { type: 'ventilator', zones: ['a'] } }, /moves no air/],
])('names bad input (%#)', async (loops, message) => {
  await expect(steady({ weather: COLD, zones: { a: room(0), attic: {} }, loops })).rejects.toThrow(
    message,
  );
});
