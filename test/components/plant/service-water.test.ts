import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { totalLoopDemand } from '../../../components/building/ports/water-loops.ts';
import serviceWater from '../../../components/plant/service-water/component.ts';
import { mainsTemperature } from '../../../components/plant/service-water/mains.ts';
import transformers from '../../../components/plant/transformers.ts';
import { mount, source } from '../bench-top.ts';
import { WATER } from './drive.ts';

const BUILDING = { zones: { room: { volume: 100 }, flats: { volume: 100, multiplier: 3 } } };
const TANK = { volume: 0.2, capacity: 2e4 };
const TAP = { flow: 1e-4, temperature: 40 };

async function waterOf(parameters, options = {}) {
  const water = await mount(serviceWater, BUILDING, { parameters, ...options });
  water.input('barometricPressure')[0] = 101_325;
  if (water.port('temperature')) water.input('temperature').fill(20);
  const meter = (label) => water.output('meter')[water.port('meter').labels.indexOf(label)];
  const run = (steps = 1) => {
    for (let i = 0; i < steps; i++) water.advance(600);
    return { ...water, meter, run, tank: water.ports.tankTemperature?.[0] };
  };
  return { ...water, run };
}
const heated = (heater, tap = {}) =>
  waterOf({
    heaters: { tank: { ...TANK, ...heater } },
    taps: { tap: { ...TAP, heater: 'tank', ...tap } },
  });

