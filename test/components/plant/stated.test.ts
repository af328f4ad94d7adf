/** Equipment that is given as EnergyPlus gives it: stated pumps, sizing by flow, UA and approach. */
import { describe, expect, it } from 'vitest';
import { CORRELATIONS } from '../../../components/plant/equipment/towers/approach-correlations.ts';
import { chilled, condenser, hot, plantOf, STEADY, WATER } from './drive.ts';

const raw = (...coefficients) => ({ coefficients, scaled: false });
const bought = (capacity, keys = {}) => ({ use: 'district/heating', capacity, ...keys });
const HEAT = { unit: bought(1e6) };

describe('a stated pump', () => {
  const pumped = (pump, keys = {}) =>
    plantOf({
      loops: {
        hw: hot(HEAT, {
          designFlow: 0.012,
          minimumFraction: 0,
          pump: { flow: 0.012, power: 3000, motor: 0.9, powerCurve: raw(0, 0, 1), ...pump },
          ...keys,
        }),
      },
    });

  it.each([
    ['follows its curve', {}, 6, 6, 750],
    ['moves no more than its flow', {}, 20, 12, 3000],
    ['bypasses up to its least flow', { minimumFlow: 0.004 }, 1, 4, 3000 / 9],
    ['stops when nothing asks', { minimumShare: 0.5 }, 0, 0, 0],
    ['runs on if it is continuous', { minimumShare: 0.5, continuous: true }, 0, 6, 750],
    ['moves whole pumps', { count: 3, fullFlow: true }, 5, 8, 2000],
    ['starts no pump for round-off', { count: 3, fullFlow: true }, 8, 8, 2000],
    ['shares the flow', { count: 3 }, 6, 6, 2000 * 0.75 ** 2],
    ['modulates the last', { count: 3, staging: 'lastModulates' }, 6, 6, 1250],
    ['is sized by flow', { power: undefined, powerPerFlow: 1e5 }, 12, 12, 1200],
  ])('%s', async (_, pump, asked, flow, power) => {
    const plant = (await pumped(pump)).load('hw', -1e4 * asked, asked).run();
    expect(plant.flow('hw')).toBeCloseTo(flow);
    expect(plant.meter('electricity/pumps')).toBeCloseTo(power);
    expect(plant.defect()).toBeLessThan(1e-9);
  });

  it("warms the water by its shaft and a share of its motor's loss", async () => {
    const plant = (await pumped({ motorHeat: 0.5 })).load('hw', -1e5, 12).run();
    expect(plant.supplied('hw')).toBeCloseTo(1e5 - 3000 * 0.95);
  });

  it('leaves the users to a secondary pump', async () => {
    const secondaryPump = { power: 1000, powerCurve: [0, 1] };
    const plant = (await pumped({ fullFlow: true }, { secondaryPump })).load('hw', -1e5, 3).run();
    expect(plant.meter('electricity/pumps')).toBeCloseTo(3250);
  });

  it('cannot boil a loop that has no load', async () => {
    const keys = { maximumTemperature: 83, volume: 0.1 };
    const plant = (await pumped({ fullFlow: true, continuous: true }, keys)).run(3);
    expect(plant.temperature('hw')).toBe(83);
    expect(plant.term('surroundings')).toBeCloseTo(-3000);
  });
});

it('draws the constant flow of each unit that has a load', async () => {
  const equipment = {
    a: bought(1e5, { constantFlow: 0.003 }),
    b: bought(1e5, { constantFlow: true }),
  };
  const plant = await plantOf({ loops: { hw: hot(equipment, { temperatureDifference: 10 }) } });
  expect(plant.load('hw', -5e4, 1).run().flow('hw')).toBeCloseTo(3);
  expect(plant.load('hw', -15e4, 1).run().flow('hw')).toBeCloseTo(3 + 1e4 / WATER);
  expect(plant.load('hw', -5e4, 7).run().flow('hw')).toBeCloseTo(7);
});

