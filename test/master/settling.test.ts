import { describe, expect, it } from 'vitest';
import { defineComponent, exchanger, ledger, store } from '../../src/component/index.ts';
import { collect, HEAT } from './mocks.ts';

const DAY = 86400;
const TIME = { from: '01-01', to: '01-01', step: '1 h' };

/** Air that a thermostat holds at 20 °C. */
const held = defineComponent({
  name: 'test/held',
  ports: () => ({ heat: store(HEAT, { start: 20 }) }),
  create: () => ({ step() {} }),
});

/** Is given 1 kW, and stores a share of it that shrinks by `kept` each day. */
const charging = (kept, remembersStart = false) =>
  defineComponent({
    name: 'test/charging',
    traits: () => ({ remembersStart }),
    ports: () => ({
      heat: exchanger(HEAT),
      account: ledger('heat', 'W', { inflows: ['given', 'lost'], storage: ['soil'] }),
    }),
    create({ ports: { account }, state }) {
      const share = state('share', { initial: 1 });
      return {
        step({ seconds }) {
          share[0] *= kept ** (seconds / DAY);
          account.set([1000, 1000 * (share[0] - 1), 1000 * share[0]]);
        },
      };
    },
  });

async function warmUp(components, own = []) {
  const { summary, rows } = await collect(
    { time: TIME, components },
    { components: [held, ...own] },
  );
  const warnings = summary.warnings.map(({ role = '', message }) => `${role}: ${message}`);
  return { repeats: summary.run.warmupRepeats, first: rows[0].values.at(-1), warnings };
}

const withSoil = (...soil) =>
  warmUp({ air: { use: 'test/held' }, soil: { use: 'test/charging' } }, [charging(...soil)]);

const mass = (derivative, timing = 'end') => ({
  use: 'equations',
  states: { mass: { start: 20, derivative } },
  outputs: { temperature: { unit: 'degC', value: 'mass', timing } },
});

describe('warm-up', () => {
  it.each([false, true])('waits for a store that charges under steady air (%s)', async (trait) => {
    const { repeats, warnings } = await withSoil(0.5, trait);
    // The share halves each day, and must come to about 0.2 %.
    expect(repeats).toBeGreaterThanOrEqual(8);
    expect(repeats).toBeLessThanOrEqual(11);
    expect(warnings.join()).not.toContain('had not settled');
  });

  it('waits in vain for a drift that no component has declared', async () => {
    const { repeats, warnings } = await withSoil(0.999);
    expect(repeats).toBe(40);
    expect(warnings.join()).toContain('had not settled after 40 repeats');
  });

  it('does not wait for one that remembers its start, and names it', async () => {
    const { repeats, warnings } = await withSoil(0.999, true);
    expect(repeats).toBe(2);
    expect(warnings).toContainEqual(expect.stringMatching(/^soil: It does not forget its start/));
  });

  it.each([
    ['at the end of a step', { house: mass('-mass / 172800') }],
    [
      'as a mean, beside a store',
      { air: { use: 'test/held' }, house: mass('-mass / 172800', 'mean') },
    ],
  ])('waits for a state that shows only in an output %s', async (_, components) => {
    const { first, warnings } = await warmUp(components);
    expect(Math.abs(first)).toBeLessThan(0.02);
    expect(warnings.join()).not.toMatch(/settled|forget/);
  });

  it('does not wait for a dose', async () => {
    const { repeats, warnings } = await warmUp({ dose: mass(1e-4) });
    expect(repeats).toBe(5);
    expect(warnings).toEqual([expect.stringMatching(/^dose: .* as 5 repeats of warm-up left it/)]);
  });
});
