import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loopUserPorts } from '../../../components/building/ports/water-loops.ts';
import ideal from '../../../components/plant/ideal.ts';
import { shareLoad } from '../../../components/plant/loop/sharing.ts';
import { defineComponent, z } from '../../../src/component/index.ts';
import { collect } from '../../master/mocks.ts';
import { sum } from '../../numbers.ts';
import { source } from '../bench-top.ts';
import { chilled, condenser, hot, plantOf, WATER } from './drive.ts';

const bought = (capacity) => ({ use: 'district/cooling', capacity });
const BOILER = { boiler: { use: 'boiler/electric' } };
const SIZED = { designLoad: 1e5 };

describe('a loop', () => {
  it('warms as its heat capacity says when the plant falls short, and is pulled back', async () => {
    const plant = await plantOf({ loops: { chw: chilled({ unit: bought(1e4) }, { volume: 2 }) } });
    plant.load('chw', 1.2e4).run(6);
    expect(plant.temperature('chw')).toBeCloseTo(6.7 + (2000 * 3600) / (2000 * WATER), 5);
    expect(plant.load('chw', 5000).run(3).temperature('chw')).toBe(6.7);
    expect(plant.metric('loop.chw.cooling')).toBeCloseTo(12 + 2.5, 4);
  });

  it('settles where open coils take what the plant gives, and counts the hours', async () => {
    const plant = await plantOf({
      loops: { chw: chilled({ unit: bought(1e4) }, { volume: 0.03 }) },
    });
    plant.load('chw', 25 * 1000, 1, 1000).run(12);
    expect(plant.temperature('chw')).toBeCloseTo(15, 5);
    expect(plant.metric('loop.chw.unmet')).toBe(2);
  });

  it('uses nothing while idle, and cools to its surroundings', async () => {
    const plant = await plantOf({
      loops: { hw: hot(BOILER, { ...SIZED, pump: {}, volume: 0.1, lossConductance: 100 }) },
    });
    expect(plant.run(4186, 1).temperature('hw')).toBeCloseTo(20 + 62 / Math.E, 2);
    expect(plant.metric('energy.electricity')).toBe(0);
  });

  it('stays off while it is locked out', async () => {
    const plant = await plantOf({
      loops: { chw: chilled({ unit: bought(1e5) }, { lowestOutdoor: 2 }) },
    });
    expect(plant.weather(1, 0).load('chw', 1000).run().supplied('chw')).toBe(0);
    expect(plant.weather(3, 0).run().supplied('chw')).toBeCloseTo(-2000, 6);
  });

  it('floats between two set points if it serves heat pumps', async () => {
    const equipment = { ...BOILER, cooler: bought(1e5) };
    const plant = await plantOf({
      loops: { wl: { type: 'heatPump', ...SIZED, pump: { head: 0 }, equipment } },
    });
    expect(plant.load('wl', -1e4).run().supplied('wl')).toBe(0);
    expect(plant.run(20).temperature('wl')).toBe(20);
    expect(plant.meter('electricity/heating')).toBeCloseTo(1e4, 6);
    expect(plant.load('wl', 1e4).run(20).temperature('wl')).toBe(30);
  });

  it('as a secondary gets no colder than an overloaded primary', async () => {
    const loops = {
      far: chilled({ feed: { use: 'loop/primary', loop: 'near' } }, SIZED),
      near: chilled({ unit: bought(5e4) }),
    };
    const plant = (await plantOf({ loops })).load('far', 25 * 5000, 3, 5000).run(100);
    expect(plant.temperature('far')).toBeCloseTo(15, 4);
    expect(plant.temperature('near')).toBeCloseTo(15, 4);
  });

  it.each([
    [
      {
        by: 'outdoorTemperature',
        points: [
          [20, 80],
          [40, 40],
        ],
      },
      60,
    ],
    [
      {
        by: 'wetBulb',
        points: [
          [0, 80],
          [10, 70],
        ],
      },
      70,
    ],
    [
      {
        by: 'load',
        points: [
          [0, 50],
          [1, 80],
        ],
      },
      65,
    ],
    [{ by: 'schedule', schedule: { until: { '01:00': 'off', '24:00': 55 } } }, 55],
  ])('follows the reset %j', async (reset, expected) => {
    const plant = await plantOf({ loops: { hw: hot(BOILER, { ...SIZED, reset }) } });
    expect(plant.load('hw', -5e4).run(12).temperature('hw')).toBeCloseTo(expected, 6);
  });

  it("follows another component's set point", async () => {
    const plant = await plantOf(
      { loops: { hw: hot(BOILER, SIZED) } },
      { wiring: { loopSetPoint: [source('hw')] } },
    );
    plant.input('loopSetPoint')[0] = 70;
    expect(plant.load('hw', -5e4).run(4).temperature('hw')).toBe(70);
  });
});

