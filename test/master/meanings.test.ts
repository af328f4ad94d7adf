/** What the master makes of ports that say what their numbers mean. */
import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compareResults } from '../../src/compare/compare.ts';
import { readResults } from '../../src/compare/read-results.ts';
import { defineComponent, gather, input, output } from '../../src/component/index.ts';
import { stepwell } from '../cli/command.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { collect, failure } from './mocks.ts';

const equations = (outputs, inputs = {}, rest = {}) => ({
  use: 'equations',
  inputs,
  outputs,
  ...rest,
});
const messagesOf = ({ summary }) => summary.warnings.map(({ message }) => message);
const valuesOf = ({ rows }) => rows.map(({ values }) => values[0]);
const offNorth = (value) => Math.min(Math.abs(value), Math.abs(360 - value));

function csv(text) {
  const file = scratchFolder()('data.csv');
  writeFileSync(file, text);
  return file;
}

/** Plays `values` in turn, one in each step. */
const player = (values, unit, meaning) =>
  defineComponent({
    name: 'test/player',
    ports: () => ({ x: output(unit, meaning) }),
    create: ({ ports: { x } }) => ({
      beginPhase: () => x.fill(values[0]),
      step: ({ time, seconds }) => x.fill(values[Math.round(time / seconds) % values.length]),
    }),
  });

/** Notes every value of its input in `seen`. */
const listener = (seen, unit, meaning = {}) =>
  defineComponent({
    name: 'test/listener',
    ports: () => ({ x: input(unit, meaning), y: output(unit) }),
    create: ({ ports: { x } }) => ({ step: () => seen.push(x[0]) }),
  });

describe('a direction', () => {
  const TURN = { wrapsAt: 360 };
  const vane = player([350, 10], 'deg', TURN);
  const time = { step: 1, duration: 4 };

  it('has the mean of its vectors in a row, and is exact in a row of one step', async () => {
    const rowsOf = async (reportStep, source) =>
      valuesOf(
        await collect(
          { time: { ...time, reportStep }, components: { vane: { use: 'test/player' } } },
          { components: [source] },
        ),
      );
    expect(await rowsOf(1, vane)).toEqual([350, 10, 350, 10]);
    expect(offNorth((await rowsOf(4, vane))[0])).toBeLessThan(1e-9);
    const [mean] = await rowsOf(4, player([270, 0, 0, 0], 'deg', TURN));
    expect(mean).toBeCloseTo(360 - (Math.atan(1 / 3) * 180) / Math.PI, 9);
  });

  it.each([
    ['over a longer step', {}, { step: 2 }, 'constant'],
    ['over shorter steps', { step: 0.5 }, {}, 'constant'],
    ['along a trend', {}, { step: 0.25 }, 'linear'],
  ])('stays near north %s', async (_, source, target, extrapolation) => {
    const seen = [];
    const components = {
      vane: { use: 'test/player', ...source },
      ear: { use: 'test/listener', ...target },
    };
    await collect(
      { time, components, ...(extrapolation === 'linear' && { coupling: { extrapolation } }) },
      { components: [vane, listener(seen, 'deg', TURN)] },
    );
    expect(Math.max(...seen.map(offNorth))).toBeLessThan(20);
    expect(seen.filter((value) => value < 0 || value >= 360)).toEqual([]);
    if (extrapolation !== 'linear') expect(offNorth(seen.at(-1))).toBeLessThan(1e-9);
  });

  it.each(['constant', 'aitken', 'iqn-ils', 'newton'])(
    'settles across north by %s',
    async (acceleration) => {
      // x = 2° − 0.9·(x − 2°), from 350°.
      const turner = defineComponent({
        name: 'test/turner',
        ports: () => ({
          y: input('deg'),
          x: output('deg', { ...TURN, start: 350, tolerance: 1e-6 }),
        }),
        create: ({ ports: { x, y } }) => ({
          step: () => x.fill((362 - 0.9 * (((y[0] + 178) % 360) - 180)) % 360),
        }),
      });
      const { last, summary } = await collect(
        {
          time: { step: 1, duration: 1 },
          coupling: { scheme: 'iterative', acceleration, maxPasses: 10 },
          components: {
            echo: { use: 'test/affine', from: 'x', to: 'y', unit: 'deg' },
            turner: { use: 'test/turner' },
          },
          record: ['turner.x'],
        },
        { components: [turner] },
      );
      expect(summary.warnings).toEqual([]);
      expect(last[0]).toBeCloseTo(2, 4);
    },
  );

  it.each([
    ['windDirection (deg)', 'means', undefined],
    ['bearing (deg)', 'instants', { bearing: TURN }],
  ])('is replayed the short way round: %s', async (heading, rows, ports) => {
    const file = csv(`time,${heading}\n0,350\n1,10\n2,350\n`);
    const components = { mast: { use: 'replay', file, rows, ports } };
    const { last } = await collect({ time: { step: 2, duration: 2 }, components });
    expect(offNorth(last[0])).toBeLessThan(1e-9);
  });

  it('is compared the short way round, also over rows of other lengths', async () => {
    const path = scratchFolder();
    const run = async (out, values, reportStep) => {
      const scenario = {
        time: { ...time, reportStep },
        components: { vane: { use: 'test/player' } },
      };
      await collect(scenario, { components: [player(values, 'deg', TURN)], out: path(out) });
      return readResults(path(out));
    };
    const { comparison } = compareResults(
      await run('a', [350, 12], 1),
      await run('b', [359], 2),
      [],
    );
    expect(comparison.series[0].mean).toBeCloseTo(-2, 9);
  });
});

