import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { WEATHER_UNITS } from '../../../components/building/ports/ports.ts';
import { average, HOUR, startEpw, total } from './drive.ts';
import { epwText } from './epw-text.ts';

const playEpw = async (file, phase) => (await startEpw(epwText(file))).play(phase);
const SOLAR = ['directNormal', 'diffuseHorizontal', 'globalHorizontal'];

test('gives every weather port, and records the temperature', async () => {
  const { ports } = (await startEpw(epwText())).instance.description;
  expect(Object.fromEntries(ports.map(({ name, unit }) => [name, unit]))).toEqual({
    ...WEATHER_UNITS,
    monthlyTemperature: 'degC',
  });
  expect(ports.filter(({ record }) => record).map(({ name }) => name)).toEqual([
    'outdoorTemperature',
  ]);
});

describe('readings', () => {
  test('are means of the line between the ends of hours', async () => {
    const { steps } = await playEpw({}, { step: 900 });
    expect(steps[4 * 5].outdoorTemperature).toBeCloseTo(5.125, 12);
    expect(steps[4 * 5 + 3].outdoorTemperature).toBeCloseTo(5.875, 12);
  });

  test('start a phase at the last reading of the day before, or the first of the file', async () => {
    const weather = await startEpw(epwText());
    expect(weather.play({ day: 2 }).start.outdoorTemperature).toBeCloseTo(24, 6);
    expect(weather.play().start).toMatchObject({
      outdoorTemperature: 1,
      latitude: 40,
      elevation: 1600,
    });
  });

  test('of wind direction turn the short way round, over midnight too', async () => {
    const row = ({ hour }) => ({ windDirection: hour % 2 ? 350 : 20 });
    const weather = await startEpw(epwText({ row }));
    expect(weather.play({ step: 1200 }).column('windDirection').slice(3, 6)).toEqual(
      [355, 5, 15].map((bearing) => expect.closeTo(bearing, 9)),
    );
    expect(weather.play({ days: 3, step: 10 * HOUR }).steps[2].windDirection).toBeCloseTo(5, 9);
  });

  test('of wind direction hold through a calm', async () => {
    const row = ({ hour }) => (hour === 5 ? { windSpeed: 0, windDirection: 0 } : {});
    expect(new Set((await playEpw({ row }, {})).column('windDirection'))).toEqual(new Set([180]));
  });
});

test('the mean of a period does not depend on the step', async () => {
  const weather = await startEpw(epwText({ row: ({ hour }) => ({ rainDepth: hour % 3 }) }));
  const hourly = weather.play({ days: 2 });
  for (const step of [5, 450, 2700, 9600, 57_600, 172_800]) {
    const { column } = weather.play({ days: 2, step });
    for (const name of ['outdoorTemperature', 'skyTemperature', ...SOLAR]) {
      expect(average(column(name))).toBeCloseTo(average(hourly.column(name)), 7);
    }
    expect(total(column('rain')) * step).toBeCloseTo(0.048, 10);
  }
});

