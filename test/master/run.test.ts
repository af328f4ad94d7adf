import { filter, firstValueFrom, lastValueFrom, takeUntil, timer } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { defineComponent, exchanger } from '../../src/component/index.ts';
import { run } from '../../src/index.ts';
import { collect, failure, HEAT } from './mocks.ts';

const one = { one: { use: 'test/constant', to: 'x', values: { '': 1 } } };

describe('the Observable', () => {
  const spy = () => {
    const calls = { created: 0, closed: 0 };
    const definition = defineComponent({
      name: 'test/spy',
      ports: () => ({}),
      create() {
        calls.created++;
        return { step() {}, close: () => void calls.closed++ };
      },
    });
    const scenario = {
      stepwell: 1,
      time: { step: 1, duration: 1e9 },
      components: { spy: { use: 'test/spy' } },
    };
    return { calls, events: run(scenario, { components: [definition] }) };
  };

  it('is cold, and frees its components when it is unsubscribed', async () => {
    const { calls, events } = spy();
    const firstStep = events.pipe(filter(({ type }) => type === 'step'));
    expect(calls.created).toBe(0);
    await firstValueFrom(firstStep);
    await firstValueFrom(firstStep);
    await vi.waitFor(() => expect(calls).toEqual({ created: 2, closed: 2 }));
  });

  it('lets timers run while it steps in process', async () => {
    const last = await lastValueFrom(spy().events.pipe(takeUntil(timer(200))), {
      defaultValue: {},
    });
    expect(last.type).not.toBe('finished');
  });
});

describe('time', () => {
  it.each([
    [0.1, 100, 1000],
    [1 / 1024, 2, 2048],
    [1 / 3, 10, 30],
    [7, 20, 3],
  ])('leaves no sliver with steps of %f s over %f s', async (step, duration, steps) => {
    const { summary, rows } = await collect({ time: { step, duration }, components: one });
    expect(summary.run.steps).toBe(steps);
    expect(rows.at(-1).time).toBe(duration);
  });

  it.each([
    [{ from: '02-28', to: '03-01' }, 2],
    [{ from: '02-28', to: '03-01', year: 2024 }, 3],
    [{ from: '12-30', to: '01-02' }, 4],
    [{ to: '01-03' }, 3],
  ])('runs %j for %i days', async (period, days) => {
    expect(
      (await collect({ time: { ...period, step: '1 h' }, components: one })).rows,
    ).toHaveLength(24 * days);
  });

  it.each([
    [{ from: '02-29' }, /2017 has no 29 February/],
    [{ step: '7 min', reportStep: '1 h' }, /not a whole number of steps/],
    [{ to: '01-01', duration: 5 }, /either `to` or `duration`/],
    [{ step: '1 ms' }, /Use a longer one/],
  ])('refuses %j', async (time, message) => {
    expect(await failure({ time, components: one })).toMatch(message);
  });
});

describe('warm-up', () => {
  const outdoors = defineComponent({
    name: 'test/outdoors',
    ports: () => ({ heat: exchanger(HEAT) }),
    create: ({ ports: { heat } }) => ({
      step({ clock, seconds }) {
        heat.conductance[0] = 10;
        heat.flow[0] =
          10 * (10 * Math.sin((2 * Math.PI * (clock + seconds)) / 86_400) - heat.potential[0]);
      },
    }),
  });
  const heavy = (warmup) =>
    collect(
      {
        time: { to: '01-01', step: '1 min', reportStep: '1 min', warmup },
        components: {
          air: { use: 'test/air', capacity: 1e6, start: 20 },
          outdoors: { use: 'test/outdoors' },
        },
      },
      { components: [outdoors] },
    );

  it('repeats the first day until the run starts from the periodic solution', async () => {
    const { rows, summary } = await heavy(true);
    const [frequency, lag] = [(2 * Math.PI) / 86_400, ((2 * Math.PI) / 86_400) * 1e5];
    for (const { time, values } of rows) {
      const periodic = (10 * Math.sin(frequency * time - Math.atan(lag))) / Math.hypot(1, lag);
      expect(Math.abs(values[0] - periodic)).toBeLessThan(0.01);
    }
    expect(summary.run.steps).toBe(1440);
    expect(summary.warnings).toEqual([]);
  });

  it('takes a cycle of two days for settled', async () => {
    const alternating = defineComponent({
      name: 'test/alternating',
      ports: () => ({ heat: exchanger(HEAT) }),
      create({ ports: { heat }, state }) {
        const target = state(1, 1);
        return {
          beginPhase: ({ restart }) => void (target[0] *= restart ? 1 : -1),
          step() {
            heat.conductance[0] = 1e3;
            heat.flow[0] = 1e3 * (target[0] - heat.potential[0]);
          },
        };
      },
    });
    const components = {
      air: { use: 'test/air', capacity: 1, start: 0 },
      coil: { use: 'test/alternating' },
      outdoors: { use: 'test/outdoors' },
    };
    const scenario = { time: { to: '01-01', step: '6 h' }, components };
    const { summary } = await collect(scenario, { components: [alternating, outdoors] });
    expect(summary.run.warmupRepeats).toBeLessThan(6);
  });

  it('warns if it stops unsettled, and can be turned off', async () => {
    expect((await heavy({ maxRepeats: 2 })).summary.warnings[0].message).toMatch(
      /not settled after 2 repeats/,
    );
    expect((await heavy(false)).rows[0].values[0]).toBeCloseTo(20, 1);
  });
});