it('keeps a trend from going below zero, and keeps its mean', async () => {
  const seen = [];
  await collect(
    {
      time: { step: 1, duration: 3 },
      coupling: { extrapolation: 'linear' },
      components: { sun: { use: 'test/player' }, ear: { use: 'test/listener', step: 0.25 } },
    },
    { components: [player([100, 100, 4], 'W', { nonNegative: true }), listener(seen, 'W')] },
  );
  expect(seen.slice(-4)).toEqual([7, 5, 3, 1]);
});

const ROOM = {
  time: { from: '01-01', to: '01-01', step: '1 h', warmup: false },
  building: { zones: { room: { volume: 50, thermostat: { heating: 20, cooling: 26 } } } },
  components: { zones: { use: 'zones/well-mixed' }, hvac: { use: 'hvac/ideal' } },
};

describe('a share', () => {
  it.each([
    [{ unit: 'ppm' }, 420],
    [{ unit: '%' }, 0.042],
    [{ unit: 'mL/m3' }, 420],
    [{ unit: 'mg/kg' }, (420 * 44.01) / 28.9645],
    [{ unit: 'ppm', share: 'mass' }, (420 * 44.01) / 28.9645],
  ])('of 420 ppm of CO2 is read in %o', async (port, expected) => {
    const result = await collect({
      ...ROOM,
      components: {
        ...ROOM.components,
        contaminants: { use: 'contaminants/multizone', species: { CO2: { outdoor: '420 ppm' } } },
        sensor: equations(
          { reading: { value: 'co2' } },
          { co2: { ...port, from: 'concentration', label: 'room/CO2' } },
        ),
      },
      record: ['sensor.reading'],
    });
    expect(result.last[0] / expected).toBeCloseTo(1, 9);
    expect(messagesOf(result).join()).not.toMatch(/ppm/);
  });

  it.each([
    ['a logger', { logger: { use: 'replay' } }, []],
    ['a constant', {}, [{ value: '1000 ppm', to: 'ear.x' }]],
  ])('by volume from %s turns into one by mass, or warns', async (_, more, connections) => {
    const logger = more.logger && { ...more.logger, file: csv('time,x (ppm)\n1,1000\n') };
    const components = { ...(logger && { logger }), ear: { use: 'test/listener' } };
    const scenario = { time: { step: 1, duration: 1 }, components, connections };
    const seen = [];
    const gas = listener(seen, 'kg/kg', { attributes: [{ relativeDensity: 1.5 }] });
    expect(messagesOf(await collect(scenario, { components: [gas] }))).toEqual([]);
    expect(seen[0]).toBeCloseTo(1.5e-3, 12);
    const unknown = await collect(scenario, { components: [listener([], 'kg/kg')] });
    expect(messagesOf(unknown)).toEqual([expect.stringMatching(/ppm is by volume/)]);
  });
});