describe('sharing', () => {
  const equipment = { a: bought(1e5, { optimumLoad: 0.5 }), b: bought(3e5, { optimumLoad: 0.5 }) };

  it.each([
    ['inTurn', 150, [100, 50]],
    ['equally', 150, [75, 75]],
    ['equally', 300, [100, 200]],
    ['optimum', 150, [50, 100]],
    ['optimum', 240, [70, 170]],
    ['optimum', 380, [100, 280]],
  ])('%s divides %d kW as %j', async (sharing, load, loads) => {
    const sequence = [{ order: ['a', 'b'], sharing }];
    const plant = await plantOf({ loops: { hw: hot(equipment, { sequence }) } });
    plant.load('hw', -1000 * load, 5).run();
    expect(['a', 'b'].map((it) => Math.round(plant.unitLoad(`hw/${it}`) / 1000))).toEqual(loads);
  });

  it('has ranges by the outdoor air', async () => {
    const sequence = [
      { outdoors: { of: 'wetBulb', from: 0, to: 10 }, order: ['b'] },
      { order: ['a'] },
    ];
    const plant = (await plantOf({ loops: { hw: hot(equipment, { sequence }) } })).load(
      'hw',
      -1e4,
      1,
    );
    const loadAt = (wetBulb) => Math.round(plant.weather(14, wetBulb).run().unitLoad('hw/b'));
    expect([9, 11].map(loadAt)).toEqual([1e4, 0]);
  });

  it('has ranges for each duty of a loop with two, and a heating set point that moves', async () => {
    const cold = (capacity) => ({ use: 'district/cooling', capacity });
    const loop = {
      ...hot({ heat: bought(1e5), small: cold(2e4), large: cold(1e5) }),
      type: 'heatPump',
      volume: 1e-3,
      heatingReset: { by: 'schedule', schedule: 12 },
      sequence: [
        { duty: 'cooling', upTo: 2e4, order: ['small'] },
        { duty: 'cooling', order: ['large'] },
        { duty: 'heating', order: ['heat'] },
      ],
    };
    const plant = await plantOf({ loops: { hw: loop } });
    expect(plant.load('hw', 1e4, 5).run(2).unitLoad('hw/small')).toBeCloseTo(1e4);
    expect(plant.load('hw', -1e4, 5).run(2).unitLoad('hw/heat')).toBeCloseTo(1e4);
    expect(plant.temperature('hw')).toBe(12);
  });
});

it('resets the supply so as to hold the return', async () => {
  const reset = { by: 'returnTemperature', target: 60, limits: [65, 82] };
  const plant = await plantOf({ loops: { hw: hot(HEAT, { reset, volume: 1e-3 }) } });
  expect(
    plant
      .load('hw', -2 * WATER * 9, 2)
      .run()
      .temperature('hw'),
  ).toBeCloseTo(69);
  expect(
    plant
      .load('hw', -2 * WATER * 3, 2)
      .run()
      .temperature('hw'),
  ).toBeCloseTo(65);
});

describe('a boiler with an efficiency curve', () => {
  const unit = {
    use: 'boiler/fuel',
    capacity: 1e5,
    efficiency: 0.8,
    efficiencyCurve: raw(1.1, 0.1, 0, -0.002, 0, 0),
    ...STEADY,
  };

  it.each([
    ['leaving water', {}, 1.1 + 0.05 - 0.002 * 82],
    ['return water', { curveTemperature: 'return' }, 1.1 + 0.05 - 0.002 * 72],
    ['least load', { minimumLoad: 0.8 }, 1.1 + 0.08 - 0.002 * 82],
  ])('reads it at its %s', async (_, keys, factor) => {
    const plant = await plantOf({ loops: { hw: hot({ unit: { ...unit, ...keys } }) } });
    plant.load('hw', -5e4, 5e3 / WATER).run();
    expect(plant.meter('gas/heating')).toBeCloseTo(5e4 / 0.8 / factor);
  });

  it('overloads, uses electricity, and burns a pilot', async () => {
    const keys = { maximumLoad: 1.2, electricity: 500, pilot: 70 };
    const plant = await plantOf({ loops: { hw: hot({ unit: { ...unit, ...keys } }) } });
    expect(plant.run().meter('gas/heating')).toBe(70);
    plant.load('hw', -1.3e5, 3).run();
    expect(plant.supplied('hw')).toBeCloseTo(1.2e5);
    expect(plant.meter('electricity/heating')).toBeCloseTo(600);
    expect(plant.defect()).toBeLessThan(1e-9);
  });
});

