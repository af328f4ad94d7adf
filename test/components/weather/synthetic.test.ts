import fc from 'fast-check';
import { expect, test } from 'vitest';
import { daylightOf } from '../../../components/weather/daylight.ts';
import { mean, meanDailyRange, splitDays } from '../../../components/weather/series.ts';
import { CLIMATES } from '../../../components/weather/synthetic/climates.ts';
import { generateYear } from '../../../components/weather/synthetic/generate.ts';
import { DATES, splitMonths } from '../../../components/weather/synthetic/months.ts';
import { climateSchema } from '../../../components/weather/synthetic/schema.ts';
import { between } from '../../numbers.ts';
import { startWeather } from './drive.ts';

const start = (climate) => startWeather('weather/synthetic', { climate });
const TROPICAL = {
  site: { latitude: 1.4, longitude: 104, timeZone: 8 },
  temperature: '81.5 degF',
  dailyRange: 6,
  dewPoint: 24,
  globalHorizontal: 4.5,
};

test.each(Object.entries(CLIMATES))('the year of %s has its monthly figures', (_, climate) => {
  const { columns } = generateYear(climate);
  const largestMiss = (column, figures, statistic = mean) =>
    Math.max(
      ...splitMonths(column).map((hours, month) => Math.abs(statistic(hours) - figures[month])),
    );
  const daily = (hours) => mean(hours) * 0.024;
  const range = (hours) => meanDailyRange(splitDays(hours, 24));
  expect(largestMiss(columns.outdoorTemperature, climate.temperature)).toBeLessThan(0.1);
  expect(largestMiss(columns.outdoorTemperature, climate.dailyRange, range)).toBeLessThan(0.1);
  expect(largestMiss(columns.dewPoint, climate.dewPoint)).toBeLessThan(0.1);
  expect(largestMiss(columns.windSpeed, climate.windSpeed)).toBeLessThan(1e-9);
  expect(largestMiss(columns.cloudCover, climate.cloudCover)).toBeLessThan(0.01);
  expect(largestMiss(columns.globalHorizontal, climate.globalHorizontal, daily)).toBeLessThan(1e-9);
  expect(largestMiss(columns.diffuseHorizontal, climate.diffuseHorizontal, daily)).toBeLessThan(
    0.01,
  );
});

test('the same climate gives the same year', () => {
  expect(generateYear(CLIMATES.denver).columns.windSpeed).toEqual(
    generateYear(CLIMATES.denver).columns.windSpeed,
  );
});

test('days differ: there are overcast and clear ones, and warm and cold spells', () => {
  const { columns } = generateYear(CLIMATES.chicago);
  const januaryDays = (column) => splitDays(splitMonths(column)[0], 24).map(mean);
  const [beam, temperature] = [columns.directNormal, columns.outdoorTemperature].map(januaryDays);
  expect(Math.min(...beam)).toBeLessThan(5);
  expect(Math.max(...beam)).toBeGreaterThan(200);
  expect(Math.max(...temperature) - Math.min(...temperature)).toBeGreaterThan(20);
});

test('any climate on earth gives possible weather', () => {
  const climates = fc.record({
    latitude: between(-90, 90),
    clearness: between(0, 0.84),
    temperature: between(-40, 40),
    depression: between(0, 30),
    dailyRange: between(0, 25),
  });
  fc.assert(
    fc.property(climates, ({ latitude, clearness, temperature, depression, dailyRange }) => {
      const site = { latitude, longitude: 20, timeZone: 1, elevation: 0 };
      const { extraterrestrial, sunUp } = daylightOf({
        site,
        dates: DATES,
        year: 2017,
        recordsPerDay: 24,
      });
      const globalHorizontal = splitMonths(extraterrestrial).map(
        (h) => clearness * mean(h) * 0.024,
      );
      const dewPoint = temperature - depression;
      const { columns } = generateYear(
        climateSchema.parse({ site, temperature, dailyRange, dewPoint, globalHorizontal }),
      );
      const { directNormal: beam, diffuseHorizontal: diffuse, globalHorizontal: global } = columns;
      expect(Object.values(columns).every((column) => column.every(Number.isFinite))).toBe(true);
      expect(columns.dewPoint.every((dew, row) => dew <= columns.outdoorTemperature[row])).toBe(
        true,
      );
      expect(Math.min(...beam, ...diffuse)).toBeGreaterThanOrEqual(0);
      expect(Math.max(...beam)).toBeLessThan(1100);
      const unclosed = global.map((value, row) =>
        Math.abs(value - diffuse[row] - beam[row] * sunUp[row]),
      );
      expect(Math.max(...unclosed)).toBeLessThan(1e-9);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('it says that it is synthetic, and offers design days', async () => {
  const weather = await start('miami');
  expect(weather.warnings).toEqual([expect.stringMatching(/synthetic.*--weather/)]);
  expect(weather.play().notes).toEqual([expect.stringMatching(/synthetic.*miami.*TMY3/)]);
  expect(weather.traits.sizingPeriods?.map(({ name }) => name)).toEqual(['winter', 'summer']);
});

test("it takes a user's own figures", async () => {
  const { metrics } = (await start(TROPICAL)).play({ days: 365 });
  expect(metrics['weather.temperature.mean'].value).toBeCloseTo(27.5, 1);
  expect(metrics['weather.globalHorizontal'].value).toBeCloseTo(4.5 * 365, 6);
});

test.each([
  ['chicgo', /climate: .*Did you mean "chicago"/],
  [{ ...TROPICAL, temperature: [20, 21] }, /temperature: must list 12 values/],
  [{ ...TROPICAL, dewPoint: 30 }, /dewPoint: must be at most temperature/],
  [{ ...TROPICAL, globalHorizontal: 12 }, /globalHorizontal: in month 1 a clear sky/],
])('refuses %j', async (climate, message) => {
  await expect(start(climate)).rejects.toThrow(message);
});
