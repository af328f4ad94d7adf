import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import photovoltaics from '../../../components/plant/photovoltaics/component.ts';
import { mount, source } from '../bench-top.ts';
import { chilled, condenser, hot, NO_PUMP, plantOf, STEADY, WATER } from './drive.ts';

const RATED_CHILLED = { setPoint: '44 degF' };
const FLAT = { capacityCurve: [1], inputCurve: [1], partLoadCurve: [0, 1] };
const DISTRICT_HEAT = { bought: { use: 'district/heating' } };
const DISTRICT_COOLING = { bought: { use: 'district/cooling' } };
const CHILLER = { use: 'chiller/electric', capacity: 1e5, cop: 4 };
const ABSORBER = { use: 'chiller/absorption', condenser: 'cw', capacity: 1e5, cop: 0.8, ...FLAT };
const HEAT_PUMP = {
  use: 'chiller/heat-pump',
  capacity: 1e5,
  cop: 4,
  ratedLeavingTemperature: 45,
  ratedSourceTemperature: 7,
  minimumSourceTemperature: 4,
  ...FLAT,
};
const HEAT_PUMP_HEATER = {
  use: 'water-heater/heat-pump',
  cop: 4,
  ratedWaterTemperature: 50,
  ratedAirTemperature: 20,
  inputCurve: [1],
};
const CONDENSING = {
  use: 'boiler/condensing',
  capacity: 1e5,
  efficiency: 0.95,
  ratedReturnTemperature: 30,
  partLoadCurve: [0, 0.91, 0, 0, 0, 0.003],
};
const GENERATOR = {
  capacity: 3e4,
  efficiency: 0.3,
  partLoadCurve: [0.2, 0.8],
  heatRecovery: { loop: 'hw', shareOfFuel: 0.5, partLoadCurve: [0, 1] },
};
const taps = (heater, keys = {}) => ({
  type: 'domestic',
  setPoint: 60,
  draw: { flow: '0.1 L/s' },
  equipment: { heater },
  ...keys,
});
const tank = {
  use: 'storage/tank',
  capacity: 5e4,
  lossConductance: 30,
  charge: { until: { '02:00': 1, '24:00': 0 } },
};

/** Every kind of equipment, with the pumps that the loops have by default. */
const PLANTS = {
  'air-cooled chiller': { chw: chilled({ unit: CHILLER }) },
  'water-cooled chiller and open tower': {
    chw: chilled({ unit: { ...CHILLER, condenser: 'cw', compressor: 'centrifugal' } }),
    cw: condenser(),
  },
  'closed tower': {
    chw: chilled({ unit: { ...CHILLER, condenser: 'cw' } }),
    cw: condenser({}, { use: 'tower/closed', fan: 'twoSpeed' }),
  },
  'heat recovery chiller': {
    chw: chilled({ unit: { ...CHILLER, heatRecovery: { loop: 'hw', maximumTemperature: 45 } } }),
    hw: hot(DISTRICT_HEAT, { setPoint: 50 }),
  },
  'hot-water absorption chiller': {
    chw: chilled({ unit: { ...ABSORBER, heatSource: 'hw', pumpPowerRatio: 0.01 } }),
    hw: hot({ unit: { use: 'boiler/fuel', capacity: 1e5 } }),
    cw: condenser(),
  },
  'fired absorption chiller': {
    chw: chilled({ unit: { ...ABSORBER, fuel: 'gas', flueLoss: 0.2 } }),
    cw: condenser(),
  },
  'air-source heat pump': { hw: hot({ unit: HEAT_PUMP }) },
  'loop-to-loop heat pump': {
    hw: hot({ unit: { ...HEAT_PUMP, source: 'chw' } }),
    chw: chilled({ unit: CHILLER }),
  },
  'fuel boiler': {
    hw: hot({ unit: { use: 'boiler/fuel', burner: 'atmospheric' } }, { lossConductance: 20 }),
  },
  'condensing boiler': { hw: hot({ unit: CONDENSING }) },
  'electric boiler': { hw: hot({ unit: { use: 'boiler/electric', efficiency: 0.98 } }) },
  'district heating and cooling': { hw: hot(DISTRICT_HEAT), chw: chilled(DISTRICT_COOLING) },
  'waterside economizer': {
    chw: chilled(
      {
        unit: { ...CHILLER, condenser: 'cw' },
        free: { use: 'economizer/waterside', condenser: 'cw', integrated: true },
      },
      { setPoint: 12 },
    ),
    cw: condenser({ setPoint: 6 }),
  },
  'chilled-water tank': { chw: chilled({ unit: CHILLER, tank }) },
  'hot-water tank': { hw: hot({ ...DISTRICT_HEAT, tank }) },
  'secondary loop': {
    chw: chilled({ feed: { use: 'loop/primary', loop: 'primary' } }, { setPoint: 9 }),
    primary: chilled({ unit: CHILLER }),
  },
  'heat pump loop': {
    chw: {
      type: 'heatPump',
      equipment: { boiler: { use: 'boiler/electric' }, tower: { use: 'tower/closed' } },
    },
  },
  'gas water heater': {
    dhw: taps(
      { use: 'water-heater/fuel', volume: '200 L', capacity: 1e4 },
      { pump: {}, minimumFraction: 1 },
    ),
  },
  'electric water heater': { dhw: taps({ use: 'water-heater/electric', volume: '200 L' }) },
  'heat pump water heater': {
    dhw: taps({ ...HEAT_PUMP_HEATER, air: 'outdoors', maximumTemperature: 50 }),
  },
  generator: { hw: hot(DISTRICT_HEAT) },
};

