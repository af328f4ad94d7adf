/** The summary's figures where several components, or several periods, share the work. */
import { lastValueFrom, tap } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { runUntil } from '../../src/api/simulation.ts';
import { joinPeriods } from '../../src/master/accounts/metrics.ts';
import { collect } from '../master/mocks.ts';
import { scratchFolder } from '../scratch-folder.ts';
import { baseboard, heated, room, system } from './heated-room.ts';

const summaryOf = async (scenario, options?) => (await collect(scenario, options)).summary;

function expectAlike(found, expected, names = Object.keys(expected.metrics)) {
  expect(names.length).toBeGreaterThan(0);
  for (const name of names)
    expect(found.metrics[name].value, name).toBeCloseTo(expected.metrics[name].value, 6);
}

describe('two systems', () => {
  // The rooms are too cold at times that overlap, and peak at different ones.
  const setPoint = (from, to) => ({ heating: { until: { [from]: 10, [to]: 40, '24:00': 10 } } });
  const zones = {
    room: room(0, { thermostat: setPoint('04:00', '10:00') }),
    annex: room(20, { thermostat: setPoint('10:00', '14:00') }),
    shed: room(40, { thermostat: setPoint('08:00', '12:00') }),
  };
  const loopsWith = (coil) => Object.keys(zones).map((zone, i) => baseboard(zone, coil(i)));
  const [a, b, c] = loopsWith((i) => ({ use: 'coil/electric', capacity: 1500 + 300 * i }));
  const split = heated(zones, { hvac: system(a), annexHvac: system(b, c) });
  const LOADS = ['load.heating', 'load.heating.peak', 'unmet.heating'];

  it('give the loads, the peak and the unmet hours that one system gives', async () => {
    const [one, two] = [
      await summaryOf(heated(zones, { hvac: system(a, b, c) })),
      await summaryOf(split),
    ];
    expectAlike(two, one);
    expect(two.warnings).toEqual([]);
    const parts = (name) => ['hvac', 'annexHvac'].map((it) => two.metrics[`${it}.${name}`].value);
    const sum = (name) => parts(name)[0] + parts(name)[1];
    expect(sum('load.heating')).toBeCloseTo(two.metrics['energy.electricity'].value, 6);
    expect([...parts('unmet.heating'), two.metrics['unmet.heating'].value]).toEqual([6, 6, 10]);
    expect(two.metrics['load.heating.peak'].value).toBeLessThan(0.9 * sum('load.heating.peak'));
  });

  it('give the same when stopped within an hour and resumed', async () => {
    const [out, pause] = [scratchFolder()(), new AbortController()];
    const stop = ({ type, time }) => type === 'step' && time === 8.5 * 3600 && pause.abort();
    const events = runUntil({ stepwell: 1, ...split }, { out }, pause.signal);
    expect((await lastValueFrom(events.pipe(tap(stop)))).type).toBe('checkpoint');
    const { summary } = await lastValueFrom(runUntil(undefined, { resume: out }));
    expect(summary.metrics).toEqual((await summaryOf(split)).metrics);
  });

  it('give the same when one is replayed', async () => {
    const out = scratchFolder()();
    const time = { ...split.time, reportStep: '30 min' };
    const first = await summaryOf({ ...split, time, record: ['annexHvac.*'] }, { out });
    const components = { ...split.components, annexHvac: { use: 'replay', run: out } };
    expectAlike(await summaryOf({ ...split, components }), first, [...LOADS, 'energy.electricity']);
  });

  it('count the pumps once in the transport efficiency, and a replayed plant saves nothing', async () => {
    const [a, b, c] = loopsWith(() => ({ use: 'coil/hot-water' }));
    const boiler = { use: 'boiler/fuel', capacity: '10 kW' };
    const hotWater = { type: 'hot', equipment: { boiler } };
    const plant = { use: 'plant/loops', loops: { hotWater } };
    const whole = heated(zones, { hvac: system(a, b, c), plant });
    const out = scratchFolder()();
    const time = { ...whole.time, reportStep: '30 min' };
    const one = await summaryOf({ ...whole, time, record: ['plant.*'] }, { out });
    const two = await summaryOf(heated(zones, { hvac: system(a), other: system(b, c), plant }));
    expect(one.metrics['hvac.transportEfficiency'].value).toBeGreaterThan(1e-4);
    expectAlike(two, one, ['hvac.transportEfficiency']);
    const components = { ...whole.components, plant: { use: 'replay', run: out } };
    const energies = ['energy.electricity', 'energy.electricity.pumps', 'energy.gas.heating'];
    expectAlike(await summaryOf({ ...whole, components }), one, energies);
  });
});

