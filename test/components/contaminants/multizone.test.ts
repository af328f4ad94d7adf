import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import multizone from '../../../components/contaminants/component.ts';
import { mount, source } from '../bench-top.ts';
import { carry } from './fixed-flows.ts';

const DENSITY = 101_325 / (287.055 * 293.15);
const MASS = 100 * DENSITY;
const FLOW = 0.05;
const room = { zones: { room: { volume: 100 } }, species: { X: {} } };
const ventilated = [
  ['outdoors', 'room', FLOW],
  ['room', 'outdoors', FLOW],
];
const withSource = (given, more = {}) => ({
  ...room,
  sources: { s: { zone: 'room', species: 'X', ...given } },
  ...more,
});
const steady = { solution: 'steady' };

function expectNear(result, expected, relative = 1e-6) {
  expect(Math.abs(result / expected - 1), `${result} against ${expected}`).toBeLessThan(relative);
}

describe('transport', () => {
  test('a room approaches its steady state exponentially', async () => {
    const given = withSource(
      { type: 'constant', rate: 1e-6 },
      { species: { X: { outdoor: 1e-5, initial: 0 } } },
    );
    const { last } = await carry(given, ventilated, { step: 1, duration: 1800 });
    expectNear(last('room/X'), (1e-5 + 1e-6 / FLOW) * -Math.expm1((-FLOW * 1800) / MASS), 2e-4);
  });

  test('an air handler holds no air, and filters what it mixes', async () => {
    const ducts = [
      ['outdoors', 'unit', 0.1],
      ['room', 'unit', 0.3],
      ['unit', 'room', 0.4, 'fine'],
      ['room', 'outdoors', 0.1],
    ];
    const given = {
      ...room,
      ...steady,
      species: { X: { outdoor: 1e-6 } },
      filters: { fine: { X: 0.6 } },
    };
    const { last, metric, summary } = await carry(given, ducts, { port: 'ductFlow' });
    expectNear(last('room/X'), (0.4 * 0.1e-6) / (0.4 - 0.4 * 0.3));
    expectNear(metric('airChangeRate.mean'), (0.1 * 3600) / MASS);
    expect(summary.balances.X.relativeDefect).toBeLessThan(1e-12);
  });

  test('a node without air or flow keeps its concentration', async () => {
    const zones = { duct: { volume: 0, initial: { X: 3e-6 } } };
    expectNear((await carry({ ...room, zones }, [['outdoors', 'duct', 0]])).last('duct/X'), 3e-6);
  });

  test('the age of air adds up along rooms in a row, whatever filters they have', async () => {
    const zones = { a: { volume: 100 }, b: { volume: 50 } };
    const flows = [
      ['outdoors', 'a', FLOW],
      ['a', 'b', FLOW, 'f'],
      ['b', 'outdoors', FLOW],
    ];
    const { at } = await carry(
      { ...room, ...steady, zones, filters: { f: { X: 1 } }, ageOfAir: true },
      flows,
    );
    expectNear(at('contaminants.ageOfAir[a]'), MASS / FLOW);
    expectNear(at('contaminants.ageOfAir[b]'), (1.5 * MASS) / FLOW);
  });

  test('any network at any step conserves each species and keeps it within its bounds', async () => {
    const node = fc.constantFrom('outdoors', 'a', 'b', 'c', 'unit');
    const loop = fc.tuple(
      fc.uniqueArray(node, { minLength: 2 }),
      fc.integer({ min: 0, max: 2000 }),
    );
    const property = fc.asyncProperty(
      fc.array(loop, { maxLength: 5 }),
      fc.constantFrom(1, 600, 86_400),
      async (loops, step) => {
        const flows = loops.flatMap(([nodes, grams]) =>
          nodes.map((from, i) => [from, nodes[(i + 1) % nodes.length], grams / 1000]),
        );
        const zones = {
          a: { volume: 30, initial: { X: 1e-3 } },
          b: { volume: 500 },
          c: { volume: 0 },
        };
        const sources = { s: { type: 'constant', zone: 'b', species: 'radon', rate: '5 Bq/s' } };
        const { series, summary } = await carry(
          { zones, sources, species: { X: {}, radon: {} } },
          flows,
          { step, duration: 4 * step },
        );
        for (const zone of ['a', 'b', 'c']) {
          expect(
            Math.min(...series(`${zone}/X`), ...series(`${zone}/radon`)),
          ).toBeGreaterThanOrEqual(0);
          expect(Math.max(...series(`${zone}/X`))).toBeLessThanOrEqual(1e-3 * (1 + 1e-9));
        }
        for (const { absoluteDefect, terms } of Object.values(summary.balances)) {
          const held = terms.some(({ name, total }) => name === 'sources' && total > 0)
            ? 1e-15
            : 0.036;
          expect(absoluteDefect).toBeLessThan(1e-8 * held);
        }
        expect(summary.balances.radon.relativeDefect).toBeLessThan(1e-9);
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 25 });
  });
});