describe('a water heater', () => {
  it('burns for the mixed water and its loss, at the middle of its dead band', async () => {
    const water = (await heated({ deadBand: 4, idle: { lossConductance: 5 }, zone: 'room' })).run();
    expect(water.tank).toBe(58);
    expect(water.meter('gas/waterHeating')).toBeCloseTo((0.1 * WATER * 30 + 5 * 38) / 0.8);
    expect(water.ports.zoneHeat.flow[0]).toBeCloseTo(5 * 38);
  });

  it('weights its losses and parasitic fuel by the time that it fires', async () => {
    const idle = { lossConductance: 10, parasiticPower: 100, parasiticToTank: 0.5 };
    const firing = { lossConductance: 30, parasiticPower: 40, parasiticFuel: 'electricity' };
    const water = (await heated({ idle, firing, partLoadFactor: [0.5, 0.5] })).run();
    const share = water.meter('electricity/waterHeating') / 40;
    expect(share * (2e4 - 1200) + (1 - share) * (50 - 400)).toBeCloseTo(0.1 * WATER * 30);
    expect(water.meter('gas/waterHeating')).toBeCloseTo(
      (share * 2e4) / 0.8 / (0.5 + 0.5 * share) + (1 - share) * 100,
    );
  });

  it('fires all the time, at its set point, if it modulates', async () => {
    const firing = { parasiticPower: 40, parasiticFuel: 'electricity' };
    const water = (await heated({ minimumCapacity: 1000, deadBand: 4, firing })).run();
    expect([water.tank, water.meter('electricity/waterHeating')]).toEqual([60, 40]);
  });

  it('runs cold when it is too small', async () => {
    const water = (await heated({ capacity: 5000 })).run(100);
    expect(water.tank).toBeCloseTo(10 + 5000 / (0.1 * WATER));
  });

  it('vents to its zone what its pilot gives beyond its limit', async () => {
    const idle = { lossConductance: 1, parasiticPower: 500, parasiticToTank: 0.8 };
    const water = (
      await heated({ volume: 0.01, idle, maximumTemperature: 80, zone: 'room' }, { flow: 0 })
    ).run(9);
    expect([water.tank, water.meter('gas/waterHeating')]).toEqual([80, 500]);
    expect(water.ports.zoneHeat.flow[0]).toBeCloseTo(400);
  });

  it('pumps the hot share of the water, and keeps the shaft power', async () => {
    const water = (await heated({ pump: { power: 100, motor: 0.9, powerCurve: [0, 1] } })).run();
    expect(water.meter('electricity/pumps')).toBeCloseTo(60);
    expect(water.meter('gas/waterHeating')).toBeCloseTo((0.1 * WATER * 30 - 54) / 0.8);
  });

  it('is sized from the peak draw', async () => {
    const sizes = {
      volume: undefined,
      capacity: undefined,
      storageTime: 1800,
      recoveryTime: 36_000,
    };
    const water = (await heated({ ...sizes, efficiency: 1 })).run(30);
    expect(water.meter('gas/waterHeating')).toBeCloseTo((180 * WATER * 42.78) / 36_000);
  });

  it('takes what it can from its source before it fires', async () => {
    const heaters = {
      tank: { ...TANK, efficiency: 1, source: { loop: 'hw', flow: 1e-4, effectiveness: 0.5 } },
    };
    const parameters = { heaters, taps: { tap: { ...TAP, heater: 'tank' } } };
    const water = await waterOf(parameters, { wiring: { loopHeat: [source('hw')] } });
    water.input('loopHeat')[0] = 80;
    expect(water.run().meter('gas/waterHeating')).toBeCloseTo(WATER * (0.1 * 30 - 0.05 * 20));
    expect(water.ports.loopHeat.flow[0]).toBeCloseTo(-WATER * 0.05 * 20);
    expect(water.ports.waterFlow[0]).toBeCloseTo(0.1);
  });

  it('keeps its energy balance at any size and draw', async () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    const property = fc.asyncProperty(
      between(0.001, 1),
      between(0, 3e4),
      between(0, 3e-4),
      async (volume, capacity, flow) => {
        const heater = {
          volume,
          capacity,
          efficiency: 1,
          idle: { lossConductance: 8 },
          zone: 'room',
        };
        const water = (await heated(heater, { flow })).run();
        const drawn = 1000 * flow * WATER * (Math.min(water.tank, 40) - 10);
        const stored = (1000 * volume * WATER * (water.tank - 60)) / 600;
        expect(water.meter('gas/waterHeating')).toBeCloseTo(
          drawn + stored + water.ports.zoneHeat.flow[0],
          1,
        );
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe('a tap', () => {
  const tap = { ...TAP, boughtWater: 60, zone: 'flats', sensible: 0.2, latent: 0.05 };

  it('is multiplied with its zone, and warms and wets it', async () => {
    const water = (await waterOf({ taps: { tap: { ...tap, flow: 1e-6 } } })).run();
    expect(water.meter('districtHeating/waterHeating')).toBeCloseTo(0.003 * WATER * 30);
    expect(water.ports.zoneHeat.flow[0]).toBeCloseTo(0.2 * 0.003 * WATER * 20);
    expect(water.ports.zoneVapour.flow[0]).toBeCloseTo(0.05 * 0.003, 9);
    expect(water.metric('water.drawn')).toBeCloseTo(3e-6 * 600, 9);
  });

  it('evaporates no more than its share of what would saturate the zone', async () => {
    const water = (await waterOf({ taps: { tap } })).run();
    expect((water.ports.zoneVapour.flow[0] * 600) / 0.05).toBeCloseTo(300 * 1.204 * 0.0147, 1);
  });

  it('can stay out of the sizing of its zone', async () => {
    const taps = { tap: { ...tap, onDesignDays: false } };
    const water = (await waterOf({ taps }, { phase: { kind: 'sizing' } })).run();
    expect(water.ports.zoneHeat.flow[0]).toBe(0);
  });

  it("draws on a plant's loop, and asks it for its peak flow", async () => {
    const options = { wiring: { loopHeat: [source('hw')] }, phase: { kind: 'sizing' } };
    const water = await waterOf({ taps: { tap: { ...TAP, loop: 'hw', coldWater: 5 } } }, options);
    water.input('loopHeat')[0] = 75;
    expect(water.run().ports.loopHeat.flow[0]).toBeCloseTo(-0.1 * WATER * 35);
    expect(water.ports.waterFlow[0]).toBeCloseTo(0.05);
    expect(totalLoopDemand(water.instance.endPhase().values, 'hw').massFlow).toBeCloseTo(0.1);
  });

  it('is refused with two supplies, or a heater that is not there', async () => {
    await expect(heated({}, { loop: 'hw' })).rejects.toThrow('cannot go with heater');
    await expect(heated({}, { heater: 'tnak' })).rejects.toThrow('Did you mean "tank"');
  });
});

it('has mains water that swings 3.3 K above the air, and late', () => {
  // At a mean of 44 °F the swing is 0.4 of the air's, and it is coldest on day 50.
  const mean = (44 - 32) / 1.8;
  expect(mainsTemperature(mean, 20, 50, false)).toBeCloseTo(mean + 10 / 3 - 4);
  expect(mainsTemperature(mean, 20, 50, true)).toBeCloseTo(mean + 10 / 3 + 4);
  expect(mainsTemperature(-8, 20, 50, false)).toBe(0);
});

describe('a transformer', () => {
  const lossAt = async (given, lighting) => {
    const wiring = {
      siteMeters: ['lighting', 'fans'].map((use) => source('', { fuel: 'electricity', use })),
    };
    const parameters = {
      transformers: { main: { capacity: 1e5, serves: ['lighting'], ...given } },
    };
    const subject = await mount(transformers, BUILDING, { parameters, wiring });
    subject.input('siteMeters').set([lighting, 5e4]);
    subject.advance(600);
    return subject.output('meter')[0];
  };

  it('loses its rated figures at no load and at full load', async () => {
    const losses = { noLoad: 300, fullLoad: 2000 };
    expect(await lossAt({ losses }, 0)).toBeCloseTo(300);
    expect(await lossAt({ losses }, 1e5)).toBeCloseTo(2300);
    const resistance = (245 + 150 * 0.5 ** 1.6) / 395;
    expect(await lossAt({ losses }, 5e4)).toBeCloseTo(
      300 + 500 * (0.9 * resistance + 0.1 / resistance),
    );
  });

  it('has the efficiency of its nameplate at that load and temperature', async () => {
    const nameplate = {
      efficiency: 0.98,
      load: 0.35,
      bestLoad: 0.5,
      temperature: 20 + 150 * 0.35 ** 1.6,
    };
    expect(35_000 / (35_000 + (await lossAt({ nameplate }, 35_000)))).toBeCloseTo(0.98, 9);
  });
});