describe('solar radiation', () => {
  test("keeps each hour's energy, and stays between zero and the brightest hour", async () => {
    const hours = fc.array(fc.integer({ min: 0, max: 950 }), { minLength: 8, maxLength: 8 });
    await fc.assert(
      fc.asyncProperty(hours, async (means) => {
        const at = (hour) => means[hour - 9] ?? 0;
        const row = ({ hour }) => ({ beam: at(hour), diffuse: at(hour), global: at(hour) });
        const { column } = await playEpw({ days: 1, row }, { step: 300 });
        for (const values of SOLAR.map(column)) {
          for (let hour = 1; hour <= 24; hour++) {
            expect(average(values.slice(12 * hour - 12, 12 * hour))).toBeCloseTo(at(hour), 8);
          }
          expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
          expect(Math.max(...values)).toBeLessThanOrEqual(1.05 * Math.max(...means) + 1e-9);
        }
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test('has no jumps on a smooth day, and shines only while the sun is up', async () => {
    const { steps, column } = await playEpw({}, { step: 1 });
    const beam = column('directNormal');
    expect(beam.slice(1).filter((value, i) => Math.abs(value - beam[i]) > 1)).toEqual([]);
    expect(steps.filter(({ directNormal, sunUp }) => directNormal > 0 && sunUp <= 0)).toEqual([]);
  });

  test('of the sunrise hour comes from the middle of its sunlit part', async () => {
    const weather = await startEpw(epwText());
    const hour = weather.play().steps[7];
    const sunlit = weather
      .play({ step: 10 })
      .steps.slice(7 * 360, 8 * 360)
      .filter((s) => s.sunUp > 0);
    expect(sunlit.length).toBeLessThan(240);
    expect(hour.directNormal).toBe(125);
    expect(hour.sunUp).toBeCloseTo(average(sunlit.map(({ sunUp }) => sunUp)), 3);
  });

  test('does not explode in an hour that the sun barely enters', async () => {
    const row = ({ hour }) => (hour === 8 ? { beam: 300, diffuse: 40 } : {});
    const { column } = await playEpw({ location: '40,-113.5,-7,0', row }, { step: 10 });
    expect(Math.max(...column('directNormal'))).toBeLessThan(1110);
    expect(Math.max(...column('diffuseHorizontal'))).toBeLessThan(170);
  });

  test.each([66, 70, 90])('is kept all night in the polar summer at %s° N', async (latitude) => {
    const row = () => ({ beam: 100, diffuse: 50 });
    const file = { month: 6, day: 21, days: 1, location: `${latitude},20,1,0`, row };
    const { column, steps } = await playEpw(file, { month: 6, day: 21, step: 600 });
    expect(average(column('diffuseHorizontal'))).toBeCloseTo(50, 9);
    expect(average(column('directNormal'))).toBeGreaterThanOrEqual(latitude > 67 ? 99.999 : 95);
    for (const { sunEast, sunNorth, sunUp } of steps) {
      expect(Math.hypot(sunEast, sunNorth, sunUp)).toBeCloseTo(1, 12);
    }
  });
});

test('metrics cover the phase, and count a repeated step once', async () => {
  const weather = await startEpw(epwText());
  const { metrics, column } = weather.play({ day: 2 });
  expect(metrics['weather.temperature.mean']).toEqual({
    value: 12.5,
    unit: 'degC',
    overTime: 'mean',
  });
  expect(metrics['weather.globalHorizontal'].value).toBeCloseTo(
    total(column('globalHorizontal')) / 1000,
    9,
  );
  weather.instance.step(12 * HOUR, HOUR);
  expect(weather.instance.endPhase().metrics).toEqual(metrics);
});

describe('the calendar', () => {
  const byDay = ({ day }) => ({ dryBulb: day });
  const noons = ({ steps }) =>
    steps.filter((_, i) => i % 24 === 12).map((s) => s.outdoorTemperature);

  test('may run over the new year', async () => {
    const weather = await startEpw(epwText({ days: 365, row: byDay }));
    expect(noons(weather.play({ month: 12, day: 30, days: 4 }))).toEqual([30, 31, 1, 2]);
    expect(weather.warnings).toEqual([]);
  });

  test('with a leap day that the file lacks repeats the 28th', async () => {
    const weather = await startEpw(epwText({ month: 2, day: 28, days: 2, row: byDay }));
    expect(noons(weather.play({ year: 2020, month: 2, day: 28, days: 3 }))).toEqual([28, 28, 1]);
    expect(weather.warnings).toEqual([expect.stringMatching(/2020 has a 29 February.*time\.year/)]);
  });

  test("without a leap day skips the file's", async () => {
    const weather = await startEpw(epwText({ year: 2020, month: 2, day: 28, row: byDay }));
    expect(noons(weather.play({ month: 2, day: 28, days: 3 }))).toEqual([28, 29, 1]);
    expect(weather.warnings).toEqual([]);
    expect(noons(weather.play({ year: 2021, month: 2, day: 28, days: 2 }))).toEqual([28, 1]);
    expect(weather.warnings).toEqual([expect.stringMatching(/29 February is skipped/)]);
  });

  test('must stay within a file of part of a year', async () => {
    const weather = await startEpw(epwText({ month: 12, day: 31, row: byDay }));
    expect(noons(weather.play({ month: 12, day: 31, days: 3 }))).toEqual([31, 1, 2]);
    expect(() => weather.play({ days: 3 })).toThrow(
      /^site\.epw: there is no weather for 01-03.* from 12-31 to 01-02.*--from/,
    );
  });
});
