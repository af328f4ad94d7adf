import { describe, expect, test } from 'vitest';
import { relativeHumidity, wetBulb } from '../../../components/physics/air/psychrometrics.ts';
import { startEpw, startWeather } from './drive.ts';
import { epwText } from './epw-text.ts';

const start = (parameters) => startWeather('weather/design-day', parameters);
const CHICAGO = { latitude: 41.98, longitude: -87.92, timeZone: -6, elevation: 201 };
const SUMMER = { site: CHICAGO, date: '07-21', temperature: 33, dailyRange: 10, wetBulb: 24 };

async function atNoon(parameters) {
  const { steps } = (await start({ ...SUMMER, ...parameters })).play({ step: 60 });
  return steps.reduce((highest, step) => (step.sunUp > highest.sunUp ? step : highest));
}

test('a temperature alone gives constant, sunless conditions', async () => {
  const { steps } = (await start({ temperature: '50 degF', skyTemperature: 10 })).play({ days: 2 });
  for (const step of steps) {
    expect(step.outdoorTemperature).toBeCloseTo(10, 10);
    expect(step).toMatchObject({ skyTemperature: 10, globalHorizontal: 0, windSpeed: 0 });
    expect(relativeHumidity(10, step.outdoorHumidityRatio, 101_325)).toBeCloseTo(0.5, 10);
  }
});

test('the day repeats, with the sun of its own date', async () => {
  const { steps } = (await start({ ...SUMMER, sun: { clearness: 1 } })).play({ days: 40 });
  expect(steps.slice(-24)).toEqual(steps.slice(0, 24));
  expect(steps[11].sunUp).toBeGreaterThan(0.92);
});

test('it spans the daily range, with the wet bulb at the highest temperature', async () => {
  const { steps, column } = (await start(SUMMER)).play({ step: 60 });
  const hottest = steps[14.5 * 60];
  expect(hottest.outdoorTemperature).toBeCloseTo(33, 10);
  expect(Math.min(...column('outdoorTemperature'))).toBeCloseTo(23, 2);
  expect(wetBulb(33, hottest.outdoorHumidityRatio, hottest.barometricPressure)).toBeCloseTo(24, 6);
});

test('the dew point holds until the air cools to it', async () => {
  const { column } = (await start({ temperature: 30, dailyRange: 10, dewPoint: 25 })).play();
  expect(column('dewPoint')[14]).toBeCloseTo(25, 6);
  expect(column('dewPoint')[4]).toBeCloseTo(column('outdoorTemperature')[4], 9);
});

test('the clearness model follows A·exp(−B/sin β), with the seasons reversed in the south', async () => {
  const north = await atNoon({ sun: { clearness: 0.9 } });
  expect(north.directNormal).toBeCloseTo(0.9 * 1085 * Math.exp(-0.207 / north.sunUp), 1);
  expect(north.diffuseHorizontal / north.directNormal).toBeCloseTo(0.136, 6);
  const site = { ...CHICAGO, latitude: -41.98 };
  const south = await atNoon({ site, date: '01-21', sun: { clearness: 0.9 } });
  expect(south.directNormal / south.extraterrestrialNormal).toBeCloseTo(
    north.directNormal / north.extraterrestrialNormal,
    2,
  );
});

test.each([
  [2009, 0.6996, 0.24232],
  [2013, 0.73946, 0.25905],
])(
  'the optical depth model of %s at an air mass of two',
  async (edition, beamPower, diffusePower) => {
    const site = { ...CHICAGO, latitude: 39.9 };
    const sun = { tauBeam: 0.455, tauDiffuse: 2.05, edition };
    const noon = await atNoon({ site, date: '01-20', sun });
    const transmitted = (name) => noon[name] / noon.extraterrestrialNormal;
    expect(transmitted('directNormal')).toBeCloseTo(Math.exp(-0.455 * 1.99 ** beamPower), 2);
    expect(transmitted('diffuseHorizontal')).toBeCloseTo(Math.exp(-2.05 * 1.99 ** diffusePower), 3);
  },
);

test.each([
  [{ temperature: 20, wetBulb: 15, dewPoint: 10 }, /dewPoint: wetBulb already gives/],
  [{ temperature: 20, wetBulb: 25 }, /wetBulb: must be at most 20/],
  [{ temperature: 40, wetBulb: 5 }, /wetBulb: must be at least 14\.\d degC/],
  [{ temperature: 20, humidityRatio: 0.02 }, /humidityRatio: must be at most 0\.0147/],
  [{ temperature: 20, sun: { clearness: 1 } }, /sun: needs a site/],
  [{ ...SUMMER, sun: { tauBeam: 0.4 } }, /sun\.tauDiffuse: is missing/],
  [{ temperature: 20, date: '21-07' }, /date: "21-07".*like 07-21/],
])('refuses %j', async (parameters, message) => {
  await expect(start(parameters)).rejects.toThrow(message);
});

describe('sizing periods', () => {
  const size = (weather, name) => weather.play({ kind: 'sizing', name, month: 7, day: 21 });
  const heatWave = {
    name: 'heat wave',
    date: '08-02',
    dayType: 'summerDesignDay',
    temperature: 41,
  };

  test('are the given design days, played by name and noted after the run', async () => {
    const weather = await startEpw(epwText(), { designDays: [heatWave] });
    expect(weather.traits.sizingPeriods).toEqual([
      { name: 'heat wave', month: 8, day: 2, dayType: 'summerDesignDay' },
    ]);
    expect(size(weather, 'heat wave').start.outdoorTemperature).toBe(41);
    const run = weather.play({ name: 'heat wave' });
    expect(run.start.outdoorTemperature).toBe(1);
    expect(run.notes.at(-1)).toMatch(/sizing: heat wave \(41\.0 °C\)/);
  });

  test('need different names', async () => {
    await expect(startEpw(epwText(), { designDays: [heatWave, heatWave] })).rejects.toThrow(
      /designDays\[1\]\.name/,
    );
  });

  test("come from the header's design conditions", async () => {
    const unused = (count) => Array(count).fill(0).join();
    const conditions = `1,Source,,Heating,12,-18,${unused(11)},4,270,Cooling,7,12,34,20,${unused(10)},5,200`;
    const weather = await startEpw(epwText({ conditions }));
    expect(weather.traits.sizingPeriods).toEqual([
      { name: 'winter', month: 12, day: 21, dayType: 'winterDesignDay' },
      { name: 'summer', month: 7, day: 21, dayType: 'summerDesignDay' },
    ]);
    const [winter, summer] = ['winter', 'summer'].map((name) => size(weather, name).steps[14]);
    expect(winter).toMatchObject({ outdoorTemperature: -18, windSpeed: 4, directNormal: 0 });
    expect(summer).toMatchObject({ outdoorTemperature: 34, windSpeed: 5, windDirection: 200 });
    expect(summer.directNormal).toBeGreaterThan(800);
  });

  test("come from the data's extremes otherwise", async () => {
    const row = ({ index }) => ({ dryBulb: (index - 4000) / 100, dewPoint: -45 });
    const weather = await startEpw(epwText({ days: 365, row }));
    expect(weather.traits.sizingPeriods?.map(({ month }) => month)).toEqual([1, 12]);
    // 0.4 % of a year is 35 hours.
    expect(size(weather, 'winter').steps[14].outdoorTemperature).toBeCloseTo(-39.65, 9);
    expect(size(weather, 'summer').steps[14].outdoorTemperature).toBeCloseTo(47.24, 9);
  });
});
