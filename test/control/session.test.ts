import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { defineComponent, input, output } from '../../src/component/index.ts';
import { InputError, open, simulate } from '../../src/index.ts';
import { scratchFolder } from '../scratch-folder.ts';

const ROOM = 'scenarios/control/testcase1.yaml';
const DAY = { to: '01-01', step: '10 min', set: { 'time.warmup.maxRepeats': 2 } };

async function opened(file = ROOM, options = {}) {
  const session = await open(file, { ...DAY, ...options });
  onTestFinished(async () => void (await session.close().catch(() => {})));
  return session;
}

async function play(session, heats) {
  for (const oveAct of heats) {
    session.set({ oveAct });
    await session.step('1 h');
  }
  return [session.time, session.get(), session.kpis(), session.history(['TRooAir'])];
}

describe('a session', () => {
  it('gives the bytes of a run if nothing is set, whatever detours it took', async () => {
    const path = scratchFolder();
    const whole = await simulate(ROOM, { ...DAY, out: path('run') });
    const session = await opened(ROOM, { out: path('session') });
    while (!session.isFinished) {
      const saved = await session.snapshot();
      await play(session, [5000]);
      await session.restore(saved);
      await session.step('5 h');
    }
    const { metrics, balances } = await session.close();
    expect([metrics, balances]).toEqual([whole.metrics, whole.balances]);
    const [one, other] = ['run', 'session'].map((it) => readFileSync(path(`${it}/timeseries.csv`)));
    expect(other.toString()).toBe(one.toString());
  });

  it('splits a step that is no multiple of the scenario’s into equal ones', async () => {
    const session = await opened();
    await session.step('15 min');
    await session.step('25 min');
    expect(session.history([]).time).toEqual([0, 450, 900, 1400, 1900, 2400]);
  });

  it('clips an action, holds it, gives it back, and changes nothing for a bad one', async () => {
    const session = await opened();
    expect(session.set({ oveAct: 1e9 })).toEqual(['oveAct']);
    expect(() => session.set({ oveAct: 1, 'actuator.haet': 1 })).toThrow('Did you mean');
    expect(() => session.set({ oveAct: NaN })).toThrow(InputError);
    expect(() => session.set({ 'envelope.windSpeed': 1 })).toThrow('weather feeds');
    await session.step('20 min');
    session.set({ oveAct: null });
    await session.step('10 min');
    expect(session.history(['PHeaCoo']).PHeaCoo).toEqual([0, 1e4, 1e4, 0]);
  });

  it('scores energy, cost, emissions, the peak and discomfort as BOPTEST defines them', async () => {
    const session = await opened();
    await play(session, [...Array(8).fill(600), -300, -300]);
    const kpis = session.kpis('dynamic');
    expect(kpis.ener_tot).toBeCloseTo(5.4 / 30, 12);
    expect(kpis.cost_tot).toBeCloseTo((4.8 * 0.1 + 0.6 * 0.3) / 30, 12);
    expect(session.kpis().cost_tot).toBeCloseTo((5.4 * 0.2) / 30, 12);
    expect(kpis.emis_tot).toBeCloseTo((5.4 * 0.4) / 30, 12);
    expect([kpis.pele_tot, kpis.pgas_tot]).toEqual([expect.closeTo(0.6 / 30, 12), null]);
    const { time, TRooAir } = session.history(['TRooAir']);
    const cold = TRooAir.map((air, i) => Math.max((time[i] > 8 * 3600 ? 20 : 15) - air, 0));
    const integral = cold.slice(1).reduce((sum, miss, i) => sum + (miss + cold[i]) / 12, 0);
    expect(integral).toBeGreaterThan(1);
    expect(kpis.tdis_tot).toBeCloseTo(integral, 9);
  });

  it('scores ideal loads as district heat', async () => {
    const session = await opened('examples/starter.yaml', { set: { 'time.warmup': false } });
    await session.step('6 h');
    const { ener_tot, pdih_tot } = session.kpis();
    expect(pdih_tot).toBeGreaterThan(0);
    expect(30 * ener_tot).toBeCloseTo((await session.close()).metrics['load.heating'].value, 9);
  });

  it('forecasts what then happens, and round the end of the year', async () => {
    const session = await opened();
    const names = [
      'weather.outdoorTemperature',
      'gains.occupants',
      'conditions.lowerLimit',
      'conditions.wetBulb',
    ];
    await session.reset({ start: '12-31 17:03', warmup: '2 h', duration: '1 d' });
    const { time, ...ahead } = session.forecast(names, '18 h', '2 h');
    for (let i = 0; i < time.length; i++) {
      expect(session.time).toBe(time[i]);
      for (const [name, value] of Object.entries(session.get(names)))
        expect(value, name).toBe(ahead[name][i]);
      await session.step('2 h');
    }
    expect(new Set(ahead['gains.occupants[room]'])).toEqual(new Set([0, 2]));
    expect(() => session.forecast(['zones.temperature'], 3600)).toThrow('no forecast');
    expect(() => session.forecast(names, '9 d', 1)).toThrow('at most');
  });

  it.each([false, true])(
    'repeats itself after a restore or a reset, with processes: %s',
    async (processes) => {
      const session = await opened(ROOM, {
        processes,
        set: { 'time.warmup': false, 'components.actuator.step': '5 min' },
      });
      const start = { start: '03-05 06:00', warmup: '1 h' };
      const opening = await play(session, [800]);
      await session.reset(start);
      const first = await play(session, [900]);
      expect(first[3].time[0]).toBe((63 * 24 + 5) * 3600);
      expect(first[2].ener_tot).toBeCloseTo(0.9 / 30, 12);
      const saved = await session.snapshot();
      const later = await play(session, [-200, 0]);
      await session.reset();
      expect(await play(session, [800])).toEqual(opening);
      await session.restore(saved);
      expect(session.get('oveAct')).toBe(900);
      expect(await play(session, [-200, 0])).toEqual(later);
      await session.reset(start);
      expect(await play(session, [900])).toEqual(first);
    },
  );

  it('refuses a damaged snapshot or another scenario’s, and goes on', async () => {
    const [session, other] = [await opened(), await opened(ROOM, { step: '20 min' })];
    const saved = await session.snapshot();
    await expect(other.restore(saved)).rejects.toThrow('differs in time.step');
    await expect(session.restore(saved.slice(0, -1))).rejects.toThrow('damaged');
    const pending = session.step();
    await expect(session.step()).rejects.toThrow('busy');
    await pending;
    expect(session.time).toBe(300);
  });

  it('names a component that cannot be saved, and passes on a failure', async () => {
    const fragile = defineComponent({
      name: 'test/fragile',
      capabilities: { canSerialize: false },
      ports: () => ({ u: input('1', { default: 1 }), y: output('1') }),
      create: ({ ports: { u, y } }) => ({ step: () => void (y[0] = 1 / u[0]) }),
    });
    const scenario = {
      stepwell: 1,
      time: { step: 1, duration: 9 },
      components: { box: { use: 'test/fragile' } },
    };
    const session = await open(scenario, { components: [fragile] });
    await expect(session.snapshot()).rejects.toThrow('box cannot save');
    session.set({ 'box.u': 4 });
    await session.step();
    expect(session.get('box.y')).toBe(0.25);
    await session.reset();
    expect([session.time, session.get('box.u')]).toEqual([0, 1]);
    session.set({ 'box.u': 0 });
    await expect(session.step()).rejects.toThrow('box.y diverged');
    await expect(session.close()).rejects.toThrow('box.y diverged');
  });

  it('gives the file and line of a fault in the control block', async () => {
    const refusal = (set) =>
      expect(open(ROOM, { ...DAY, set: { 'time.warmup': false, ...set } })).rejects;
    await refusal({ 'control.inputs.oveAct.minimum': 2e4 }).toThrow('lies above its maximum');
    await refusal({ 'control.comfort.rom': {} }).toThrow('Did you mean "room"');
    await refusal({ 'components.actuator': null }).toThrow(/testcase1.yaml:\d+.*no port/);
  });
});

