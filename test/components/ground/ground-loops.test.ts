import { describe, expect, it } from 'vitest';
import boreholes from '../../../components/ground/boreholes.ts';
import { boreholeResistance, Pipe } from '../../../components/ground/pipes.ts';
import {
  evenRateResponse,
  evenTemperatureResponse,
} from '../../../components/ground/response/borehole-field.ts';
import trenches from '../../../components/ground/trenches.ts';
import water from '../../../components/ground/water.ts';
import { simulate } from '../../../src/index.ts';
import { mount } from '../bench-top.ts';
import { drawHeat } from './drive.ts';

const [HOUR, DAY, YEAR] = [3600, 86_400, 365.2425 * 86_400];
const SOIL = { conductivity: 2, heatCapacity: 2e6 };
const HOLE = { loop: 'a', length: 100, soil: SOIL, groundTemperature: 10, resistance: 0.1 };
const BARE = { ...HOLE, grid: [1, 1], fluidCapacity: 0, grout: { heatCapacity: 0 } };
const SHAPE = { length: 150, buriedDepth: 4, radius: 0.075, diffusivity: 1e-6 };
/** An endless line source, long after r²/α. */
const lineSource = (seconds, radius) => (Math.log((4e-6 * seconds) / radius ** 2) - 0.5772) / 2;

async function running(definition, parameters, massFlow = 0.3, phase = {}) {
  const subject = await mount(definition, undefined, { parameters, phase });
  subject.input('loopFlow')[0] = massFlow;
  return subject;
}

describe('g-functions', () => {
  it('match Cimmino and Bernier (2014) for 3 × 2 holes', () => {
    const positions = [0, 7.5, 15].flatMap((x) => [0, 7.5].map((y) => [x, y]));
    const time = (150 ** 2 / 9e-6) * Math.exp(1.10525);
    expect(evenRateResponse({ ...SHAPE, positions })(time)).toBeCloseTo(15.4975, 2);
    expect(evenTemperatureResponse({ ...SHAPE, positions })(time) / 14.7376).toBeCloseTo(1, 2);
  });

  it('hardly change when holes are moved out of symmetry, and so merged', () => {
    const grid = (jitter) =>
      Array.from({ length: 25 }, (_, i) => [
        6 * (i % 5) + jitter * Math.sin(i * i),
        6 * ((i / 5) | 0),
      ]);
    const [even, uneven] = [0, 0.1].map((jitter) =>
      evenTemperatureResponse({ ...SHAPE, positions: grid(jitter) })(30 * YEAR),
    );
    expect(uneven / even).toBeCloseTo(1, 2);
  });
});

