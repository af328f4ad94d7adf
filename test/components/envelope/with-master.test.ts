import { expect, test } from 'vitest';
import { collect } from '../../master/mocks.ts';
import { LIBRARY, room } from './drive.ts';

const site = { latitude: 42, longitude: -88, timeZone: -6, elevation: 0 };
const day = { date: '01-21', temperature: -10 };
const weather = { use: 'weather/design-day', site, ...day };
const time = { from: '01-21', to: '01-21', step: 900 };

test.each([0.5, 0.9])(
  'a thermostat with a radiant weight of %d holds its mixture, even between walls without mass',
  async (radiant) => {
    const { last, summary } = await collect({
      time,
      building: {
        ...LIBRARY,
        zones: { room: room('massless', {}, { thermostat: { heating: 20, radiant } }) },
      },
      components: {
        weather,
        envelope: { use: 'envelope/finite-volume' },
        zones: { use: 'zones/well-mixed' },
        hvac: { use: 'hvac/ideal' },
      },
      record: ['zones.temperature', 'envelope.meanRadiantTemperature'],
    });
    const [air, faces] = last;
    expect(air - faces).toBeGreaterThan(3);
    expect((1 - radiant) * air + radiant * faces).toBeCloseTo(20, 3);
    expect(summary.metrics['unmet.heating'].value).toBe(0);
  },
);

test('exterior lights burn for the length of the night at any step', async () => {
  const burnt = async (step) => {
    const { summary } = await collect({
      time: { ...time, step },
      building: { zones: { room: { volume: 30 } }, exteriorLights: { power: 1000 } },
      components: {
        weather,
        gains: { use: 'gains/scheduled' },
        zones: { use: 'zones/well-mixed' },
      },
    });
    return summary.metrics['energy.electricity.exteriorLighting'].value;
  };
  // The sun's declination is −19.9°.
  const radians = Math.PI / 180;
  const night = 24 - (24 / Math.PI) * Math.acos(Math.tan(42 * radians) * Math.tan(19.9 * radians));
  const hourly = await burnt(3600);
  expect(hourly).toBeCloseTo(night, 1);
  expect(await burnt(600)).toBeCloseTo(hourly, 9);
});

test('air leaks into a zone at the temperature of its height', async () => {
  const high = room('massless', { origin: [0, 0, 200.15] }, { infiltration: { airChanges: 1 } });
  const { last } = await collect({
    time,
    building: { ...LIBRARY, site: { lapseRate: 0.0065 }, zones: { high } },
    components: {
      weather,
      airflow: { use: 'airflow/scheduled' },
      zones: { use: 'zones/well-mixed' },
    },
    record: ['zones.temperature'],
  });
  expect(last[0]).toBeCloseTo(-11.3, 4);
});