it('passes a column without a unit as it is, and says so', async () => {
  const seen = [];
  const components = {
    log: { use: 'replay', file: csv('time,x\n1,300\n') },
    ear: { use: 'test/listener' },
  };
  const result = await collect(
    { time: { step: 1, duration: 1 }, components },
    { components: [listener(seen, 'K')] },
  );
  expect(seen).toEqual([300]);
  expect(messagesOf(result)).toEqual([expect.stringMatching(/log.x feeds ear.x.*no unit.* in K/)]);
});

describe('a set point', () => {
  const driven = (unit, value, to = 'hvac.heatingSetPoint') => ({
    ...ROOM,
    components: { ...ROOM.components, policy: equations({ wish: { unit, value } }) },
    connections: [{ from: 'policy.wish', to }],
  });

  it('of 294 is refused by name, with the unit that was meant', async () => {
    const connections = [{ value: 294, to: 'hvac.heatingSetPoint' }];
    expect(await failure({ ...ROOM, connections })).toMatch(
      /InputError.*hvac.heatingSetPoint must be at most 200 degC, not 294.*"294 K"/,
    );
    expect(await failure(driven('degC', 294))).toMatch(
      /hvac.heatingSetPoint\[room\] must be at most 200 degC, not 294, which policy.wish gave.* in K/,
    );
    expect(await failure(driven('K', 294))).toBe('it ran');
  });

  it('that switches cooling off only warns', async () => {
    const result = await collect(driven('degC', 297, 'hvac.coolingSetPoint'));
    expect(messagesOf(result)).toContainEqual(expect.stringMatching(/coolingSetPoint.* in K/));
  });

  it('that is not wired is described as optional', async () => {
    const file = scratchFolder()('room.yaml');
    writeFileSync(file, JSON.stringify({ stepwell: 1, ...ROOM }));
    const { stdout } = await stepwell('describe', file);
    expect(stdout).toMatch(/heatingSetPoint.*optional; unwired, the thermostat's schedule applies/);
  });
});

it('names what a connection to a gather cuts off, or counts twice', async () => {
  const bill = defineComponent({
    name: 'test/bill',
    ports: () => ({ all: gather('W', { from: 'power' }), sum: output('W') }),
    create: ({ ports }) => ({ step: () => ports.sum.fill(ports.all.reduce((a, b) => a + b, 0)) }),
  });
  const source = (to, value) => ({ use: 'test/constant', to, unit: 'W', values: { '': value } });
  const run = (...froms) =>
    collect(
      {
        time: { step: 1, duration: 1 },
        components: {
          room: source('power', 500),
          car: source('draw', 50),
          bill: { use: 'test/bill' },
        },
        connections: froms.map((from) => ({ from, to: 'bill.all' })),
        record: ['bill.sum'],
      },
      { components: [bill] },
    );
  expect(messagesOf(await run('car.draw'))).toEqual([expect.stringMatching(/cuts off room.power/)]);
  expect(messagesOf(await run('room.power', 'room.power'))).toEqual([
    expect.stringMatching(/more than once/),
  ]);
  const both = await run('car.draw', 'room.power');
  expect([both.last, messagesOf(both)]).toEqual([[550], []]);
});

it('warns of MBtu, and of a new role only if it is a slip', async () => {
  const add = (role, set = {}) =>
    collect(
      { ...ROOM, components: { ...ROOM.components, weather: equations({}) } },
      { use: { [role]: 'equations' }, set },
    ).then(messagesOf);
  expect((await add('heater')).join()).not.toMatch(/new role/);
  expect((await add('wether')).join()).toMatch(/new role/);
  const set = { 'components.hvac.heatingCapacity': '1 MBtu/h' };
  expect((await add('heater', set)).join()).toMatch(/heatingCapacity.*kBtu.*MMBtu/);
});