describe('a pump', () => {
  const DESIGN_POWER = (2e5 * 0.004) / 0.8 / 0.9;
  async function powerAt(flow, pump, keys = {}) {
    const rated = { head: 2e5, impellerEfficiency: 0.8, motor: 0.9, driveLoss: 0, ...pump };
    const plant = await plantOf({
      loops: { hw: hot(BOILER, { ...SIZED, designFlow: '4 L/s', pump: rated, ...keys }) },
    });
    return (
      plant
        .load('hw', -5e4, 4 * flow)
        .run()
        .meter('electricity/pumps') / DESIGN_POWER
    );
  }

  it('draws its design power at design flow, and always with three-way valves', async () => {
    expect(await powerAt(1, {})).toBeCloseTo(1, 5);
    expect(await powerAt(0.3, {}, { valves: 'threeWay' })).toBeCloseTo(1, 5);
  });

  it('obeys the affinity law without static head, and saves less with it', async () => {
    expect(await powerAt(0.5, { staticHead: 0 })).toBeCloseTo(0.5 ** 3.05, 5);
    const [lifting, riding] = [
      await powerAt(0.5, { staticHead: 1e5 }),
      await powerAt(0.5, { speed: 'constant' }),
    ];
    expect(lifting).toBeGreaterThan(0.5 ** 3);
    expect(lifting).toBeLessThan(riding);
  });

  it('runs one of two at half flow, and cycles below the minimum flow', async () => {
    expect(await powerAt(0.5, { speed: 'constant', count: 2 })).toBeCloseTo(0.5, 5);
    expect(await powerAt(0.01, { powerCurve: [1] })).toBeCloseTo(0.2, 9);
  });
});

