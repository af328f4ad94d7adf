import { expect, test } from 'vitest';
import { scratchFolder } from '../../scratch-folder.ts';
import { WTH } from '../importers/contam/project-text.ts';
import { runRows } from '../importers/contam/rows.ts';

const SITE = { latitude: 40, longitude: -90, timeZone: -6 };

async function play(parameters, ports, text = WTH) {
  const file = scratchFolder({ 'a.wth': text })('a.wth');
  const { column, summary } = await runRows({
    stepwell: 1,
    time: { from: '01-01', to: '01-02', step: '6 h', warmup: false },
    components: { weather: { use: 'weather/wth', file, ...parameters } },
    record: ports.map((port) => `weather.${port}`),
  });
  return {
    summary,
    values: ports.map((port) => column(`weather.${port}`).map((it) => Number(it.toFixed(4)))),
  };
}

test('joins rows at any times by straight lines, and turns the wind the short way', async () => {
  const { values, summary } = await play({ site: SITE }, ['outdoorTemperature', 'windDirection']);
  expect(values[0]).toEqual([-0.15, 5.85, 11.85, 17.85, 17.85, 11.85, 5.85, -0.15]);
  expect(values[1][1]).toBe(20);
  expect(new Date(`${summary.run.start}Z`).getUTCDay()).toBe(1);
});

test('gives the values at the end of each step if asked, with its day type', async () => {
  const { values } = await play({ site: SITE, sample: 'end' }, [
    'windSpeed',
    'dayType',
    'daylightSaving',
  ]);
  expect(values).toEqual([
    [3, 4, 4, 4, 4, 4, 4, 4],
    [8, 8, 8, 8, 3, 3, 3, 4],
    [0, 0, 0, 0, 1, 1, 1, 1],
  ]);
});

test('without a site, keeps the sunshine as diffuse and says so', async () => {
  const { values, summary } = await play({}, ['directNormal', 'monthlyTemperature[1]']);
  expect(Math.max(...values[0])).toBe(0);
  expect(values[1][0]).toBe(8.85);
  expect(summary.metrics['weather.globalHorizontal'].value).toBeCloseTo(6);
  expect(summary.warnings[0].message).toMatch(/counts as diffuse. Give the key "site"/);
});

test('refuses temperatures in °C, and a run past the last row', async () => {
  await expect(play({}, [], WTH.replace('282', '9'))).rejects.toThrow(
    /a.wth:9: the temperature in K must be/,
  );
  await expect(play({}, [], WTH.replace(/1\/2\t24.*/, ''))).rejects.toThrow(
    /a.wth: .*no values for 01-02 after 00:00/,
  );
});
