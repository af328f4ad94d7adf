import { describe, expect, it } from 'vitest';
import { defineComponent, input, output } from '../../src/component/index.ts';
import { collect, failure } from './mocks.ts';

const [AIR, WALL] = [1.5e5, 1.5e6];
const SETTLED = (30 * AIR + 20 * WALL) / (AIR + WALL);

const pair = (scheme, steps, time = { step: 20, duration: 6010 }) => ({
  time,
  coupling: { scheme },
  components: {
    air: { use: 'test/air', capacity: AIR, start: 30, ...(steps.air && { step: steps.air }) },
    wall: {
      use: 'test/wall',
      capacity: WALL,
      conductance: 1500,
      start: 20,
      ...(steps.wall && { step: steps.wall }),
    },
  },
});

describe.each(['gauss-seidel', 'dufort-frankel', 'iterative'])('under %s', (scheme) => {
  it.each([{ wall: 5 }, { air: 4 }, { wall: 200 }, { air: 60 }, { air: 5, wall: 100 }])(
    'steps of %j conserve heat',
    async (steps) => {
      const { last, summary } = await collect(pair(scheme, steps));
      const { netDefect, junctions } = summary.balances.heat;
      expect(last[0]).toBeCloseTo(SETTLED, 3);
      expect(Math.abs(netDefect - junctions[0].inTransit)).toBeLessThan(1e-4);
    },
  );
});

it('makes a fast component more accurate, and keeps its flows in step', async () => {
  const mean = SETTLED + ((30 - SETTLED) * (1 - Math.exp(-0.011 * 120))) / (0.011 * 120);
  const error = async (steps) =>
    Math.abs(
      (await collect(pair('iterative', steps, { step: 120, duration: 120 }))).last[0] - mean,
    );
  expect(await error({ air: 1, wall: 1 })).toBeLessThan((await error({})) / 10);
});

describe('a meter with a step of its own', () => {
  const ramp = defineComponent({
    name: 'test/ramp',
    ports: () => ({ power: output('W') }),
    create: ({ ports }) => ({
      step: ({ time, seconds }) => void (ports.power[0] = time + seconds / 2),
    }),
  });
  const meter = (capabilities, accepted = []) =>
    defineComponent({
      name: 'test/meter',
      capabilities,
      ports: () => ({ power: input('W'), energy: output('J', { timing: 'end' }) }),
      create({ ports, state }) {
        const energy = state(1);
        return {
          step: ({ seconds }) => void (ports.energy[0] = energy[0] += seconds * ports.power[0]),
          commit: ({ seconds }) => void accepted.push(seconds),
        };
      },
    });
  const scenario = (step) => ({
    time: { step: 10, duration: 100 },
    components: { ramp: { use: 'test/ramp' }, meter: { use: 'test/meter', step } },
    record: ['meter.energy'],
  });

  it.each([
    [30, [30, 30, 30, 10]],
    [2.5, Array(40).fill(2.5)],
  ])('of %f s gets all that was sent', async (step, lengths) => {
    const accepted = [];
    const { last } = await collect(scenario(step), { components: [ramp, meter({}, accepted)] });
    expect(last[0]).toBeCloseTo(100 ** 2 / 2, 9);
    expect(accepted).toEqual(lengths);
  });

  it('samples its input once a step if it cannot repeat', async () => {
    const components = [ramp, meter({ canRepeat: false, fixedStep: 50 })];
    expect((await collect(scenario(50), { components })).last).toEqual([50 * 5 + 50 * 55]);
  });

  it.each([
    [25, {}, /meter\.step: .*25 s, which must be a multiple or a whole fraction/],
    [20, { fixedStep: 5 }, /takes only steps of 5 s, not 20 s/],
    [30, { canVaryStep: false }, /whole number of steps of 30 s/],
  ])('of %f s is refused with %j', async (step, capabilities, message) => {
    const components = [ramp, meter(capabilities)];
    expect(await failure(scenario(step), { components })).toMatch(message);
  });
});

it('runs the light room with a slow envelope or fast zones', async () => {
  const temperatures = async (set) => {
    const options = { to: '01-01', step: '5 min', set };
    const { rows, summary } = await collect('scenarios/coupling/light-room.yaml', options);
    const { netDefect, throughput } = summary.balances.heat;
    expect(Math.abs(netDefect) / throughput).toBeLessThan(1e-5);
    return rows.map(({ values }) => values[0]);
  };
  const plain = await temperatures({});
  for (const set of [{ 'components.envelope.step': 900 }, { 'components.zones.step': 60 }]) {
    const own = await temperatures(set);
    expect(Math.max(...own.map((value, hour) => Math.abs(value - plain[hour])))).toBeLessThan(0.5);
  }
});