describe('a chiller with its curves as they are', () => {
  const chiller = { use: 'chiller/electric', capacity: 1e5, cop: 4, ...STEADY };
  const cooled = (keys) =>
    plantOf({
      loops: {
        chw: chilled({ unit: { ...chiller, ...keys } }),
        cw: { ...condenser(), setPoint: 25, equipment: { it: { use: 'district/cooling' } } },
      },
    });

  it('cycles, bypasses hot gas, and runs its fans', async () => {
    const plant = await cooled({
      capacityCurve: raw(1.25),
      inputCurve: raw(0.2, 0.6),
      inputCurveOf: 'capacity',
      partLoadCurve: raw(0.3, 0.6),
      minimumLoad: 0.2,
      hotGasBypass: 0.4,
      fanPowerRatio: 0.02,
    });
    plant.load('chw', 12_500, 1).run();
    const running = (125_000 / 4) * (0.2 + 0.6 * 1.25) * (0.3 + 0.6 * 0.4) + 2000;
    expect(plant.meter('electricity/cooling')).toBeCloseTo(running / 2);
    expect(plant.defect()).toBeLessThan(1e-9);
  });

  it('follows the water that leaves its condenser', async () => {
    const plant = await cooled({
      condenser: 'cw',
      condenserFlow: 0.005,
      condenserTemperature: 'leaving',
      rejectedShare: 0.9,
      capacityCurve: [1],
      inputCurve: raw(0, 0, 0, 0.03, 0, 0),
      partLoadCurve: raw(0, 0, 0, 1, 0, 0),
      partLoadCurveOf: 'condenserAndLoad',
    });
    const power = plant.load('chw', 8e4, 3).run().meter('electricity/cooling');
    const leaving = 25 + (8e4 + 0.9 * power) / (5 * WATER);
    expect(power / ((8e4 / 4) * 0.03 * leaving)).toBeCloseTo(1, 4);
    expect(plant.flow('cw')).toBeCloseTo(5);
    expect(plant.defect()).toBeLessThan(1e-9);
  });

  it('burns fuel in an engine, and rejects the shaft power', async () => {
    const curves = { capacityCurve: [1], inputCurve: [1], partLoadCurve: [0, 1] };
    const plant = await cooled({ ...curves, condenser: 'cw', engine: { copCurve: [1, 0.8] } });
    plant.load('chw', 5e4, 3).run();
    expect(plant.meter('gas/cooling')).toBeCloseTo(5e4 / 1.4);
    expect(plant.meter('electricity/cooling')).toBe(0);
    expect(plant.supplied('cw')).toBeCloseTo(-62_500);
    expect(plant.defect()).toBeLessThan(1e-9);
  });

  it('carries no more than its rating allows', async () => {
    const plant = await cooled({ capacityCurve: raw(1.25), maximumLoad: 1.1 });
    expect(plant.load('chw', 1.2e5, 3).run().supplied('chw')).toBeCloseTo(-1.1e5);
  });
});

describe('sizing by flow', () => {
  it('gives each unit its share of what the flow carries, and passes the rating on', async () => {
    const unit = { use: 'chiller/electric', condenser: 'cw', cop: 5, share: 0.6 };
    const rated = { ...unit, capacitySizedAt: 'rating', condenserSizedAt: 'rating' };
    const loops = {
      chw: chilled({ a: rated, b: rated }, { sizedBy: 'flow', temperatureDifference: 6 }),
      cw: condenser({ sizedBy: 'flow', temperatureDifference: 5 }),
    };
    const plant = await plantOf({ loops }, { demands: { chw: { cooling: 1, massFlow: 10 } } });
    expect(plant.size('chw/a', 'Rated capacity')).toBeCloseTo((0.6 * 10 * WATER * 6) / 1000);
    expect(plant.size('cw', 'Design flow')).toBeCloseTo((1.2 * 10 * 6 * 1.2) / 5);
  });
});

