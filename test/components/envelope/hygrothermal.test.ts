import fc from 'fast-check';
import { expect, it } from 'vitest';
import finiteVolume from '../../../components/envelope/methods/finite-volume.ts';
import hygrothermal from '../../../components/envelope/hygrothermal/component.ts';
import {
  humidityRatioFromRelativeHumidity,
  saturationPressure,
} from '../../../components/physics/air/psychrometrics.ts';
import { findRoot } from '../../../components/physics/numerics/roots.ts';
import { sum } from '../../numbers.ts';
import { drive, LIBRARY, room, SUNNY_NOON } from './drive.ts';

const layer = (moisture, thickness, conductivity, density) => ({
  moisture,
  thickness,
  conductivity,
  density,
  specificHeat: 1000,
});
const membrane = (airThickness) => ({ resistance: 0.001, moisture: { airThickness } });
const BRICK = layer('brick', 0.1, 0.68, 1600);
const WOOL = layer('glassFibre', 0.1, 0.046, 65);
const GYPSUM = layer('gypsum', 0.013, 0.2, 720);
const BOARD = layer(
  {
    isotherm: {
      table: [
        [0, 0],
        [1, 10],
      ],
    },
    permeability: 1e-10,
  },
  0.02,
  0.1,
  500,
);
const WAX = {
  ...layer(undefined, 0.02, 0.2, 800),
  phaseChange: { latentHeat: 1e5, temperature: 22, width: 0.1 },
};
const FILMS = {
  surfaceCoefficients: { inside: 8, outside: 25 },
  vapourCoefficients: { inside: 2e-8, outside: 1e-7 },
};
const AREA = 171.6;

const ratio = (temperature, humidity) =>
  humidityRatioFromRelativeHumidity(temperature, humidity, 101_325);

async function build(layers, parameters = {}, zones = { room: room('wall') }) {
  const constructions = { ...LIBRARY.constructions, wall: { layers } };
  const envelope = await drive(zones, { definition: hygrothermal, parameters, constructions });
  envelope.ports.zoneVapour.potential.fill(ratio(20, 0.5));
  envelope.set({ outdoorHumidityRatio: ratio(0, 0.8) });
  envelope.begin();
  return envelope;
}

/** What the ledgers miss, as shares of their terms. */
function defects({ heat, latentHeat, water, zoneHeat, zoneVapour }) {
  const defect = (terms, floor) => Math.abs(sum(terms)) / (floor + sum(terms.map(Math.abs)));
  const signed = (ledger) => [...ledger.slice(0, -1), -ledger.at(-1)];
  return [
    defect([...signed(heat), latentHeat[0], -sum(zoneHeat.flow)], 1),
    defect([...signed(water), -sum(zoneVapour.flow)], 1e-6),
  ];
}

it('steady vapour passes through the sum of the resistances', async () => {
  const envelope = await build([BOARD, membrane(0.19276)], FILMS);
  envelope.run(30, { outdoorTemperature: 20, outdoorHumidityRatio: ratio(20, 0.2) }, 86_400);
  const resistance = 1 / 1e-7 + 0.02 / 1e-10 + 1e9 + 1 / 2e-8;
  const expected = (-AREA * 0.3 * saturationPressure(20)) / resistance;
  expect(envelope.ports.zoneVapour.flow[0] / expected).toBeCloseTo(1, 6);
});

it('saturated soil gives vapour through a slab', async () => {
  const zones = { room: room('massless', { floor: 'wall' }) };
  const envelope = await build([BOARD], { ...FILMS, latentHeat: 0 }, zones);
  envelope.run(30, {}, 86_400);
  const expected = (48 * (saturationPressure(18) - saturationPressure(20) / 2)) / (1e8 + 2e8 + 5e7);
  expect(envelope.ports.zoneVapour.flow[0] / expected).toBeCloseTo(1, 4);
});

it('walls without moisture are those of the thermal envelope, and can be chosen to be', async () => {
  const thermal = await drive(
    { room: room('wall') },
    { constructions: { wall: { layers: [BRICK, WOOL] } } },
  );
  const chosen = await build([BRICK, WOOL], { constructions: [] });
  expect(chosen.run(20, SUNNY_NOON)).toEqual(thermal.run(20, SUNNY_NOON));
});

it('rain wets the roof and the walls that face the wind, and what they cannot hold runs off', async () => {
  const envelope = await build([BRICK]);
  const storm = { outdoorTemperature: 10, rain: 0.01 / 3600, windSpeed: 5, windDirection: 180 };
  envelope.run(100, { ...storm, outdoorHumidityRatio: ratio(10, 1) }, 3600);
  const [, rain, runOff] = envelope.ports.water;
  expect(rain).toBeCloseTo((0.7 * 10 * (48 + 0.07 * 5 * 21.6)) / 3600, 9);
  expect(-runOff).toBeGreaterThan(0.9 * rain);
  expect(envelope.read('waterContent', 'room/roof')).toBeCloseTo(37.35, 0);
  expect(envelope.read('waterContent', 'room/north')).toBeLessThan(2);
});

