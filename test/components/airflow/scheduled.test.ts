import { expect, test } from 'vitest';
import scheduled from '../../../components/airflow/scheduled/component.ts';
import { mount } from '../bench-top.ts';

const density = (pressure, temperature) => pressure / (287.055 * (273.15 + temperature));

test('infiltration is a volume at outdoor density, and leaves again', async () => {
  const room = { volume: 129.6, infiltration: { airChanges: 0.5 } };
  const airflow = await mount(scheduled, { zones: { room } });
  airflow.input('barometricPressure')[0] = 83_000;
  airflow.input('outdoorTemperature')[0] = -10;
  airflow.advance(600);
  const flow = expect.closeTo(0.018 * density(83_000, -10), 12);
  expect([...airflow.output('pathFlow'), ...airflow.output('flow')]).toEqual(Array(4).fill(flow));
  expect(airflow.port('pathFlow').attributes).toEqual([
    { from: 'outdoors', to: 'room' },
    { from: 'room', to: 'outdoors' },
  ]);
  expect([airflow.port('temperature'), airflow.port('windSpeed')]).toEqual([undefined, undefined]);
});

test('coefficients follow the temperature difference and the wind', async () => {
  const coefficients = { constant: 0.6, temperature: 0.04, wind: 0.1, windSquared: 0.01 };
  const infiltration = { cracks: { flow: 0.1, coefficients }, door: { flow: 0.05, schedule: 0.5 } };
  const airflow = await mount(scheduled, { zones: { room: { volume: 1, infiltration } } });
  airflow.input('temperature')[0] = 20;
  airflow.input('windSpeed')[0] = 4;
  airflow.advance(600);
  const volumeFlow = 0.1 * (0.6 + 0.8 + 0.4 + 0.16) + 0.025;
  expect(airflow.output('flow')[0]).toBeCloseTo(volumeFlow * density(101_325, 0), 12);
});

test('mixing follows its schedule and needs no weather', async () => {
  const mixing = { with: 'hall', flow: 1, schedule: { until: { '00:15': 1, '24:00': 0 } } };
  const airflow = await mount(scheduled, {
    zones: { hall: { volume: 1 }, room: { volume: 1, mixing } },
  });
  airflow.advance(3600);
  expect(airflow.port('flow').labels).toEqual(['room/from/hall', 'room/to/hall']);
  expect(airflow.output('pathFlow')[1]).toBeCloseTo(density(101_325, 20) / 4, 12);
  expect(airflow.port('outdoorTemperature')).toBeUndefined();
});

test('stack and wind add in quadrature', async () => {
  const infiltration = { flow: 0.1, quadrature: { stack: 0.75, wind: 2 } };
  const airflow = await mount(scheduled, { zones: { room: { volume: 1, infiltration } } });
  airflow.input('temperature')[0] = 16;
  airflow.input('windSpeed')[0] = 2;
  airflow.advance(600);
  expect(airflow.output('flow')[0]).toBeCloseTo(0.5 * density(101_325, 0), 12);
});
