import { expect, it } from 'vitest';
import { studyTolerancesOf } from '../../src/cli/options/study.ts';
import { formatStudy } from '../../src/cli/output/study.ts';
import { cheapestOf } from '../../src/study/cheapest.ts';
import { studyPage } from '../../src/study/page.ts';
import { runStudy } from '../../src/study/study.ts';

const at = (step) => ({ scheme: 's', stepSeconds: step, variant: {}, overrides: { step } });

/** A study of made-up runs, of two columns and two hours, at steps of 10, 20 and 40 s. */
function study(valuesAt, metricsAt, { wrapsAt, metricTolerance = null } = {}) {
  const plan = { port: 'z.t', unit: 'degC', intervalSeconds: 3600 };
  const outcome = async ({ step }) => ({
    status: 'ok',
    columns: ['z.t[a]', 'z.t[b]'],
    values: Float64Array.from(valuesAt(step)),
    times: [3600, 7200],
    startClock: Date.UTC(2017, 6, 10) / 1000,
    wallSeconds: step,
    summary: {
      run: { steps: 7200 / step, roundTrips: 0 },
      balances: {},
      components: [{ calls: 7200 / step }],
      metrics: metricsAt(step),
      recorded: [{ kind: 'output', labels: ['a', 'b'], wrapsAt }],
    },
  });
  const cases = { cases: [10, 20, 40].map(at), references: [1, 2, 4].map(at) };
  return runStudy({ ...plan, ...cases }, outcome, { title: '', tolerance: null, metricTolerance });
}

const kWh = (value) => ({ value, unit: 'kWh' });

it('gives the mean error, and the place of the largest', async () => {
  const result = await study(
    (h) => [20, 20 - h / 100, 20 + h / 10, 20],
    () => ({}),
  );
  const [run] = result.runs;
  expect(run.error).toBeCloseTo(1, 9);
  expect(run.meanError).toBeCloseTo(1.1 / 4, 9);
  expect(run.errorAt).toEqual({ column: 'z.t[a]', seconds: 7200, time: '2017-07-10T02:00:00' });
  expect(run.metricError).toBeNull();
  expect(formatStudy(result)).toContain('z.t[a] at 2017-07-10 02:00');
  expect(formatStudy({ ...result, metricTolerance: 0.01 })).toContain('no energies or peaks');
});

it('judges energies and peaks, lets no trifle decide, and recommends by calls', async () => {
  const metrics = (h) => ({
    'energy.gas': kWh(1000 + h / 10),
    'energy.gas.pilot': kWh(1 + h / 100),
    'load.heating.peak': { value: 10 - h / 250, unit: 'kW' },
    'unmet.heating': { value: h, unit: 'h' },
  });
  const result = await study((h) => [h, 0, 0, 0], metrics, { metricTolerance: 0.01 });
  result.runs.forEach(({ metricError, worstMetric, stepSeconds }) => {
    expect(metricError).toBeCloseTo(stepSeconds / 2500, 4);
    expect(worstMetric).toBe('load.heating.peak');
  });
  expect(result).toMatchObject({ tolerance: null, recommended: { stepSeconds: 20 } });
  expect(studyPage(result)).toMatch(/Cheapest within 1 %[^]*energies and peaks against the step/);
});

it('compares directions the short way round', async () => {
  const north = (h) => [(358.5 + h) % 360, 0, 0, 0];
  const { runs, reference } = await study(north, () => ({}), { wrapsAt: 360 });
  expect(runs.map(({ error }) => error)).toEqual([10, 20, 40]);
  expect(reference.error).toBe(0);
});

it('prefers a variant whose calls are clearly cheaper', () => {
  const run = (wall, calls, wallSeconds) => ({ variant: { wall }, calls, wallSeconds });
  expect(cheapestOf([run('fine', 10, 9), run('coarse', 20, 2)]).variant.wall).toBe('coarse');
  expect(cheapestOf([run('fine', 10, 2.1), run('coarse', 20, 2)]).variant.wall).toBe('fine');
});

it.each([
  ['1%', 'K', { tolerance: null, metricTolerance: 0.01 }],
  ['0.5', 'K', { tolerance: 0.5, metricTolerance: null }],
  ['1%', '1', { tolerance: 0.01, metricTolerance: null }],
])('reads a tolerance of %s for a port in %s', (tolerance, unit, expected) => {
  expect(studyTolerancesOf({ tolerance }, unit)).toEqual(expected);
});