it('in any weather and at any step, water and heat are conserved and water is never negative', async () => {
  const between = (min, max) =>
    fc.integer({ min: 0, max: 20 }).map((i) => min + ((max - min) * i) / 20);
  const spell = fc.record({
    outdoors: between(-35, 45),
    air: between(5, 35),
    humidities: fc.tuple(between(0, 1), between(0, 1)),
    rain: fc.constantFrom(0, 0, 1e-7, 2e-5),
    sun: between(0, 900),
    seconds: fc.constantFrom(1, 600, 3600, 86_400),
  });
  const layers = fc.array(
    fc.constantFrom(BRICK, WOOL, GYPSUM, membrane(50), { ...WAX, moisture: 'gypsum' }),
    { minLength: 1, maxLength: 3 },
  );
  const zones = {
    room: room('wall', { floor: 'wall' }),
    next: room(
      'massless',
      { origin: [8, 0, 0], west: { construction: 'wall', boundary: 'room' } },
      { multiplier: 2 },
    ),
  };
  const property = fc.asyncProperty(
    layers,
    fc.array(spell, { minLength: 4, maxLength: 8 }),
    async (layers, spells) => {
      const envelope = await build(layers, {}, zones);
      const { ports } = envelope;
      for (const { outdoors, air, humidities, rain, sun, seconds } of spells) {
        ports.zoneVapour.potential.fill(ratio(air, humidities[1]));
        const weather = {
          outdoorTemperature: outdoors,
          outdoorHumidityRatio: ratio(outdoors, humidities[0]),
        };
        envelope.run(
          3,
          { ...SUNNY_NOON, ...weather, air, rain, windSpeed: 4, directNormal: sun },
          seconds,
        );
        expect(Math.max(...defects(ports))).toBeLessThan(1e-6);
        expect(
          Math.min(...ports.waterContent, ...ports.insideSurfaceHumidity),
        ).toBeGreaterThanOrEqual(0);
        expect(Math.max(...ports.peakHumidity)).toBeLessThanOrEqual(1);
        expect(Math.max(...ports.outsideSurfaceTemperature.map(Math.abs))).toBeLessThan(150);
      }
    },
  );
  await fc.assert(property, { seed: 8, numRuns: 25 });
});

it('the conductance for vapour is the slope of its flow', async () => {
  const envelope = await build([WOOL, GYPSUM], { latentHeat: 0 });
  const { potential, flow, conductance } = envelope.ports.zoneVapour;
  envelope.run(3);
  envelope.attempt();
  const before = flow[0];
  potential[0] += 1e-6;
  envelope.attempt();
  expect((before - flow[0]) / 1e-6 / conductance[0]).toBeCloseTo(1, 4);
});

it.each(['dufort-frankel', 'explicit-euler'])(
  '%s agrees with the implicit method at a short step',
  async (method) => {
    const results = [];
    for (const parameters of [{ method }, {}]) {
      const envelope = await build([BOARD], { ...FILMS, ...parameters, cellSize: 0.004 });
      results.push([
        ...envelope.run(360, { outdoorTemperature: 12 }, 5),
        envelope.ports.zoneVapour.flow[0],
      ]);
    }
    results[0].forEach((value, i) => expect(value / results[1][i]).toBeCloseTo(1, 1.5));
    await expect(async () => (await build([BOARD], { method })).run(2)).rejects.toThrow(
      /"room\/\w+" at steps above about/,
    );
  },
);

it('a melting front advances as in the solution of Neumann', async () => {
  const parameters = {
    surfaceCoefficients: { inside: 1e5, outside: 1e-6 },
    initialTemperature: 21.9,
    cellSize: 0.001,
  };
  const wax = { ...WAX, thickness: 0.06, phaseChange: { ...WAX.phaseChange, width: 0.02 } };
  const envelope = await build([wax], parameters);
  let taken = 0;
  for (let i = 0; i < 60; i++) taken -= (envelope.run(1, { air: 32 }, 300)[0] * 300) / AREA;
  const erf = (x) => (2 / Math.sqrt(Math.PI)) * (x - x ** 3 / 3 + x ** 5 / 10 - x ** 7 / 42);
  const stefan = (1000 * 10) / (1e5 + 100);
  const front = findRoot(
    (x) => x * Math.exp(x * x) * erf(x) - stefan / Math.sqrt(Math.PI),
    0,
    0.5,
    1e-9,
  );
  const exact = (2 * 0.2 * 10 * Math.sqrt(18_000 / (Math.PI * 2.5e-7))) / erf(front);
  expect(Math.abs(taken / exact - 1)).toBeLessThan(0.01);
});

it('a step that jumps the whole peak of melting still takes its latent heat', async () => {
  const envelope = await build([WAX], {
    surfaceCoefficients: { inside: 20, outside: 1e-6 },
    initialTemperature: 20,
  });
  let taken = 0;
  for (let i = 0; i < 12; i++) taken -= (envelope.run(1, { air: 30 }, 86_400)[0] * 86_400) / AREA;
  expect(taken / (16 * (1e5 + 10 * 1000))).toBeCloseTo(1, 3);
});

it('names a layer that lacks moisture, and unknown constructions and surfaces', async () => {
  await expect(build([BRICK, { resistance: 0.2 }])).rejects.toThrow(
    /constructions\.wall\.layers\[1\]: the layer has no moisture/,
  );
  await expect(build([BRICK], { constructions: ['wal'] })).rejects.toThrow(/Did you mean "wall"/);
  await expect(build([BRICK], { profiles: { surfaces: ['room/nort'] } })).rejects.toThrow(
    /"room\/north"/,
  );
});

it('a thermal envelope says what it does not model', async () => {
  const constructions = { wall: { layers: [BRICK, WAX] } };
  const { instance } = await drive(
    { room: room('wall') },
    { definition: finiteVolume, constructions },
  );
  expect(instance.report.warnings.join()).toMatch(
    /the moisture in "wall".*the phase change in "wall"/,
  );
});