describe('towers', () => {
  const FLOW = 184.1;
  const LOAD = FLOW * WATER * 5.6;
  const towerOf = async (tower, setPoint = 20) => {
    const loop = condenser(
      { setPoint, sizedBy: 'flow', designFlow: FLOW / 1000, volume: 1 },
      tower,
    );
    return (await plantOf({ loops: { cw: loop } })).weather(35, 25.6);
  };
  const byUa = { use: 'tower/effectiveness' };
  const fan = (plant) => plant.meter('electricity/heatRejection') / (0.0105 * LOAD);

  it.each([
    ['sized UA', byUa, 29.4],
    // What EnergyPlus 8.1 sizes for this flow in the DOE large office.
    ["EnergyPlus's UA", { ...byUa, airFlow: 122, conductance: 260_400, elevation: 190 }, 29.4],
    ['York correlation', { use: 'tower/approach' }, 29.5],
    ['CoolTools correlation', { use: 'tower/approach', correlation: 'coolTools' }, 29.5],
  ])('pass through their design point by %s', async (_, tower, leaving) => {
    const plant = (await towerOf(tower)).load('cw', LOAD, FLOW).run(5);
    expect(Math.abs(plant.temperature('cw') - leaving)).toBeLessThan(0.1);
    expect(fan(plant)).toBeCloseTo(1);
    expect(plant.defect()).toBeLessThan(1e-6);
  });

  it('cool dry by the effectiveness of a crossflow coil', async () => {
    const tower = { ...byUa, dry: true, airFlow: 1e9, conductance: FLOW * WATER };
    const plant = (await towerOf(tower)).load('cw', LOAD, FLOW).run(8);
    expect(plant.temperature('cw')).toBeCloseTo(35 + 5.6 / (Math.E - 1), 3);
  });

  it('cycle between the speeds on either side of the load', async () => {
    const tower = {
      ...byUa,
      fanOff: { airShare: 0.2, capacityShare: 0.1 },
      lowSpeed: { airShare: 0.6, capacityShare: 0.5, fanShare: 0.2 },
    };
    const at = async (share, keys = {}) =>
      fan(
        (await towerOf({ ...tower, ...keys }, 35 - 5.6 * share))
          .load('cw', share * LOAD, FLOW)
          .run(),
      );
    expect(await at(0.08)).toBe(0);
    expect(await at(0.3)).toBeCloseTo(0.1, 3);
    expect(await at(0.75)).toBeCloseTo(0.6, 3);
    expect(await at(0.3, { control: 'bypass' })).toBeCloseTo(0.2);
  });

  it('slow a variable fan until the approach is met', async () => {
    const { approach, coefficients } = CORRELATIONS.yorkCalc;
    const at = (air) => approach(coefficients, 25.6, 5.6, 1, air);
    // York rated its towers for an approach of 7 °F.
    expect(at(1)).toBeCloseTo(3.9, 1);
    const plant = await towerOf({ use: 'tower/approach', designApproach: at(1) }, 31);
    expect(at(Math.cbrt(fan(plant.load('cw', LOAD, FLOW).run())))).toBeCloseTo(5.4, 4);
  });

  it('heat the basin while no water flows', async () => {
    const plant = await towerOf({ ...byUa, basinHeater: { conductance: 100 } });
    expect(plant.weather(-8, -9).run().meter('electricity/heatRejection')).toBeCloseTo(1000);
  });

  it('are refused if none can be sized', async () => {
    await expect(towerOf({ ...byUa, designWetBulb: 31 })).rejects.toThrow('no tower gives');
  });
});

describe('an exchanger', () => {
  const joined = (keys) =>
    plantOf({
      loops: {
        floor: hot(
          { plate: { use: 'exchanger/heating', loop: 'hw', flow: 0.002, capacity: 5e4, ...keys } },
          { setPoint: 70, volume: 1e-3 },
        ),
        hw: hot(HEAT),
      },
    });

  it('passes its load to the other loop, with the flow that this needs', async () => {
    const plant = (await joined({ arrangement: 'ideal' })).load('floor', -2 * WATER * 4, 2).run();
    expect(plant.supplied('hw')).toBeCloseTo(2 * WATER * 4);
    expect(plant.flow('hw')).toBeCloseTo((2 * 4) / (82 - 66));
  });

  it.each([
    ['counterflow', 1 / 2],
    ['parallelFlow', (1 - Math.exp(-2)) / 2],
  ])('is limited by its effectiveness in %s', async (arrangement, effectiveness) => {
    const plant = await joined({ arrangement, conductance: 2 * WATER });
    plant.load('floor', -2 * WATER * 20, 2).run(6);
    expect(plant.temperature('floor')).toBeCloseTo(82 - 20 / effectiveness + 20, 3);
    expect(plant.defect()).toBeLessThan(1e-6);
  });
});