describe('ground/boreholes', () => {
  it('follows the line source, and returns water by the transfer units of the hole', async () => {
    const hole = await running(boreholes, BARE);
    for (let i = 0; i < 240; i++) drawHeat(hole, -3000, HOUR);
    const wall = 10 + (30 * lineSource(10 * DAY, 0.075)) / (4 * Math.PI);
    expect(hole.output('wallTemperature')[0]).toBeCloseTo(wall, 0.7);
    const overWall = ([value]) => value - hole.output('wallTemperature')[0];
    expect(overWall(hole.output('fluidTemperature'))).toBeCloseTo(3, 9);
    const kept = overWall(hole.input('loopHeat')) / overWall(hole.output('enteringTemperature'));
    expect(kept).toBeCloseTo(Math.exp(-100 / (0.3 * 4186 * 0.1)), 1.8);
    expect(hole.metric('ground.rejected')).toBeCloseTo(720, 6);
  });

  it('gives the same from a table of its own g-function, at another radius too', async () => {
    const g = evenRateResponse({ ...SHAPE, radius: 0.05, length: 100, positions: [[0, 0]] });
    const gFunction = Array.from({ length: 24 }, (_, i) => i / 2 - 8.5).map((at) => [
      at,
      g((1e4 / 9e-6) * Math.exp(at)),
    ]);
    const table = { ...BARE, grid: undefined, count: 1, gFunction, referenceRatio: 0.0005 };
    const walls = [];
    for (const given of [{ ...BARE, buriedDepth: 4, uniform: 'heatRate' }, table]) {
      const hole = await running(boreholes, given);
      for (let i = 0; i < 50; i++) drawHeat(hole, 2000, 30 * DAY);
      walls.push(hole.output('wallTemperature')[0]);
    }
    expect(walls[1]).toBeCloseTo(walls[0], 1);
  });

  it('starts from its history as if it had run through it', async () => {
    const heatFromGround = [3000, 2500, 2000, 0, 0, -500, -1000, -1000, 0, 0, 1500, 2500];
    const history = { years: 3, heatFromGround };
    const used = await running(boreholes, { ...BARE, history }, 0.3, { startClock: 48 * YEAR });
    const fresh = await running(boreholes, BARE);
    for (let i = 0; i < 36; i++) drawHeat(fresh, heatFromGround[i % 12], YEAR / 12);
    expect(used.output('wallTemperature')[0]).toBeCloseTo(fresh.output('wallTemperature')[0], 4);
  });

  it('is not loaded by warm-up, and warns of freezing only in the run', async () => {
    const hole = await running(boreholes, BARE, 0.3, { kind: 'warmup' });
    drawHeat(hole, 12_000, DAY);
    expect(hole.output('wallTemperature')[0]).toBeCloseTo(10, 9);
    expect(hole.instance.report.warnings).toEqual([]);
    hole.begin({ restart: false });
    drawHeat(hole, 12_000, DAY);
    expect(hole.instance.report.warnings.join()).toMatch(/would freeze/);
  });

  it('stores the heat of its pipes and grout', async () => {
    const hole = await running(boreholes, { ...HOLE, grid: [1, 1] }, 50, { kind: 'warmup' });
    hole.input('loopHeat')[0] = 20;
    hole.advance(100 * DAY);
    const pipes = 2 * Math.PI * (0.013 ** 2 * 4.186e6 + (0.016 ** 2 - 0.013 ** 2) * 1.8e6);
    const grout = Math.PI * (0.075 ** 2 - 2 * 0.016 ** 2) * 3.8e6;
    const stored = hole.output('heatLedger')[1] * 100 * DAY;
    expect(stored / (100 * 10 * (pipes + grout / 4))).toBeCloseTo(1, 1.5);
  });

  it('has the resistance of a centred pipe, and a film that is laminar at low flow', () => {
    const section = { radius: 0.08, pipes: [[0, 0]], pipeRadius: 0.02, grout: 1, ground: 3 };
    const exact = 0.05 + Math.log(4) / (2 * Math.PI);
    expect(boreholeResistance({ ...section, pipeResistance: 0.05 })).toBeCloseTo(exact, 12);
    const given = { outerRadius: 0.016, wall: 0.003, conductivity: 0.4 };
    const pipe = new Pipe(given, { viscosity: 1e-3, conductivity: 0.598 }, []);
    const nusselt = (massFlow) => 1 / (Math.PI * 0.598 * pipe.filmResistance(massFlow));
    expect(nusselt(0.01)).toBeCloseTo(3.66, 9);
    // Gnielinski's value at Re = 10,000 and Pr = 7.
    expect(nusselt((Math.PI * 0.026 * 10) / 4)).toBeCloseTo(79.5, 0);
  });

  it.each([
    [
      {
        positions: [
          [0, 0],
          [5, 0],
          [5.1, 0],
        ],
      },
      /positions\[2\]: the holes at \[5, 0\] and \[5.1, 0\] overlap/,
    ],
    [{}, /needs one of grid, positions, gFunction/],
    [
      {
        gFunction: [
          [0, 1],
          [3, 2],
        ],
      },
      /count: is missing/,
    ],
    [{ grid: [100, 100] }, /grid: has 10000 holes/],
    [{ grid: [1, 1], pipe: { centresApart: 0.14 } }, /pipe: legs .* overlap/],
  ])('refuses %j', async (keys, message) => {
    await expect(running(boreholes, { ...HOLE, ...keys })).rejects.toThrow(message);
  });
});

describe('ground/trenches', () => {
  const TRENCH = { loop: 'a', length: 100, pipes: [1.5], soil: SOIL, groundTemperature: 10 };

  it('settles where a pipe and its image do', async () => {
    const trench = await running(trenches, TRENCH);
    for (let i = 0; i < 20; i++) drawHeat(trench, 1000, YEAR);
    const fall = (10 * Math.log(3 / 0.016)) / (4 * Math.PI);
    expect(trench.output('wallTemperature')[0]).toBeCloseTo(10 - fall, 1.5);
  });

  it('refuses pipes that overlap', async () => {
    const pipes = [1.5, [0.01, 1.5]];
    await expect(running(trenches, { ...TRENCH, pipes })).rejects.toThrow(/overlaps another/);
  });
});

it('ground/water gives ε·ṁ·c·(source − entering)', async () => {
  const lake = await running(water, { loop: 'a', temperature: 12, effectiveness: 0.5 });
  drawHeat(lake, 3000, HOUR);
  const expected = 0.5 * 0.3 * 4186 * (12 - lake.output('enteringTemperature')[0]);
  expect(expected / 3000).toBeCloseTo(1, 1.8);
});

it('heats a house from the ground', async () => {
  const set = { 'time.duration': '1 d' };
  const summary = await simulate('scenarios/ground/heat-pump-house.yaml', { set });
  const value = (name) => summary.metrics[name].value;
  expect(summary.warnings.map(({ role }) => role)).toEqual(['weather']);
  expect(value('ground.extracted') / value('load.heating')).toBeCloseTo(0.7, 0.7);
  const { netDefect, throughput } = summary.balances.heat;
  expect(Math.abs(netDefect) / throughput).toBeLessThan(1e-6);
});

it('warns of shares that leave some of the flow to bypass the ground', async () => {
  const set = { 'time.duration': '1 h', 'components.ground.flowShare': 0.25 };
  const { warnings } = await simulate('scenarios/ground/heat-pump-house.yaml', { set });
  expect(JSON.stringify(warnings)).toMatch(/flowShare of ground is 0.25 in all/);
});