describe('set points', () => {
  const COIL = 'scenarios/control/testcase2.yaml';

  it('are taken and given back, and change neither the sizes nor the limits', async () => {
    const { tables } = await simulate(COIL, DAY);
    const session = await opened(COIL);
    session.set({ oveTSetRooHea: 10 });
    await session.step('12 h');
    expect(session.kpis().tdis_tot).toBeGreaterThan(5);
    session.set({ oveTSetRooHea: null, oveTSetRooCoo: 12 });
    await session.step('1 h');
    expect(session.get(['oveTSetRooHea', 'oveTSetRooCoo'])).toEqual({
      oveTSetRooHea: 20,
      oveTSetRooCoo: 20,
    });
    expect((await session.close()).tables['hvac.sizes']).toEqual(tables['hvac.sizes']);
  });

  it('end no run, however random', async () => {
    const session = await opened(COIL, { set: { ...DAY.set, 'control.inputs': null } });
    const names = session.points.inputs.map(({ name }) => name);
    expect(names).toEqual(
      expect.arrayContaining(['plant.loopSetPoint[hotWater]', 'gains.extraHeat[1]']),
    );
    const value = fc.option(fc.oneof(fc.double({ noNaN: true }), fc.integer({ min: -5, max: 90 })));
    for (const action of fc.sample(fc.dictionary(fc.constantFrom(...names), value), {
      seed: 7,
      numRuns: 140,
    })) {
      session.set(action);
      await session.step('10 min');
    }
    expect(Object.values(session.get()).every(Number.isFinite)).toBe(true);
  });
});
