import { expect, test } from 'vitest';
import fanger from '../../../components/comfort/fanger.ts';
import {
  CLO,
  MET,
  percentDissatisfied,
  predictedMeanVote,
} from '../../../components/comfort/pmv.ts';
import { saturationPressure } from '../../../components/physics/air/psychrometrics.ts';
import { mount } from '../bench-top.ts';

// ISO 7730:2005, table D.1: air, radiant, speed, humidity, met, clo, PMV and PPD. Its seventh row
// prints 0.5 and 10, which the standard's own program does not give, so it has that program's.
test.each([
  [22, 22, 0.1, 60, 1.2, 0.5, -0.75, 17],
  [27, 27, 0.1, 60, 1.2, 0.5, 0.77, 17],
  [27, 27, 0.3, 60, 1.2, 0.5, 0.44, 9],
  [23.5, 25.5, 0.1, 60, 1.2, 0.5, -0.01, 5],
  [23.5, 25.5, 0.3, 60, 1.2, 0.5, -0.55, 11],
  [19, 19, 0.1, 40, 1.2, 1, -0.6, 13],
  [23.5, 23.5, 0.1, 40, 1.2, 1, 0.36, 8],
  [23.5, 23.5, 0.3, 40, 1.2, 1, 0.12, 5],
  [23, 21, 0.1, 40, 1.2, 1, 0.05, 5],
  [23, 21, 0.3, 40, 1.2, 1, -0.16, 6],
  [22, 22, 0.1, 60, 1.6, 0.5, 0.05, 5],
  [27, 27, 0.1, 60, 1.6, 0.5, 1.17, 34],
  [27, 27, 0.3, 60, 1.6, 0.5, 0.95, 24],
])(
  '%d and %d °C, %d m/s, RH %d, %d met, %d clo',
  (air, meanRadiant, airSpeed, humidity, met, clo, pmv, ppd) => {
    const vapourPressure = (humidity / 100) * saturationPressure(air);
    const body = { metabolism: met * MET, clothing: clo * CLO };
    const vote = predictedMeanVote({ air, meanRadiant, airSpeed, vapourPressure, ...body });
    expect(Math.abs(vote - pmv)).toBeLessThan(0.01);
    expect(Math.abs(percentDissatisfied(vote) - ppd)).toBeLessThan(0.6);
  },
);

test('a zone is rated for its own people, and only while they are there', async () => {
  const people = {
    count: 2,
    activity: 1.6 * MET * 1.8,
    schedule: { until: { '03:00': 1, '24:00': 0 } },
  };
  const zones = { office: { volume: 50, people }, store: { volume: 50 } };
  const comfort = await mount(fanger, { zones }, { parameters: { clothing: 0.5 } });
  comfort.input('temperature').set([27, 22]);
  comfort.input('meanRadiantTemperature').set([27, 22]);
  comfort.input('relativeHumidity').fill(0.6);
  comfort.advance(3600);
  expect([...comfort.output('pmv')]).toEqual([expect.closeTo(1.17, 1), expect.closeTo(-0.75, 1)]);
  comfort.input('meanRadiantTemperature')[1] = 20;
  for (let hour = 1; hour < 5; hour++) comfort.advance(3600);
  expect(comfort.output('operativeTemperature')[1]).toBe(21);
  const { metrics, tables } = comfort.instance.endPhase();
  expect([metrics['comfort.warm'].value, metrics['comfort.cold'].value]).toEqual([3, 0]);
  expect(tables.zones.rows.map((row) => row.slice(0, 5))).toEqual([['office', 3, 0, 3, 27]]);
});

test('a building without people is rated at all hours', async () => {
  const comfort = await mount(fanger, { zones: { store: { volume: 50 } } });
  comfort.input('temperature').fill(10);
  comfort.input('meanRadiantTemperature').fill(10);
  comfort.advance(7200);
  expect(comfort.instance.endPhase().metrics['comfort.cold'].value).toBe(2);
});

test('impossible clothing is named', async () => {
  const mounted = mount(
    fanger,
    { zones: { room: { volume: 50 } } },
    { parameters: { clothing: 12 } },
  );
  await expect(mounted).rejects.toThrow(/parameters.clothing/);
});
