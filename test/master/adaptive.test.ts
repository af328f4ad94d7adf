import { expect, it } from 'vitest';
import { defineComponent, exchanger } from '../../src/component/index.ts';
import { collect, failure, HEAT } from './mocks.ts';

const [OPENS, CAPACITY, CONDUCTANCE, TOLERANCE] = [5000, 1.5e5, 500, 0.05];
const exact = (time) => 20 * Math.exp((-CONDUCTANCE / CAPACITY) * Math.max(0, time - OPENS));

/** Lets in air at 0 °C from a given time on, which it may announce. */
const opening = (announces, capabilities = {}) =>
  defineComponent({
    name: 'test/opening',
    capabilities,
    ports: () => ({ heat: exchanger(HEAT) }),
    create: ({ ports: { heat } }) => ({
      nextEvent: (time) => (announces && time < OPENS ? OPENS : Infinity),
      step({ time, seconds }) {
        const share = Math.max(0, Math.min(1, (time + seconds - OPENS) / seconds));
        heat.conductance[0] = share * CONDUCTANCE;
        heat.flow[0] = -heat.conductance[0] * heat.potential[0];
      },
    }),
  });

const room = (time, coupling = {}) => ({
  time: { duration: '4 h', reportStep: '1 min', ...time },
  coupling,
  components: {
    air: { use: 'test/air', capacity: CAPACITY, start: 20 },
    window: { use: 'test/opening' },
  },
});

const adaptive = { tolerance: { temperature: TOLERANCE } };

/** Follows the air at the end of every step. */
async function follow(time, announces) {
  const errors = [];
  const probe = defineComponent({
    name: 'test/probe',
    ports: () => ({ heat: exchanger(HEAT, { lag: true }) }),
    create: ({ ports }) => ({
      step() {},
      commit: ({ time, seconds }) =>
        void errors.push(Math.abs(ports.heat.potential[0] - exact(time + seconds))),
    }),
  });
  const scenario = room({ reportStep: '1 h', ...time });
  scenario.components.probe = { use: 'test/probe' };
  const { summary, ofType } = await collect(scenario, { components: [opening(announces), probe] });
  return { error: Math.max(...errors), ...summary.run, times: ofType('step').map((s) => s.time) };
}

it.each([true, false])(
  'meets its tolerance in under half the steps of any fixed step that does (announced: %s)',
  async (announces) => {
    const chosen = await follow({ step: '1 h', adaptive }, announces);
    const fixed = await follow({ step: 5 }, announces);
    expect(chosen.error).toBeLessThan(TOLERANCE);
    expect(fixed.error).toBeGreaterThan(TOLERANCE);
    expect(chosen.steps + chosen.rejectedSteps).toBeLessThan(fixed.steps / 2);
  },
);

it('lands exactly on events and report times', async () => {
  const { times } = await follow({ step: '1 h', adaptive: true }, true);
  expect(times).toEqual(expect.arrayContaining([3600, OPENS, 7200, 10_800, 14_400]));
});

it('lands on the changes of a schedule that lie between steps', async () => {
  const until = { '09:07': 0, '16:53': 1, '24:00': 0 };
  const set = {
    'time.adaptive': true,
    'time.warmup': false,
    'building.zones.room.equipment.schedule': { until },
  };
  const options = { to: '01-01', step: '1 h', set };
  const { ofType, summary } = await collect('scenarios/coupling/light-room.yaml', options);
  const minutes = ofType('step').map(({ time }) => time / 60);
  expect(minutes).toEqual(expect.arrayContaining([9 * 60 + 7, 16 * 60 + 53]));
  expect(summary.balances.heat.relativeDefect).toBeLessThan(1e-4);
});

it('says so when the smallest step is too long', async () => {
  const scenario = room({ step: 60, adaptive: { ...adaptive, smallestStep: 30 } });
  const { summary } = await collect(scenario, { components: [opening(true)] });
  expect(summary.warnings[0].message).toMatch(/air\.heat missed the tolerance/);
});

it.each([
  [{ canVaryStep: false }, /time\.adaptive: .*window cannot vary its step/],
  [{ canRepeat: false }, /time\.adaptive: .*window cannot repeat a step/],
])('refuses a component with %j', async (capabilities, message) => {
  const scenario = room({ step: 60, adaptive: true }, { scheme: 'gauss-seidel' });
  expect(await failure(scenario, { components: [opening(true, capabilities)] })).toMatch(message);
});

it('refuses a scenario without a state to measure', async () => {
  const components = { one: { use: 'test/constant', to: 'x', values: { '': 1 } } };
  expect(await failure({ time: { adaptive: true }, components })).toMatch(/Use a fixed step/);
});
