import { describe, expect, test } from 'vitest';
import { findRoot } from '../../../components/physics/numerics/roots.ts';
import { collect } from '../../master/mocks.ts';
import { densityAt, GRAVITY } from './solve.ts';

const SCHEMES = ['jacobi', 'gauss-seidel', 'dufort-frankel', 'iterative'];

function runDay(
  building,
  {
    scheme = 'iterative',
    step = 600,
    outdoors = 10,
    record = ['zones.temperature'],
    ...components
  },
) {
  return collect({
    time: { from: '01-01', to: '01-01', step, reportStep: step, warmup: false },
    coupling: { scheme },
    building,
    components: {
      weather: {
        use: 'weather/design-day',
        temperature: outdoors,
        humidityRatio: 0,
        pressure: 101_325,
      },
      gains: { use: 'gains/scheduled' },
      airflow: { use: 'airflow/scheduled' },
      zones: { use: 'zones/well-mixed' },
      ...components,
    },
    record,
  });
}

const heater = (power, rest = {}) => ({ power, radiant: 0, ...rest });

test.each(SCHEMES)(
  'under %s a heated room with two openings reaches its closed form',
  async (scheme) => {
    const opening = (height) => ({
      from: 'outdoors',
      to: 'room',
      height,
      element: { type: 'orifice', area: 0.2 },
    });
    const { last, summary } = await runDay(
      { zones: { room: { volume: 60, equipment: heater(2000) } } },
      {
        scheme,
        airflow: { use: 'airflow/network', paths: { low: opening(0), high: opening(3) } },
        record: ['zones.temperature', 'airflow.flow[low]'],
      },
    );
    const flowAt = (inside) => {
      const stack = GRAVITY * 3 * (densityAt(10) - densityAt(inside));
      return 0.12 * Math.sqrt((2 * stack) / (1 / densityAt(10) + 1 / densityAt(inside)));
    };
    const exact = findRoot((inside) => 1006 * flowAt(inside) * (inside - 10) - 2000, 10, 100);
    expect([...last]).toEqual([expect.closeTo(exact, 3), expect.closeTo(flowAt(exact), 5)]);
    expect(summary.balances.air.relativeDefect).toBeLessThan(1e-5);
    expect(summary.run.unconvergedSteps).toBe(0);
  },
);

test.each(SCHEMES)('under %s a doorway carries the heat of a room to the next', async (scheme) => {
  const door = { from: 'room', to: 'hall', element: { type: 'doorway', width: 1, height: 2 } };
  const leak = { from: 'hall', to: 'outdoors', element: { type: 'orifice', area: 1e-3 } };
  const zones = {
    room: { volume: 30, equipment: heater(500) },
    hall: { volume: 30, thermostat: { cooling: 20 } },
  };
  const airflow = { use: 'airflow/network', paths: { door, leak } };
  const { last } = await runDay({ zones }, { scheme, airflow, hvac: { use: 'hvac/ideal' } });
  const exchange =
    0.26 * Math.sqrt(densityAt(21) * GRAVITY * (densityAt(20) - densityAt(last[0])) * 8);
  expect((1006 * exchange * (last[0] - 20)) / 500).toBeCloseTo(1, 2);
});

describe('a controlled flow', () => {
  const vented = (ventilation, rest = {}) => ({
    room: {
      volume: 100,
      equipment: heater(1000),
      ventilation: { flow: 1, ...ventilation },
      ...rest,
    },
  });

  // Under jacobi each flow acts a step late, and this bare room warms by 30 K in an hour.
  const stepsOf = (scheme) => (scheme === 'jacobi' ? [60, 600] : [60, 600, 3600]);

  test.each(SCHEMES.flatMap((scheme) => stepsOf(scheme).map((step) => [scheme, step])))(
    'holds its target without cycling, under %s at %d s',
    async (scheme, step) => {
      const record = ['zones.temperature', 'airflow.flow[room/ventilation]'];
      const { rows, summary } = await runDay(
        { zones: vented({ coolTo: 24 }) },
        { scheme, step, record },
      );
      for (const { values } of rows.slice(-6)) {
        expect([...values]).toEqual([expect.closeTo(24, 2), expect.closeTo(1000 / (1006 * 14), 4)]);
      }
      expect(summary.run.unconvergedSteps).toBe(0);
    },
  );

  test('does not vent with air that is too warm, nor against the heating', async () => {
    const warm = await runDay({ zones: vented({ coolTo: 24 }) }, { outdoors: 25 });
    expect(warm.last[0]).toBeCloseTo(27, 3);
    const heated = { zones: vented({ coolTo: 18 }, { thermostat: { heating: 20 } }) };
    const { last } = await runDay(heated, {
      hvac: { use: 'hvac/ideal' },
      record: ['zones.temperature', 'hvac.heating'],
    });
    expect([...last]).toEqual([expect.closeTo(20.5, 3), 0]);
  });

  test.each([
    { lowestOutdoor: 12 },
    { highestOutdoor: 8 },
    { highestIndoor: 15 },
    { highestWind: 1 },
  ])('is barred by %j', async (limit) => {
    const weather = { use: 'weather/design-day', temperature: 10, windSpeed: 3 };
    const zones = vented(limit, { equipment: heater(10) });
    const { last } = await runDay({ zones }, { weather, record: ['airflow.flow'] });
    expect([...last]).toEqual([0, 0]);
  });

  test('of a whole-house fan leaves through the attic', async () => {
    const zones = {
      ...vented({ coolTo: 24, exhaustThrough: 'attic' }),
      attic: { volume: 20, equipment: heater(500) },
    };
    const { last } = await runDay({ zones }, {});
    expect([...last]).toEqual([expect.closeTo(24, 3), expect.closeTo(31, 3)]);
  });

  test('of a sunspace fan keeps its difference, and stops at the upper limit', async () => {
    const zonesWith = (heatTo) => ({
      room: {
        volume: 100,
        infiltration: { flow: 0.1 },
        mixing: { with: 'sunspace', flow: 2, leastDifference: 3, heatTo },
      },
      sunspace: { volume: 30, equipment: heater(2000), infiltration: { flow: 0.02 } },
    });
    const free = await runDay({ zones: zonesWith('off') }, {});
    expect(free.last[1] - free.last[0]).toBeCloseTo(3, 3);
    const limited = await runDay({ zones: zonesWith(20) }, {});
    expect(limited.last[0]).toBeCloseTo(20, 3);
  });
});

test('the sample house conserves its air and its species', async () => {
  const { summary } = await collect('scenarios/house.yaml', { from: '05-31', to: '06-01' });
  for (const name of ['air', 'CO2', 'radon'])
    expect(summary.balances[name].relativeDefect).toBeLessThan(1e-5);
  expect([summary.run.unconvergedSteps, summary.warnings.length]).toEqual([0, 1]);
});