describe('the energy balance', () => {
  const step = fc.record({
    loads: fc.array(fc.oneof(fc.constant(0), fc.double({ min: 0, max: 1.5, noNaN: true })), {
      minLength: 2,
      maxLength: 2,
    }),
    outdoors: fc.double({ min: -15, max: 42, noNaN: true }),
    seconds: fc.constantFrom(60, 600, 3600),
  });
  it.each(Object.keys(PLANTS))('closes at every step for the %s', async (name) => {
    const loops = Object.fromEntries(
      Object.entries(PLANTS[name]).map(([key, loop]) => [
        key,
        loop.draw ? loop : { ...loop, pump: {} },
      ]),
    );
    const generators = name === 'generator' ? { engine: { ...GENERATOR, track: 'greater' } } : {};
    const demands = {
      chw: { cooling: 1e5, heating: 1e5, massFlow: 4 },
      hw: { heating: 1e5, massFlow: 2 },
    };
    const property = fc.asyncProperty(
      fc.array(step, { minLength: 20, maxLength: 20 }),
      async (steps) => {
        const plant = await plantOf({ loops, generators }, { demands });
        for (const { loads, outdoors, seconds } of steps) {
          // Coils whose valves are wide open, between the water and air at 25 or 20 °C.
          const [cooling, heating] = [loads[0] * 5500, loads[1] * 1600];
          if (loops.chw) plant.load('chw', cooling * 25, 4 * loads[0], cooling);
          if (loops.hw) plant.load('hw', heating * 20, 2 * loads[1], heating);
          plant.weather(outdoors, outdoors - 1).run(1, seconds);
          expect(plant.defect()).toBeLessThan(1e-5);
          for (const loop of Object.keys(loops))
            expect(Math.abs(plant.temperature(loop) - 45)).toBeLessThan(55);
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 8 });
  });
});

describe('chillers', () => {
  it('draw capacity over COP at the rating point', async () => {
    const plant = await plantOf({ loops: { chw: chilled({ unit: CHILLER }, RATED_CHILLED) } });
    plant
      .weather(35)
      .load('chw', 1e5 - 1e-3)
      .run();
    expect(plant.meter('electricity/cooling')).toBeCloseTo(25_000, 1);
    expect(plant.term('surroundings')).toBeCloseTo(-125_000, 1);
  });

  it('meet their stated COP at a rated part load, and have a reserve above it', async () => {
    const unit = { ...CHILLER, ratedPartLoad: 0.9 };
    const plant = await plantOf({ loops: { chw: chilled({ unit }, RATED_CHILLED) } });
    expect(plant.weather(35).load('chw', 1e5).run().meter('electricity/cooling')).toBeCloseTo(
      25_000,
      3,
    );
    expect(plant.load('chw', 1.1e5).run().supplied('chw')).toBeCloseTo(-1.1e5, 3);
  });

  it('cycle below their minimum load, and bypass hot gas above it', async () => {
    const unit = {
      ...CHILLER,
      ...FLAT,
      ...STEADY,
      minimumLoad: 0.25,
      hotGasBypass: 0.4,
      standby: 0.1,
    };
    const plant = await plantOf({ loops: { chw: chilled({ unit }) } });
    const powerAt = (load) => plant.load('chw', load).run().meter('electricity/cooling') / 25_000;
    expect(powerAt(5e4)).toBeCloseTo(0.5, 9);
    expect(powerAt(3e4)).toBeCloseTo(0.4, 9);
    expect(powerAt(1.5e4)).toBeCloseTo(0.6 * 0.4 + 0.4 * 0.1, 9);
  });

  it.each([60, 600, 3600])('pay the same for a start with steps of %i s', async (seconds) => {
    const unit = { ...CHILLER, ...FLAT, ...STEADY, startUp: 200 };
    const plant = await plantOf({ loops: { chw: chilled({ unit }) } });
    plant
      .run(7200 / seconds, seconds)
      .load('chw', 5e4)
      .run(3600 / seconds, seconds);
    expect(plant.metric('energy.electricity.cooling')).toBeCloseTo(
      25 * (0.5 + (0.8 * 200) / 3600),
      9,
    );
  });

  it('give a hot loop no more condenser heat than it needs', async () => {
    const unit = { ...CHILLER, ...FLAT, heatRecovery: { loop: 'hw', maximumTemperature: 50 } };
    const plant = await plantOf({
      loops: { hw: hot(DISTRICT_HEAT, { setPoint: 45, designLoad: 1e5 }), chw: chilled({ unit }) },
    });
    plant.load('chw', 4e4).load('hw', -2e4).run();
    expect(plant.meter('districtHeating/heating')).toBeCloseTo(0, 6);
    expect(plant.term('surroundings')).toBeCloseTo(-3e4, 6);
    expect(plant.load('hw', -8e4).run().meter('districtHeating/heating')).toBeCloseTo(3e4, 6);
  });

  it('by absorption load the boiler and the tower, and fade with the hot water', async () => {
    const loops = (capacity) => ({
      hw: hot({ unit: { use: 'boiler/electric', capacity } }),
      cw: condenser(),
      chw: chilled({ unit: { ...ABSORBER, heatSource: 'hw' } }),
    });
    const plant = (await plantOf({ loops: loops(undefined) })).load('chw', 4e4).run(30);
    expect(plant.size('hw/unit', 'Rated capacity')).toBeCloseTo(125, 6);
    expect(plant.meter('electricity/heating')).toBeCloseTo(5e4, 3);
    expect(plant.supplied('cw')).toBeCloseTo(-9e4, 0);
    const starved = (await plantOf({ loops: loops(2e4) })).load('chw', 25 * 3000, 2, 3000).run(60);
    expect(starved.supplied('chw')).toBeCloseTo(-16_000, 0);
  });

  it('as heat pumps cool their source loop, and stop in cold air', async () => {
    const paired = await plantOf({
      loops: {
        chw: chilled(DISTRICT_COOLING, { designLoad: 1e5 }),
        hw: hot({ unit: { ...HEAT_PUMP, source: 'chw' } }),
      },
    });
    paired.load('chw', 5e4).load('hw', -4e4).run();
    expect(paired.meter('electricity/heating')).toBeCloseTo(1e4, 6);
    expect(paired.meter('districtCooling/cooling')).toBeCloseTo(2e4, 6);
    const fromAir = await plantOf({
      loops: { hw: hot({ unit: HEAT_PUMP, ...DISTRICT_HEAT }, { designLoad: 1e5 }) },
    });
    expect(
      fromAir.weather(3, 2).load('hw', -4e4).run().meter('districtHeating/heating'),
    ).toBeCloseTo(4e4, 6);
  });
});

describe('boilers', () => {
  it('follow their part-load curve', async () => {
    const unit = { use: 'boiler/fuel', burner: 'atmospheric', capacity: 1e5 };
    const plant = (await plantOf({ loops: { hw: hot({ unit }) } })).load('hw', -5e4).run();
    expect(plant.meter('gas/heating')).toBeCloseTo(1.253e5 * (0.027 + 1.1055 / 2 - 0.1325 / 4), 3);
  });

  it('condense better with a cooler return', async () => {
    const fuelAt = async (setPoint) => {
      const plant = await plantOf({ loops: { hw: hot({ unit: CONDENSING }, { setPoint }) } });
      return plant
        .load('hw', -5e4, 5e4 / WATER / 10)
        .run()
        .meter('gas/heating');
    };
    expect(await fuelAt(40)).toBeCloseTo(5e4 / 0.95, 3);
    expect(await fuelAt(70)).toBeCloseTo((5e4 / 0.95) * 1.09, 3);
  });
});

describe('towers', () => {
  const ratedFlow = 1e5 / (WATER * (50 / 9));
  const towerOf = (setPoint, keys = {}) =>
    plantOf({ loops: { cw: condenser({ setPoint }, { capacity: 1e5, ...keys }) } });

  it.each(['tower/open', 'tower/closed'])(
    'give 85 °F water at the rating point: %s',
    async (use) => {
      const plant = (await towerOf(20, { use }))
        .weather(35, 230 / 9)
        .load('cw', 1e5, ratedFlow)
        .run(20);
      expect(plant.temperature('cw')).toBeCloseTo(265 / 9, 4);
    },
  );

  it('save more at part load with better fan control', async () => {
    const powers = [];
    for (const fan of ['oneSpeed', 'twoSpeed', 'variable']) {
      const plant = (await towerOf(265 / 9, { fan }))
        .weather(28, 20)
        .load('cw', 1e5, ratedFlow)
        .run();
      powers.push(plant.meter('electricity/heatRejection'));
    }
    expect(powers[0]).toBeLessThan(1050);
    expect(powers[1]).toBeLessThan(powers[0]);
    expect(powers[2]).toBeLessThan(powers[1]);
    expect(powers[2]).toBeGreaterThan(0);
  });

  it('never cool below the wet bulb', async () => {
    const plant = (await towerOf(5)).weather(30, 24).load('cw', 1000, ratedFlow).run(600);
    expect(plant.temperature('cw')).toBeGreaterThan(24);
    expect(plant.temperature('cw')).toBeLessThan(24.1);
  });
});

describe('the waterside economizer', () => {
  it('takes the whole load from the chiller in cold weather, and none in warm', async () => {
    const equipment = {
      unit: { ...CHILLER, condenser: 'cw' },
      free: { use: 'economizer/waterside', condenser: 'cw' },
    };
    const plant = await plantOf({
      loops: { chw: chilled(equipment, { setPoint: 10 }), cw: condenser({ setPoint: 6 }) },
    });
    plant.weather(-5, -6).load('chw', 2e4).run(10);
    expect(plant.unitLoad('chw/free')).toBeCloseTo(2e4, 3);
    expect(plant.meter('electricity/cooling')).toBe(0);
    plant.weather(25, 18).run(10);
    expect(plant.unitLoad('chw/free')).toBe(0);
    expect(plant.unitLoad('chw/unit')).toBeCloseTo(2e4, 3);
  });
});

describe('a storage tank', () => {
  const loops = (keys) => ({
    chw: chilled({
      unit: { use: 'district/cooling', capacity: 6e4 },
      tank: { ...tank, lossConductance: 0, ...keys },
    }),
  });

  it('charges from spare capacity, and gives back what it took', async () => {
    const plant = (await plantOf({ loops: loops({ energy: '200 kWh' }) }))
      .load('chw', 4e4)
      .run(2, 3600);
    expect(plant.unitLoad('chw/tank')).toBeCloseTo(-2e4, 6);
    expect(plant.run(1, 3600).unitLoad('chw/tank')).toBeCloseTo(4e4, 6);
    expect(plant.unitLoad('chw/unit')).toBeCloseTo(0, 6);
    expect(plant.run(1, 3600).unitLoad('chw/unit')).toBeCloseTo(4e4, 6);
  });

  it('leaks in proportion to its temperature', async () => {
    const idle = loops({ energy: '100 kWh', initialCharge: 1, charge: 0, lossConductance: 30 });
    expect((await plantOf({ loops: idle })).run().term('tanks')).toBeCloseTo(30 * (20 - 6.7), 6);
  });
});

describe('water heaters', () => {
  const drawn = 0.1 * WATER * 50;

  it('heat the draw and make up the losses of the tank', async () => {
    const plant = (
      await plantOf({ loops: { dhw: taps({ use: 'water-heater/fuel', volume: '200 L' }) } })
    ).run();
    expect(plant.meter('gas/waterHeating')).toBeCloseTo((drawn + 0.042 * 200 * 40) / 0.8, 3);
    expect(plant.temperature('dhw')).toBeCloseTo(60, 6);
  });

  it('cool as a mixed tank does when the heater is off', async () => {
    const heater = {
      use: 'water-heater/electric',
      volume: '200 L',
      lossConductance: 0,
      schedule: 0,
    };
    const plant = (await plantOf({ loops: { dhw: taps(heater) } })).run(2000, 1);
    expect(plant.temperature('dhw')).toBeCloseTo(10 + 50 / Math.E, 1);
  });

  it('leave what the heat pump cannot reach to the resistance', async () => {
    const plant = (
      await plantOf({ loops: { dhw: taps({ ...HEAT_PUMP_HEATER, maximumTemperature: 40 }) } })
    ).run();
    expect(plant.meter('electricity/waterHeating')).toBeCloseTo(drawn * (0.6 / 4 + 0.4), 3);
  });
});

describe('a generator', () => {
  it.each([
    ['electricity', 0.8],
    ['heat', 0.4],
    ['lesser', 0.4],
    ['greater', 0.8],
    ['capacity', 1],
  ])('that tracks %s runs at %d', async (track, partLoad) => {
    const siteMeters = ['electricity', 'gas'].map((fuel) => source('', { fuel }));
    const plant = await plantOf(
      {
        loops: { hw: hot(DISTRICT_HEAT, { designLoad: 1e5, ...NO_PUMP }) },
        generators: { engine: { ...GENERATOR, track } },
      },
      { wiring: { siteMeters } },
    );
    if (plant.port('siteMeters')) plant.input('siteMeters').fill(24_000);
    plant.load('hw', -2e4).run();
    expect(plant.meter('electricity/generation')).toBeCloseTo(-3e4 * partLoad, 3);
    expect(plant.meter('gas/generation')).toBeCloseTo(1e5 * (0.2 + 0.8 * partLoad), 3);
    expect(plant.meter('districtHeating/heating')).toBeCloseTo(0, 3);
  });
});

describe('photovoltaics', () => {
  const ideal = { tilt: 0, azimuth: 180, losses: 0, inverterEfficiency: 1 };
  const module = {
    voltage: 30,
    current: 8,
    cellsInSeries: 60,
    diodeFactor: 1.2,
    currentCoefficient: 0,
    voltageCoefficient: -0.12,
    coefficients: [1, 0, 0, 0],
    trackingVoltage: 310,
  };
  const cellRise = 1000 * Math.exp(-3.56) + 3;
  async function powerOf(array, inputs) {
    const pv = await mount(photovoltaics, undefined, { parameters: { arrays: { roof: array } } });
    const weather = {
      sunUp: 1,
      directNormal: 1000,
      globalHorizontal: 1000,
      extraterrestrialNormal: 1367,
      ...inputs,
    };
    for (const [name, value] of Object.entries(weather)) pv.input(name)[0] = value;
    pv.advance(3600);
    expect(pv.metric('energy.electricity.photovoltaics')).toBeCloseTo(
      -pv.output('arrayPower')[0] / 1000,
      9,
    );
    return pv.output('arrayPower')[0];
  }

  it('give their rating with the cells at 25 °C, and less when hot', async () => {
    expect(
      await powerOf({ ...ideal, capacity: 5000 }, { outdoorTemperature: 25 - cellRise }),
    ).toBeCloseTo(5000, 6);
    expect(
      await powerOf({ ...ideal, capacity: 5000 }, { outdoorTemperature: 45 - cellRise }),
    ).toBeCloseTo(4530, 6);
  });

  it('fill their inverters with whole strings of modules', async () => {
    const array = { ...ideal, module, inverterCapacity: 5000 };
    expect(await powerOf(array, { outdoorTemperature: 35 - cellRise })).toBeCloseTo(
      20 * 8 * 28.8,
      6,
    );
  });

  it('face the way that they are told, and are clipped by the inverter', async () => {
    const morning = { sunUp: 0.6, sunEast: 0.8, globalHorizontal: 0 };
    const wall = { ...ideal, capacity: 5000, temperatureCoefficient: 0, tilt: 90 };
    expect(await powerOf({ ...wall, azimuth: 90 }, morning)).toBeCloseTo(4000, 6);
    expect(await powerOf({ ...wall, azimuth: 270 }, morning)).toBe(0);
    expect(await powerOf({ ...wall, azimuth: 90, inverterCapacity: 3000 }, morning)).toBe(3000);
  });
});
