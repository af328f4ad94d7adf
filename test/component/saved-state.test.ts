/** State that one version of a component saved, taken up by another. */
import { describe, expect, it } from 'vitest';
import { defineComponent } from '../../src/component/index.ts';
import { ComponentInstance } from '../../src/component/instance.ts';
import { compareStates } from '../../src/component/saved-state.ts';

const PHASE = { name: 'run', restart: true, startTick: 0, startClock: 0, values: {} };

/** An instance with the arrays that `allocate` returns. A step adds 1 to all of them. */
async function holder(allocate, { kind = 'run', migrateState = undefined, ...more } = {}) {
  let arrays;
  const create = (memory) => {
    arrays = Object.entries(allocate(memory));
    const step = () => arrays.forEach(([, it]) => it.forEach((value, i) => (it[i] = value + 1)));
    return { step, migrateState };
  };
  const definition = defineComponent({ name: 'test/holder', ports: () => ({}), create, ...more });
  const request = { role: 'a', ticksPerSecond: 1, files: {} };
  const instance = await ComponentInstance.instantiate(definition, request);
  instance.connect({});
  instance.beginPhase({ ...PHASE, kind });
  const values = () => Object.fromEntries(arrays.map(([name, it]) => [name, [...it]]));
  return { instance, values, load: (bytes) => (instance.loadState(bytes), values()) };
}

const savedBy = async (allocate) => (await holder(allocate)).instance.saveState();

function firstFormat(...doubles) {
  const header = Uint32Array.of(1, 1, doubles.length, 0);
  return Buffer.concat([header, Float64Array.from(doubles)].map((it) => Buffer.from(it.buffer)));
}

const tank = ({ state, totals }) => ({
  water: state('water', { length: 2, unit: 'degC', initial: 60 }),
  valve: state('valve', { slots: { opening: '1', flow: 'kg/s' } }).map(
    (_, i, all) => (all[i] = i + 1),
  ),
  used: totals('used', { unit: 'J', initial: 7 }),
});

describe('named state', () => {
  it('follows arrays and slots that move, and starts an optional one afresh', async () => {
    const { load } = await holder(({ state, totals }) => ({
      used: totals('used'),
      age: state('age', { initial: 3, optional: true }),
      valve: state('valve', { slots: { flow: 'kg/s', opening: '1' } }),
      water: state('water', { length: 2, committed: true }),
    }));
    expect(load(await savedBy(tank))).toEqual({
      used: [7],
      age: [3],
      valve: [2, 1],
      water: [60, 60],
    });
  });

  it('hands a former array to the code that replaced it', async () => {
    const { load } = await holder(({ state, former, within }) => {
      const kelvin = within('tank', 'top').state('kelvin', { optional: true });
      former('water', 2, ([top]) => (kelvin[0] = top + 273));
      for (const slot of ['opening', 'flow']) within('valve').former(slot, 1);
      return { kelvin, unused: state('unused', { length: 0 }) };
    });
    expect(load(await savedBy(tank)).kelvin).toEqual([333]);
  });

  it.each([
    ['new state', (it) => ({ ...tank(it), new: it.state('new') }), 'lacks "new"'],
    ['a new total', (it) => ({ ...tank(it), new: it.totals('new') }), 'lacks "new"'],
    ['lost state', (it) => ({ water: it.state('water', { length: 2 }) }), 'has "valve.opening"'],
    ['another length', (it) => ({ water: it.state('water') }), '"water" has 2 values'],
    ['another unit', (it) => ({ a: it.state('water', { length: 2, unit: 'K' }) }), 'is in degC'],
  ])('is refused untouched with %s', async (_, allocate, words) => {
    const { load, values } = await holder(allocate);
    const [before, saved] = [values(), await savedBy(tank)];
    expect(() => load(saved)).toThrow(words);
    expect(values()).toEqual(before);
  });

  it('may lack a total in warm-up', async () => {
    const more = (it) => ({ ...tank(it), new: it.totals('new', { initial: 5 }) });
    const { load } = await holder(more, { kind: 'warmup' });
    expect(load(await savedBy(tank)).new).toEqual([5]);
  });

  it('restarts what is committed, and not the totals', async () => {
    const { instance, values } = await holder(({ state, totals }) => ({
      nodes: state('nodes', { committed: true, initial: 20 }),
      sum: totals('sum'),
    }));
    instance.step(0, 1);
    instance.commit();
    instance.beginPhase({ ...PHASE, kind: 'run' });
    expect(values()).toEqual({ nodes: [20], sum: [1] });
  });

  it('refuses one name for two arrays', async () => {
    await expect(holder((it) => [it.state('a'), it.totals('a')])).rejects.toThrow('named "a"');
  });

  it('is compared name by name, with units and kinds', async () => {
    const other = await savedBy(({ state, totals }) => ({
      used: totals('used', { unit: 'J' }),
      water: state('water', { length: 2, unit: 'degC', initial: 60 }).fill(59.5, 1),
      valve: state('valve', { slots: { opening: '1' }, initial: 1 }),
    }));
    expect(compareStates(await savedBy(tank), other)).toEqual([
      { name: 'water', kind: 'state', unit: 'degC', difference: 0.5 },
      { name: 'valve.flow', kind: 'state', unit: 'kg/s', difference: Infinity },
      { name: 'used', kind: 'totals', unit: 'J', difference: 7 },
    ]);
    expect(compareStates(other, other)).toEqual([]);
    expect(compareStates(firstFormat(1), firstFormat(2))).toMatchObject([{ name: '(opaque)' }]);
  });
});

describe('state without names', () => {
  const unnamed = ({ state, totals }) => ({ sum: totals(1), first: state(2), second: state(1) });

  it('fills arrays without names: state, then totals', async () => {
    const { load } = await holder(unnamed);
    expect(load(firstFormat(1, 2, 3, 4))).toEqual({ first: [1, 2], second: [3], sum: [4] });
    expect(() => load(firstFormat(1, 2, 3))).toThrow('has 3 values, but this model has 4');
  });

  it('fills arrays that have since got names, in either format', async () => {
    const { load } = await holder(({ state, totals }) => ({
      added: state('added', { optional: true }),
      level: state('level', { slots: { low: 'm', high: 'm' } }),
      sum: totals('sum'),
    }));
    expect(load(firstFormat(1, 2, 3))).toEqual({ added: [0], level: [1, 2], sum: [3] });
    const saved = await savedBy(({ state, totals }) => [state(2, 8), totals(1, 9)]);
    expect(load(saved)).toEqual({ added: [0], level: [8, 8], sum: [9] });
  });

  it("is read in the order that the component states, and not in today's", async () => {
    const allocate = ({ state, former }) => {
      former('dropped', 1);
      return { b: state('b', { length: 2 }), last: state('last'), a: state('a', { length: 2 }) };
    };
    const unnamedOrder = () => [['a', 'b'], 'dropped', 'absent', 'last'];
    const { load } = await holder(allocate, { unnamedOrder });
    expect(load(firstFormat(1, 2, 3, 4, 5, 6))).toEqual({ a: [1, 3], b: [2, 4], last: [6] });
  });

  it('goes through `migrateState` to a new major version', async () => {
    const migrateState = ([it], major) => Float64Array.of(it, it, major, 0);
    const { load } = await holder(unnamed, { version: '2.0.0', migrateState });
    expect(load(firstFormat(5))).toEqual({ first: [5, 5], second: [1], sum: [0] });
  });
});
