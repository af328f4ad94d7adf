/** Model exchange, event mode and input derivatives, against exact solutions. */
import { beforeEach, describe, expect, it } from 'vitest';
import { failure } from '../master/mocks.ts';
import { requireOrSkip } from '../outside-data.ts';
import { HAS_COMPILER } from './build.ts';
import { fileOf, outcome, probe, SAVES, STATE, system } from './probe.ts';

const near = (value, digits = 9) => expect.closeTo(value, digits);
const BALL = 'ball x=1 states=2 indicators=1';

beforeEach((context) => requireOrSkip(context, HAS_COMPILER, 'needs a C compiler, cc'));

describe.each([2, 3])('model exchange in FMI %i', (version) => {
  const fmu = (words, variables = 'y', options = {}) =>
    probe(version, words, { kinds: ['ModelExchange'], variables, ...options });

  it('decays as e^−t, the closer the finer the tolerance', async () => {
    const errorAt = async (tolerance) => {
      const set = { 'components.model.tolerance': tolerance };
      const { last } = await outcome(fmu('decay x=1 states=1'), { step: 1, set });
      return Math.abs(last[0] / Math.exp(-1) - 1);
    };
    expect(await errorAt(1e-4)).toBeLessThan(1e-4);
    expect(await errorAt(1e-10)).toBeLessThan(1e-10);
  });

  it("solves Robertson's stiff kinetics in one step of 40 s", async () => {
    const experiment = 'stopTime="40" stepSize="40" tolerance="1e-8"';
    const { last } = await outcome(fmu('robertson x=1 states=3', 'x0 x1 x2', { experiment }));
    expect(last).toEqual([near(0.7158271, 7), near(9.185535e-6, 11), near(0.2841637, 7)]);
  });

  it('shortens an inner step that the FMU discards', async () => {
    const { last } = await outcome(fmu('picky decay x=1 k=12 states=1'), { step: 1 });
    expect(last).toEqual([near(Math.exp(-12), 8)]);
  });

  it('finds where a ball lands, and goes on from its bounce', async () => {
    const { rows, last } = await outcome(fmu(BALL, 'y y2 events'));
    const [landing, speed] = [Math.sqrt(2 / 9.81), 0.7 * Math.sqrt(2 * 9.81)];
    const height = speed * (1 - landing) - (9.81 * (1 - landing) ** 2) / 2;
    expect([rows.length, ...last]).toEqual([10, near(height), near(landing), 1]);
  });

  it('has the step taken again up to an event, so that others see it in time', async () => {
    const b = probe(version, 'sum', { flags: STATE });
    const scenario = system({ a: fmu(BALL, 'events', { flags: STATE }), b }, ['a.events b.u']);
    const times = (await outcome(scenario)).ofType('step').map(({ time }) => time);
    expect(times.slice(3, 6)).toEqual([0.4, near(0.451524, 5), 0.5]);
  });

  it('lands on time events without any state, and may end at one', async () => {
    const { ofType, rows } = await outcome(fmu('ticker k=0.25 quits=3', 'y y2'));
    expect(ofType('step').map(({ time }) => time)).toContain(0.25);
    expect(rows[4].values).toEqual([2, 0.5]);
    expect(rows.at(-1)).toMatchObject({ time: 0.75, values: [3, 0.75] });
  });

  it('sets discrete inputs in event mode, and goes back in a loop', async () => {
    const a = probe(version, 'clock k=10', { variables: 'y' });
    const counted = system({ a, b: fmu('sum states=1', 'u# y') }, [
      { from: 'a.y', to: 'b.u', factor: 10 },
    ]);
    expect((await outcome(counted)).end['b.y']).toEqual(near(5.5));
    const own = { use: fileOf(fmu('sum c=1 states=1', 'u y', { flags: SAVES })), step: 0.05 };
    const looped = system({ a: own, b: fmu('k=-1', 'u y', { flags: STATE }) }, [
      'a.y b.u',
      'b.y a.u',
    ]);
    expect((await outcome(looped)).end['a.y']).toEqual(near(1.1 ** -10, 3));
  });

  it.each([
    ['relay x=0.5 states=1 indicators=1', /the event indicator 1 of .* chatters at its time 0.5/],
    ['restless', /had not settled after 1000 updates/],
    ['decay x=1 k=nan states=1', /cannot be solved past its time 0 s/],
  ])('stops with the cause for "%s"', async (words, cause) => {
    expect(await failure(fileOf(fmu(words)))).toMatch(cause);
  });

  it('is chosen by a key where there is co-simulation too', async () => {
    const both = fmu('decay x=1 states=1', 'y', { kinds: ['ModelExchange', 'CoSimulation'] });
    const set = { 'components.model.interface': 'model-exchange' };
    expect((await outcome(both)).last).toEqual([1]);
    expect((await outcome(both, { set })).last).toEqual([near(Math.exp(-1), 6)]);
    expect(await failure(fileOf(probe(version, '')), { set })).toMatch(/has only co-simulation/);
  });
});

describe('event mode in FMI 3', () => {
  const flags = `hasEventMode="true" ${STATE}`;

  it('goes on after each early return, and ends on the step', async () => {
    const { rows } = await outcome(probe(3, 'sudden ticker k=0.03', { flags, variables: 'y y2' }));
    expect(rows[0]).toMatchObject({ time: 0.1, values: [3, near(0.09)] });
    expect(rows.at(-1).values).toEqual([33, near(0.99)]);
  });

  it('is left out for an FMU that declares it and then refuses it', async () => {
    const { last, warned } = await outcome(probe(3, 'boasts c=2', { flags, variables: 'y' }));
    expect([last, warned]).toEqual([[2], '']);
  });

  it('cuts the step at an event that nobody announced, and sets discrete inputs', async () => {
    const fmus = {
      a: probe(3, 'sudden ticker k=0.64', { flags, variables: 'y' }),
      b: probe(3, 'sum', { flags, variables: 'u# y' }),
    };
    const { ofType } = await outcome(system(fmus, ['a.y b.u']));
    expect(ofType('step')[6].time).toEqual(near(0.64, 5));
  });
});

it.each([
  ['co-simulation', 2, { flags: 'canInterpolateInputs="true"' }],
  ['model exchange', 3, { kinds: ['ModelExchange'] }],
])('an input follows its line through the step in %s', async (_, version, options) => {
  const fmus = {
    a: probe(2, 'clock', { variables: 'y@degC' }),
    b: probe(version, '', {
      variables: 'u@half y',
      units: '<Unit name="half"><BaseUnit K="1" factor="0.5" offset="273.15"/></Unit>',
      ...options,
    }),
  };
  const { end } = await outcome(
    system(fmus, ['a.y b.u'], { coupling: { extrapolation: 'linear' } }),
  );
  expect(end['b.y']).toEqual(near(2));
});