describe('a sequence', () => {
  const equipment = { small: bought(1e4), large: bought(4e4) };
  const loadsAt = (plant, load) =>
    ['small', 'large'].map((name) =>
      Math.round(plant.load('chw', load).run().unitLoad(`chw/${name}`)),
    );

  it('picks units by load range, within their limits', async () => {
    const sequence = [
      { upTo: '10 kW', order: ['small'] },
      { upTo: '30 kW', order: ['large'] },
      { order: [['small', 'large']], limits: { large: '30 kW' } },
    ];
    const plant = await plantOf({ loops: { chw: chilled(equipment, { sequence }) } });
    expect([8e3, 2e4, 3.6e4].map((load) => loadsAt(plant, load))).toEqual([
      [8e3, 0],
      [0, 2e4],
      [9e3, 2.7e4],
    ]);
  });

  it('changes with a schedule', async () => {
    const sequence = [
      { when: { until: { '01:00': 1, '24:00': 0 } }, order: ['large'] },
      { order: ['small'] },
    ];
    const plant = await plantOf({ loops: { chw: chilled(equipment, { sequence }) } });
    expect(loadsAt(plant, 5000)).toEqual([0, 5000]);
    expect(loadsAt(plant.run(6), 5000)).toEqual([5000, 0]);
  });

  it('carries all that it can and overloads nothing', () => {
    const units = fc.array(fc.record({ capacity: fc.nat(100), leads: fc.boolean() }), {
      minLength: 1,
      maxLength: 6,
    });
    const property = fc.property(units, fc.nat(400), (given, load) => {
      const capacities = Float64Array.from(given, ({ capacity }) => capacity);
      const loads = new Float64Array(given.length);
      shareLoad(
        given.map(({ leads }, i) => ({ units: [i], leads })),
        load,
        capacities,
        loads,
      );
      expect(sum(loads)).toBeCloseTo(Math.min(load, sum(capacities)), 9);
      expect(loads.every((own, i) => own >= 0 && own <= capacities[i])).toBe(true);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('sizing', () => {
  it('gives a plant that just holds its design temperatures at the design load', async () => {
    const chiller = { use: 'chiller/electric', condenser: 'cw' };
    const loops = { cw: condenser(), chw: chilled({ first: chiller, second: chiller }) };
    const plant = await plantOf({ loops }, { demands: { chw: { cooling: 2e5, massFlow: 7 } } });
    plant
      .weather(35, 230 / 9)
      .load('chw', 2e5, 7)
      .run(40);
    expect(plant.size('chw/first', 'Rated capacity')).toBeCloseTo(100, 0);
    expect(plant.size('chw', 'Design flow')).toBe(7);
    expect(plant.temperature('chw')).toBeCloseTo(6.7, 2);
    expect(plant.temperature('cw')).toBeCloseTo(29.4, 2);
  });

  it('says so when there was no load, and gives no NaN', async () => {
    const plant = (await plantOf({ loops: { hw: hot(BOILER, { pump: {} }) } }))
      .load('hw', 20 * 10, 0.1, 10)
      .run(3);
    expect([plant.temperature('hw'), plant.metric('energy.electricity')]).toEqual([
      expect.closeTo(21, -1),
      0,
    ]);
    expect(plant.instance.report.warnings[0]).toMatch(/hw\/boiler has no load to be sized for/);
  });
});

describe('with the master', () => {
  /** A coil on air at 25 °C whose valve meets a daily load for as long as it can. */
  const coil = defineComponent({
    name: 'test/coil',
    parameters: z.strictObject({}),
    ports: () => loopUserPorts(['chilledWater']),
    create: ({ ports: { loopHeat, waterFlow } }) => ({
      step({ clock }) {
        const wanted = 1e5 * Math.max(-Math.cos((2 * Math.PI * clock) / 86_400), 0);
        const open = 7000 * (25 - loopHeat.potential[0]);
        loopHeat.flow[0] = wanted > 0 ? Math.min(wanted, open) : 0;
        loopHeat.conductance[0] = wanted > 0 && open < wanted ? 7000 : 0;
        waterFlow[0] = wanted / WATER / 6.7;
      },
    }),
  });
  const designDays = [{ name: 'hot', date: '07-21', temperature: 33 }];
  const run = (plant, scheme = 'iterative') =>
    collect(
      {
        time: { from: '07-01', to: '07-02', step: '10 min' },
        coupling: { scheme },
        components: {
          weather: { use: 'weather/synthetic', climate: 'chicago', designDays },
          coil: { use: 'test/coil' },
          plant,
        },
      },
      { components: [coil] },
    ).then(({ summary }) => summary);
  const plantWith = (keys) => ({
    use: 'plant/loops',
    loops: {
      chilledWater: {
        type: 'chilled',
        sizingFactor: 1.1,
        equipment: { chiller: { use: 'chiller/electric', condenser: 'cw', ...keys } },
      },
      cw: { type: 'condenser', equipment: { tower: { use: 'tower/open' } } },
    },
  });

  it('sizes itself on the peak that it sees, and then costs no extra pass', async () => {
    const { run: counts, tables, balances, metrics } = await run(plantWith({}));
    expect(tables['plant.sizes'].rows[0]).toEqual([
      'chilledWater',
      'Design cooling',
      expect.closeTo(110, 6),
      'kW',
      'autosized',
    ]);
    expect(counts.iterationsMax).toBe(1);
    expect(balances.heat.relativeDefect).toBeLessThan(1e-8);
    expect(metrics['loop.chilledWater.unmet'].value).toBe(0);
  });

  it.each(['iterative', 'dufort-frankel'])(
    'shows too small a chiller as warm water under %s',
    async (scheme) => {
      const {
        run: counts,
        metrics,
        balances,
      } = await run(plantWith({ capacity: '30 kW' }), scheme);
      expect(counts.unconvergedSteps).toBe(0);
      expect(metrics['loop.chilledWater.unmet'].value).toBeGreaterThan(12);
      expect(Math.abs(balances.heat.netDefect) / balances.heat.throughput).toBeLessThan(1e-4);
    },
  );

  it('swaps for plant/ideal, which buys what the coils ask', async () => {
    const { metrics, balances, notes } = await run({
      ...plantWith({ capacity: '30 kW' }),
      use: 'plant/ideal',
    });
    expect(metrics['energy.districtCooling.cooling'].value).toBeCloseTo((2 * 2400) / Math.PI, -1);
    expect(balances.heat.relativeDefect).toBeLessThan(1e-12);
    expect(notes.join()).toMatch(/plant is ideal/);
  });
});

describe('plant/ideal', () => {
  it('has chilled and hot water by default', async () => {
    const plant = (await plantOf({}, { definition: ideal })).load('hotWater', -1e9).run();
    expect([plant.temperature('chilledWater'), plant.temperature('hotWater')]).toEqual([6.7, 82]);
    expect(plant.meter('districtHeating/heating')).toBe(1e9);
  });
});

describe('a faulty plant', () => {
  const chiller = (keys) => chilled({ unit: { use: 'chiller/electric', ...keys } });
  const fed = (loop) => chilled({ feed: { use: 'loop/primary', loop } });
  it.each([
    [{}, /loops: is missing/],
    [{ a: { type: 'hot' } }, /loops.a: has no equipment/],
    [{ a: chilled({ unit: { use: 'chiler/electric' } }) }, /Did you mean "chiller\/electric"/],
    [
      { a: chilled(BOILER) },
      /boiler.use: boiler\/electric cannot serve a loop of the type chilled/,
    ],
    [
      { a: chiller({ condenser: 'towr' }), tower: condenser() },
      /condenser: loop "towr" is not defined. Did you mean "tower"/,
    ],
    [{ a: chiller({ condenser: 'b' }), b: hot(BOILER) }, /"b" is a hot loop/],
    [{ a: chiller({ compressor: 'centrifugal' }) }, /no curves for an air-cooled centrifugal/],
    [
      { a: chiller({ capacityCurve: [0.9, 0, 0, 0.02, 0, 0] }) },
      /capacityCurve: gives 1.6 at its rating point \(6.67, 35\)/,
    ],
    [{ a: chiller({ capacity: 1, share: 1 }) }, /share: cannot go with capacity/],
    [
      { a: chilled({ unit: { use: 'chiller/absorption', condenser: 'a', cop: 1 } }) },
      /capacityCurve: is missing/,
    ],
    [{ a: fed('b'), b: fed('a') }, /leads back to it/],
    [{ a: condenser({ designTemperature: 24 }) }, /designWetBulb: must be below/],
    [
      { a: hot(BOILER, { sequence: [{ upTo: 5, order: ['boiler'] }] }) },
      /sequence: needs a last range/,
    ],
    [
      { a: hot(BOILER, { sequence: [{ order: [] }, { upTo: 5, order: [] }] }) },
      /sequence\[1\]: can never apply/,
    ],
    [{ a: hot(BOILER, { sequence: [{ order: ['boilr'] }] }) }, /Did you mean "boiler"/],
    [
      {
        a: hot(BOILER, {
          reset: {
            by: 'load',
            points: [
              [1, 80],
              [0, 60],
            ],
          },
        }),
      },
      /points\[1\]: must have a higher load/,
    ],
    [{ a: { type: 'domestic', equipment: BOILER } }, /draw: is missing/],
    [
      { a: { type: 'domestic', draw: { flow: 1e-4 }, valves: 'threeWay', equipment: BOILER } },
      /valves: has no effect/,
    ],
  ])('is named with the reason: %#', async (loops, message) => {
    await expect(plantOf({ loops })).rejects.toThrow(message);
  });
});