describe('sources and sinks', () => {
  const fed = { ...steady, species: { X: { outdoor: 1e-6 } } };
  const cleaned = (removal) => (1e-6 * FLOW) / (FLOW + removal);

  test.each([
    [{ type: 'constant', rate: '3.6 mg/(m2 h)', area: 20, multiplier: 2 }, 1e-6 + 4e-8 / FLOW],
    [{ type: 'cutOff', rate: 1e-6, cutOff: 1e-5 }, (1e-6 * FLOW + 1e-6) / (FLOW + 0.1)],
    [{ type: 'loss', rate: '1 1/h' }, cleaned(MASS / 3600)],
    [{ type: 'airCleaner', flow: '100 L/s', efficiency: 0.9 }, cleaned(0.09 * DENSITY)],
    [{ type: 'deposition', velocity: 1e-4, area: 80 }, cleaned(0.008 * DENSITY)],
    [{ type: 'deposition', velocity: 1e-4, area: 80, resuspension: { rate: 1e-3 } }, 1e-6],
  ])('%j has its steady state', async (given, expected) => {
    expectNear((await carry(withSource(given, fed), ventilated)).last('room/X'), expected);
  });

  test('soil gas enters only a zone that is below the outdoor pressure', async () => {
    const given = withSource({ type: 'pressureDriven', rate: 1e-8, exponent: 0.6 }, steady);
    const at = async (pressure) =>
      (await carry(given, ventilated, { inputs: { pressure } })).last('room/X');
    expectNear(await at(-4), (1e-8 * 4 ** 0.6) / FLOW);
    expect(await at(4)).toBe(0);
  });

  test.each([
    [{ type: 'burst', amount: '2 g' }, 2e-3],
    [{ type: 'decaying', rate: 1e-6, timeConstant: '1 h' }, 3.6e-3 * -Math.expm1(-10)],
    [
      { type: 'powerLaw', rate: 1e-6, after: '1 h', exponent: 0.5 },
      3.6e-3 * (2 * Math.sqrt(10) - 1),
    ],
    [{ type: 'powerLaw', rate: 1e-6, after: '1 h', exponent: 1 }, 3.6e-3 * (1 + Math.log(10))],
    [
      { type: 'peak', rate: 1e-6, at: '2 h', width: 0.3 },
      7.2e-3 * 0.3 * Math.sqrt(2 * Math.PI) * Math.exp(0.045),
    ],
  ])('%j gives off its mass in ten hours', async (given, mass) => {
    const { last } = await carry(withSource(given), [], { step: 600, duration: 36_000 });
    expectNear(last('room/X') * MASS, mass, 1e-4);
  });

  test('a burst comes each time that its schedule rises from zero', async () => {
    const schedule = { until: { '01:00': 0, '03:00': 1, '04:00': 0, '24:00': 0.5 } };
    const { series } = await carry(withSource({ type: 'burst', amount: MASS, schedule }), [], {
      step: 3600,
      duration: 6 * 3600,
    });
    expect(series('room/X').map((it) => Number(it.toFixed(9)))).toEqual([0, 1, 1, 1, 1.5, 1.5]);
  });

  test('a sorbing surface shares what there is with the air', async () => {
    const given = withSource({ type: 'sorption', transfer: 0.5, capacity: 300, initialLoad: 1e-3 });
    expectNear(
      (await carry(given, [], { step: 3600, duration: 86_400 })).last('room/X'),
      1e-3 / (MASS + 300),
    );
  });

  test('occupants give off CO2 by volume', async () => {
    const species = { CO2: { outdoor: '420 ppm', perPerson: '0.005 L/s' } };
    const { metric } = await carry({ ...room, ...steady, species }, ventilated, {
      inputs: { occupants: 4 },
    });
    expectNear(metric('concentration.CO2.max'), 420 + (1e6 * 4 * 5e-6 * DENSITY) / FLOW);
  });
});

describe('reactions', () => {
  test('a daughter reaches the activity that its own decay and the ventilation leave it', async () => {
    const species = { radon: { decaysTo: { Po218: 1 } }, Po218: { molarMass: 218, halfLife: 186 } };
    const given = withSource(
      { type: 'constant', species: 'radon', rate: '10 Bq/s' },
      { ...steady, species },
    );
    const { metric, summary } = await carry(given, ventilated);
    const [airChange, decay] = [FLOW / MASS, Math.LN2 / 186];
    const radon = 10 / (100 * (airChange + 2.0982e-6));
    expectNear(metric('concentration.radon.mean'), radon, 1e-5);
    expectNear(metric('concentration.Po218.mean'), (radon * decay) / (decay + airChange), 1e-5);
    expect(summary.balances.Po218.relativeDefect).toBeLessThan(1e-12);
  });

  test('a reversible reaction finds its equilibrium', async () => {
    const reactions = {
      forth: { of: 'A', loss: 3e-3, produces: { B: 3e-3 } },
      back: { of: 'B', loss: 1e-3, produces: { A: 1e-3 } },
    };
    const { last } = await carry(
      { ...room, species: { A: { initial: 4e-6 }, B: {} }, reactions },
      [],
      { step: 3600, duration: 86_400 },
    );
    expectNear(last('room/A'), 1e-6);
    expectNear(last('room/B'), 3e-6);
  });
});

