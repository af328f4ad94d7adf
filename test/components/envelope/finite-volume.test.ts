import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { defineEnvelope } from '../../../components/envelope/component.ts';
import { insideFace, outsideFace } from '../../../components/envelope/faces.ts';
import { clockOf, input, output, quantity } from '../../../src/component/index.ts';
import { between, sum } from '../../numbers.ts';
import { drive, glazed, room, SUNNY_NOON } from './drive.ts';

const AREA = 171.6;
const FIXED = { parameters: { surfaceCoefficients: { inside: 8, outside: 25 } } };

/** Two rooms with a thin, glazed wall between them, and every other kind of boundary. */
const pairOfRooms = (construction = 'heavy', glazing = 'double') => ({
  front: room(construction, {
    south: glazed(glazing),
    north: { construction: 'thin', ...glazed('single') },
    floor: { construction, boundary: 'ground' },
  }),
  back: room(
    construction,
    {
      origin: [0, 6, 0],
      south: { construction: 'thin' },
      east: { boundary: 'adiabatic' },
    },
    { internalMass: { construction: 'heavy', area: 300 } },
  ),
});

describe('steady states', () => {
  test('with fixed films a room loses U·A·ΔT, from the very start', async () => {
    const envelope = await drive({ room: room('heavy') }, FIXED);
    const exact = (-20 * AREA) / (1 / 8 + 2 + 0.15 / 1.7 + 1 / 25);
    expect(envelope.ports.zoneHeat.flow[0] / exact).toBeCloseTo(1, 2);
    expect(envelope.run(3, {}, 1e8)[0]).toBeCloseTo(exact, 5);
  });

  test('fixed films can differ by the kind of surface', async () => {
    const inside = { wall: 1, roof: 2, floor: 3, window: 4 };
    const zones = { room: room('heavy', { south: glazed('single') }) };
    const envelope = await drive(zones, { parameters: { surfaceCoefficients: { inside } } });
    const labels = ['east', 'roof', 'floor', 'south/window'];
    expect(labels.map((it) => envelope.read('insideConvection', `room/${it}`))).toEqual([
      1, 2, 3, 4,
    ]);
  });

  test('nothing flows where all is at one temperature', async () => {
    const envelope = await drive(pairOfRooms(), { site: { groundTemperature: 20 } });
    envelope.set({ outdoorTemperature: 20, skyTemperature: 20, windSpeed: 3 });
    envelope.begin();
    for (const flow of envelope.run(5)) expect(flow).toBeCloseTo(0, 6);
  });

  test('a floor on the ground follows the month', async () => {
    const zones = { room: room('massless', { floor: 'massless' }) };
    const groundTemperature = [5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
    const envelope = await drive(zones, { ...FIXED, site: { groundTemperature } });
    envelope.begin(clockOf(2017, 3, 1) - 600);
    for (const ground of [6, 7]) {
      envelope.run(1);
      expect(envelope.read('heat', 'ground')).toBeCloseTo((48 * (ground - 20)) / 2.125, 8);
    }
  });

  test('a roof in the wind meets its nonlinear balance, and a clear sky chills it', async () => {
    const envelope = await drive({ room: room('massless') });
    envelope.run(12, { skyTemperature: -25, windSpeed: 2 });
    const outer = envelope.read('outsideSurfaceTemperature', 'room/roof');
    const inner = envelope.read('insideSurfaceTemperature', 'room/roof');
    const natural = 0.76 * Math.cbrt(-outer);
    const onGlass = Math.hypot(natural, 3.26 * (2 * 0.27 ** 0.15) ** 0.89);
    const convected = (natural + 1.52 * (onGlass - natural)) * outer;
    const radiated = 0.9 * 5.670374e-8 * ((outer + 273.15) ** 4 - 248.15 ** 4);
    expect(outer).toBeLessThan(-3);
    expect(convected + radiated).toBeCloseTo((inner - outer) / 2, 2);
  });

  test('the wind cools the wall that faces it more than the one in its lee', async () => {
    const envelope = await drive({ room: room('massless') });
    envelope.run(5, { windSpeed: 8, windDirection: 280 });
    const outside = (side) => envelope.read('outsideSurfaceTemperature', `room/${side}`);
    expect(outside('west')).toBeLessThan(outside('east') - 0.05);
    expect(outside('north')).toBeLessThan(outside('south') - 0.05);
  });
});

describe('windows and sun', () => {
  const films = { parameters: { surfaceCoefficients: { inside: 4.5, outside: 17.8 } } };

  test('clear double glazing has the U-value of Standard 140, between 21 and −18 °C', async () => {
    const envelope = await drive({ room: room('heavy', { south: glazed('double') }) }, films);
    envelope.run(10, { air: 21, outdoorTemperature: -18 });
    const glass = envelope.read('insideSurfaceTemperature', 'room/south/window');
    expect((4.5 * (21 - glass)) / 39).toBeCloseTo(2.1, 1);
  });

  test('in a room that absorbs nothing, sun either leaves again or heats the panes', async () => {
    const envelope = await drive({ room: room('white', { south: glazed('double') }) });
    envelope.run(1, SUNNY_NOON);
    const entering = 12 * envelope.read('transmittedSun', 'room/south/window');
    expect(-envelope.read('heat', 'lightLost') / entering).toBeGreaterThan(0.75);
    expect(-envelope.read('heat', 'lightLost') / entering).toBeLessThan(0.85);
  });

  test('the beam heats the floor, and light passes an inner window', async () => {
    const envelope = await drive({ room: room('massless', { south: glazed('double') }) });
    envelope.run(5, SUNNY_NOON);
    const inside = (side) => envelope.read('insideSurfaceTemperature', `room/${side}`);
    expect(inside('floor')).toBeGreaterThan(Math.max(inside('roof'), inside('north')));

    const pair = await drive(pairOfRooms('massless'), FIXED);
    const [dark, lit] = [0, 1000].map((light) => {
      pair.attempt({ visibleGain: [light, 0] });
      return pair.read('insideSurfaceTemperature', 'back/roof');
    });
    expect(lit - dark).toBeGreaterThan(0.01);
  });

  test('a flat roof receives the global irradiance, and the summary totals it', async () => {
    const envelope = await drive({ room: room('heavy') });
    envelope.run(6, SUNNY_NOON);
    const { rows } = envelope.instance.endPhase().tables.sun;
    expect(rows.find(([name]) => name === 'room/roof')).toEqual([
      'room/roof',
      48,
      expect.closeTo(0.58, 9),
      0,
    ]);
  });
});

describe('coupling', () => {
  test.each(['heavy', 'massless'])('the conductance of %s rooms is −dF/dy', async (kind) => {
    const envelope = await drive(pairOfRooms(kind));
    envelope.run(4, { ...SUNNY_NOON, air: [24, 17] });
    const base = envelope.attempt();
    const [front, back] = envelope.ports.zoneHeat.conductance;
    expect(base[0] - envelope.attempt({ air: [25, 17] })[0]).toBeCloseTo(front, 5);
    expect(base[1] - envelope.attempt({ air: [24, 18] })[1]).toBeCloseTo(back, 5);
  });

  test.each([
    { air: 23 },
    { radiantGain: 500 },
    { visibleGain: 200 },
    { windSpeed: 4 },
    SUNNY_NOON,
  ])('a step repeated with %o is the same as one taken at once', async (change) => {
    const [direct, repeated] = [await drive(pairOfRooms()), await drive(pairOfRooms())];
    repeated.attempt();
    expect(repeated.run(3, change)).toEqual(direct.run(3, change));
    expect(repeated.ports.heat).toEqual(direct.ports.heat);
  });

  test('saved state is all the state', async () => {
    const [first, second] = [await drive(pairOfRooms()), await drive(pairOfRooms())];
    first.run(7, SUNNY_NOON);
    second.instance.loadState(first.instance.saveState());
    expect(second.run(2, SUNNY_NOON)).toEqual(first.run(2));
  });

  test('faces without mass settle without swinging, even at hourly steps', async () => {
    const envelope = await drive({ room: room('foil', { south: glazed('triple') }) });
    for (const inputs of [
      { ...SUNNY_NOON, radiantGain: 2000 },
      { sunUp: -1, radiantGain: 0 },
    ]) {
      const flows = Array.from({ length: 12 }, () => envelope.run(1, inputs, 3600)[0]);
      const changes = flows.slice(1).map((flow, i) => flow - flows[i]);
      const swings = changes.slice(2).filter((change, i) => change * changes[i + 1] < 0);
      for (const swing of swings) expect(Math.abs(swing / flows[11])).toBeLessThan(0.002);
      expect(Math.abs(changes[10] / flows[11])).toBeLessThan(1e-5);
    }
  });

  test('gains in a zone without surfaces heat its air', async () => {
    const envelope = await drive({ bare: { volume: 50 } });
    expect(envelope.run(1, { radiantGain: 70, visibleGain: 30 })).toEqual([100]);
  });

  test('the ledger closes to round-off in any weather and at any step', async () => {
    const perZone = (min, max) => fc.tuple(between(min, max), between(min, max));
    const anyInputs = fc.record({
      air: perZone(5, 45),
      radiantGain: perZone(0, 3000),
      visibleGain: perZone(0, 1000),
      outdoorTemperature: between(-40, 45),
      skyTemperature: between(-60, 30),
      windSpeed: between(0, 25),
      windDirection: between(0, 360),
      directNormal: between(0, 1000),
      diffuseHorizontal: between(0, 400),
    });
    const property = fc.asyncProperty(
      fc.constantFrom('heavy', 'massless', 'foil', 'white'),
      fc.constantFrom('single', 'double', 'triple'),
      fc.constantFrom({}, FIXED),
      fc.array(fc.tuple(anyInputs, fc.integer({ min: 10, max: 7200 })), { minLength: 3 }),
      async (construction, glazing, options, steps) => {
        const envelope = await drive(pairOfRooms(construction, glazing), options);
        for (const [inputs, seconds] of steps) {
          const toAir = sum(envelope.run(1, { ...SUNNY_NOON, ...inputs }, seconds));
          const terms = [...envelope.ports.heat];
          const stored = terms.pop();
          expect(sum(terms) - stored - toAir).toBeCloseTo(0, 5);
          expect(Math.min(...envelope.ports.zoneHeat.conductance)).toBeGreaterThan(0);
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

test('another way to conduct plugs in, with its own parameters, ports and results', async () => {
  const definition = defineEnvelope({
    name: 'envelope/switchable',
    summary: 'Walls without mass, whose conductance an input sets.',
    parameters: { scale: quantity('1') },
    ports: () => ({ setting: input('1'), applied: output('1') }),
    conduction({ parameters, ports, prepared }, { self, cross }) {
      let commits = 0;
      const set = {
        inputs: [ports.setting],
        start() {},
        respond() {
          for (const { index } of prepared.walls.opaque) {
            for (const face of [outsideFace(index), insideFace(index)]) {
              self[face] = cross[face] = parameters.scale * ports.setting[0];
            }
          }
        },
        advance() {
          ports.applied[0] = self[0];
          return 0;
        },
        commit: () => void commits++,
        results: () => ({ metrics: { commits: { value: commits, unit: '1' } } }),
      };
      return [set];
    },
  });
  const parameters = { ...FIXED.parameters, scale: 2 };
  const envelope = await drive({ room: room('heavy') }, { definition, parameters });
  envelope.attempt({ setting: 5 });
  expect(envelope.run(1, { setting: 0.5 })[0]).toBeCloseTo((-20 * AREA) / 1.165, 8);
  expect(envelope.ports.applied[0]).toBe(1);
  expect(envelope.instance.endPhase().metrics.commits.value).toBe(1);
});

test('a wrong parameter is named', async () => {
  const parameters = { surfaceCoefficients: { inside: 0 } };
  await expect(drive({ room: room('heavy') }, { parameters })).rejects.toThrow(
    /parameters.surfaceCoefficients.inside: must be above 0/,
  );
});

test('what waits for the commit is what each pass would have written, to the last bit', async () => {
  const zones = { room: room('heavy', { south: { construction: 'heavy', ...glazed('double') } }) };
  const [eager, waiting] = [
    await drive(zones),
    await drive(zones, { readEarly: new Set(['zoneHeat']) }),
  ];
  for (const air of [20, 23, 18]) {
    for (const envelope of [eager, waiting]) envelope.attempt({ ...SUNNY_NOON, air: air + 5 });
    expect(waiting.ports.heat).not.toEqual(eager.ports.heat);
    for (const envelope of [eager, waiting]) envelope.run(1, { air });
    expect(waiting.ports).toEqual(eager.ports);
  }
});