it('the energy is what the bill is for, whoever meters it', async () => {
  const draw = (port, value) => ({ use: 'equations', outputs: { [port]: { unit: 'W', value } } });
  const scenario = heated(
    { room: room(0, { equipment: { power: 200 } }) },
    {
      pump: draw('meter', { 'electricity/pumps': 500 }),
      charger: draw('power', { 'electricity/equipment': 50 }),
      economics: { use: 'economics/tariffs', tariffs: { electricity: { energy: 1 } } },
    },
  );
  const connections = ['gains.meter', 'pump.meter', 'charger.power'].map((from) => ({
    from,
    to: 'economics.meters',
  }));
  const { metrics } = await summaryOf({ ...scenario, connections });
  expect(metrics['energy.electricity.pumps'].value).toBeCloseTo(12, 9);
  expect(metrics['energy.electricity'].value).toBeCloseTo(18, 9);
  expect(metrics['cost.electricity'].value).toBeCloseTo(18, 9);
});

describe('the built-in metrics', () => {
  const FOLDER = 'test/compatibility/every-component';
  const isBill = (name) => name.startsWith('cost.');

  it.each(['systems', 'parts', 'moisture', 'lumped', 'energy'])(
    'of %s say how they join over time, but for bills',
    async (name) => {
      const summary = await summaryOf(`${FOLDER}/${name}.yaml`, { set: { 'time.warmup': false } });
      expect(joinPeriods([summary]).unjoined).toEqual(Object.keys(summary.metrics).filter(isBill));
    },
  );

  it('of two days join to those of both', async () => {
    // Nothing here remembers more than an hour, so each day may start afresh from its warm-up.
    const schedule = (weekend) => ({
      weekdays: { until: { '08:00': 0, '17:00': 1, '24:00': 0 } },
      weekend: { until: { '08:00': 0, '12:00': weekend, '24:00': 0 } },
    });
    const occupied = (x, weekend) =>
      room(x, {
        infiltration: { airChanges: 6 },
        people: { count: 4, schedule: schedule(weekend) },
        equipment: { power: 9000, schedule: schedule(weekend) },
      });
    const scenario = heated(
      { room: occupied(0, 0.2), annex: occupied(20, 2) },
      {
        hvac: system(baseboard('room')),
        annexHvac: system(baseboard('annex')),
        comfort: { use: 'comfort/fanger' },
        contaminants: {
          use: 'contaminants/multizone',
          species: { CO2: { outdoor: '420 ppm', perPerson: '0.005 L/s' } },
          people: { clerk: { stays: [{ zone: 'room', schedule: schedule(1) }], breathing: 1e-4 } },
        },
      },
    );
    const days = (from, to) =>
      summaryOf({ ...scenario, time: { from, to, year: 2021, step: '30 min' } });
    const whole = await days('01-08', '01-09');
    const joined = joinPeriods([await days('01-08', '01-08'), await days('01-09', '01-09')]);
    expect(joined.unjoined).toEqual([]);
    for (const [name, { value }] of Object.entries(whole.metrics))
      expect(Math.abs(joined.metrics[name].value - value), name).toBeLessThanOrEqual(
        1e-9 + 1e-4 * Math.abs(value),
      );
  });
});