test('exposure follows a person from zone to zone, and not while away', async () => {
  const zones = {
    a: { volume: 50, initial: { X: '10 ug/m3' } },
    b: { volume: 50, initial: { X: '40 ug/m3' } },
  };
  const stays = [
    { zone: 'a', schedule: { until: { '08:30': 1, '24:00': 0 } } },
    { zone: 'b', schedule: { until: { '09:00': 0, '13:00': 1, '24:00': 0 } } },
  ];
  const given = {
    zones,
    species: { X: { limit: '25 ug/m3' } },
    people: { ann: { stays, breathing: '0.5 m3/h' } },
  };
  const { metric, summary } = await carry(given, [], { step: 3600, duration: 86_400 });
  expectNear(metric('exposure.ann.X.mean'), (85 + 160) / 12.5);
  expectNear(metric('exposure.ann.X.dose'), 0.5e-9 * (85 + 160));
  const [, , peak, hoursAbove] = summary.tables['contaminants.people'].rows[0];
  expect([peak, hoursAbove]).toEqual([expect.closeTo(40), 4]);
});

test("takes the building's zones and schedules, and repeats a step exactly", async () => {
  const building = { schedules: { half: 0.5 }, zones: { room: { volume: 100 } } };
  const parameters = {
    species: { X: {} },
    sources: { s: { type: 'burst', zone: 'room', species: 'X', amount: 1, schedule: 'half' } },
  };
  const wiring = { airPaths: [source('in', { from: 'outdoors', to: 'room' })] };
  const subject = await mount(multizone, building, { parameters, wiring });
  subject.input('airPaths')[0] = 1;
  subject.attempt(600);
  subject.input('airPaths')[0] = 0;
  subject.advance(600);
  expectNear(subject.output('concentration')[0], 0.5 / MASS);
});

describe('bad input', () => {
  test.each([
    [
      withSource({ type: 'constant', rate: 1, zone: 'rom' }),
      /zone "rom" is not defined. Did you mean "room"/,
    ],
    [withSource({ type: 'constant', rate: 1, species: 'Y' }), /species "Y" is not defined/],
    [
      withSource({ type: 'constant', rate: '1 Bq/s' }),
      /give species "X" a molarMass and a halfLife/,
    ],
    [withSource({ type: 'constant', rate: '1 m' }), /in a unit like kg\/s, m3\/s, Bq\/s/],
    [withSource({ type: 'constant', rate: -1 }), /at least 0/],
    [{ ...room, species: { X: { outdoor: '5 ppm' } } }, /give species "X" a molarMass/],
    [{ ...room, species: {} }, /needs at least one/],
    [{ species: { X: {} } }, /there are no zones/],
    [
      withSource({ type: 'constant', rate: 1 }, steady),
      /Zone "room" has a source of X.*no steady state/,
    ],
  ])('%j is refused', async (given, message) => {
    await expect(carry(given, [])).rejects.toThrow(message);
  });

  test('a filter that a path names must be defined', async () => {
    const run = carry({ ...room, filters: { fine: {} } }, [['outdoors', 'room', 1, 'fin']]);
    await expect(run).rejects.toThrow(/filter "fin".*Did you mean "fine"/);
  });

  test('a zone that the paths spell otherwise earns a warning', async () => {
    const { summary } = await carry(room, [['outdoors', 'Room', 1]]);
    expect(summary.warnings[0].message).toMatch(
      /No air path reaches the zone "room". Did you mean "Room"/,
    );
  });
});

test('warns of a timed source under a rising schedule, and of a negative control', async () => {
  const paint = { type: 'decaying', zone: 'room', species: 'VOC', rate: 1e-6, timeConstant: 600 };
  const sources = {
    paint: { ...paint, schedule: { until: { '00:01': 0.1, '24:00': 1 } } },
    glue: { ...paint, control: 'use' },
  };
  const { summary } = await carry(
    { species: { VOC: {} }, zones: { room: { volume: 10 } }, sources },
    [['outdoors', 'room', 0.1]],
    { duration: 180, inputs: { 'control[use]': -1 } },
  );
  expect(summary.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/"use" is negative/),
    expect.stringMatching(/"paint" keeps the strength.*schedule/),
  ]);
});
