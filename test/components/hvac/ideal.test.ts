import { expect, test } from 'vitest';
import ideal from '../../../components/hvac/ideal/component.ts';
import { mount, source } from '../bench-top.ts';

const building = {
  zones: {
    office: { volume: 1, thermostat: { heating: 20, cooling: 26 } },
    loft: { volume: 1 },
    store: { volume: 1, thermostat: { heating: { until: { '01:00': 'off', '24:00': 5 } } } },
  },
};

test('offers each thermostat with its capacities, and nothing while it is off', async () => {
  const parameters = { heatingCapacity: '2 kW', zones: { office: { coolingCapacity: 500 } } };
  const hvac = await mount(ideal, building, { parameters });
  expect([...hvac.output('profileHeat')]).toEqual([2000, 0, 0, -500, 0, 0, 0, 0]);
  hvac.advance(3600);
  hvac.attempt(3600, 'offer');
  expect([...hvac.output('profileTemperature')]).toEqual([20, 20, 26, 26, 5, 5, 5, 5]);
  expect([...hvac.output('profileHeat')]).toEqual([2000, 0, 0, -500, 2000, 0, 0, 0]);
});

test('loads never cancel between zones, peaks are hourly, and misses count as unmet', async () => {
  const hvac = await mount(ideal, building);
  for (const [heat, temperature] of [
    [
      [4000, 0],
      [19, -9],
    ],
    [
      [0, 0],
      [19.9, -9],
    ],
    [
      [-600, 1000],
      [27, 5],
    ],
    [
      [-200, 1000],
      [27, 5],
    ],
  ]) {
    hvac.attempt(1800, 'offer');
    hvac.input('controlHeat').set(heat);
    hvac.input('temperature').set(temperature);
    hvac.advance(1800);
  }
  expect([...hvac.output('heating'), ...hvac.output('cooling')]).toEqual([0, 1000, 200, 0]);
  const metrics = (kind) => [`load.${kind}`, `load.${kind}.peak`, `unmet.${kind}`].map(hvac.metric);
  expect(metrics('heating')).toEqual([3, 2, 0.5]);
  expect(metrics('cooling')).toEqual([0.4, 0.4, 1]);
});

test('a wired set point replaces the schedule of its zone alone, and may not cross', async () => {
  const wiring = { heatingSetPoint: [source('office'), source('store', {}, '')] };
  const hvac = await mount(ideal, building, { wiring });
  hvac.input('heatingSetPoint')[0] = 22;
  hvac.attempt(600, 'offer');
  expect(hvac.output('profileTemperature')[0]).toBe(22);
  expect(hvac.output('profileHeat')[4]).toBe(0);
  hvac.input('heatingSetPoint')[0] = 30;
  hvac.attempt(600, 'offer');
  expect(() => hvac.advance(600)).toThrow('"office" is told to heat to 30 °C but cool to 26 °C');
});

test('refuses a capacity for a zone without a thermostat', async () => {
  const parameters = { zones: { loft: { heatingCapacity: 1 } } };
  await expect(mount(ideal, building, { parameters })).rejects.toThrow('parameters.zones.loft');
});
