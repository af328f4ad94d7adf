import { expect, test } from 'vitest';
import { defineComponent, output } from '../../../src/component/index.ts';
import { collect } from '../../master/mocks.ts';

const frost = defineComponent({
  name: 'test/frost',
  ports: () => ({
    outdoorTemperature: output('degC', { start: -10 }),
    outdoorHumidityRatio: output('kg/kg', { start: 0 }),
  }),
  create: () => ({ step() {} }),
});

/** A heated room that mixes its air with a leaky hall, where a heater and a kettle run. */
const building = {
  zones: {
    room: { volume: 30, thermostat: { heating: 20 }, mixing: { with: 'hall', flow: 0.2 } },
    hall: { volume: 30, infiltration: { flow: 0.05 }, equipment: { power: 500, latent: 0.2 } },
  },
};

const components = {
  weather: { use: 'test/frost' },
  gains: { use: 'gains/scheduled' },
  airflow: { use: 'airflow/scheduled' },
  zones: { use: 'zones/well-mixed' },
  hvac: { use: 'hvac/ideal' },
};

test.each(['jacobi', 'gauss-seidel', 'dufort-frankel', 'iterative'])(
  'under %s the four components reach the exact steady state',
  async (scheme) => {
    const time = { from: '01-01', to: '01-01', step: 600 };
    const record = ['zones.temperature', 'zones.humidityRatio', 'hvac.heating'];
    const { last, summary } = await collect(
      { time, coupling: { scheme }, building, components, record },
      { components: [frost] },
    );
    const massFlow = (volumeFlow, kelvin) => (volumeFlow * 101_325) / (287.055 * kelvin);
    const [mixing, leakage] = [1006 * massFlow(0.2, 293.15), 1006 * massFlow(0.05, 263.15)];
    const hall = (400 + 20 * mixing - 10 * leakage) / (mixing + leakage);
    const humidity = 100 / 2_501_000 / massFlow(0.05, 263.15);
    const exact = [20, hall, humidity, humidity, mixing * (20 - hall)];
    expect([...last]).toEqual(exact.map((value) => expect.closeTo(value, 8)));
    expect(summary.balances.heat.relativeDefect).toBeLessThan(1e-12);
    expect(summary.balances.water.relativeDefect).toBeLessThan(1e-12);
  },
);

test.each([
  ['zoneHeat', 'ROOM', 'zones.zoneHeat[room]'],
  ['Heating Set Point', 'room', 'hvac.heatingSetPoint[room]'],
  ['heatingSetPoint', 'room', undefined],
  ['remarks', 'room', undefined],
])('an output %s[%s] is taken for a misspelling of %s', async (name, label, meant) => {
  const log = defineComponent({
    name: 'test/log',
    ports: () => ({ [name]: output('degC', { labels: [label], start: 18 }) }),
    create: () => ({ step() {} }),
  });
  const { summary } = await collect(
    {
      time: { from: '01-01', to: '01-01', step: 3600, warmup: false },
      building,
      components: { ...components, log: { use: 'test/log' } },
    },
    { components: [frost, log] },
  );
  expect(summary.warnings.map(({ message }) => message)).toEqual(
    meant ? [`log.${name}[${label}] feeds nothing. Spell it as in ${meant}.`] : [],
  );
});

test('a sealed room at rest has no defect, though all its flows are round-off', async () => {
  const sealed = { construction: 'wall', boundary: 'adiabatic' };
  const layer = { thickness: 0.1, conductivity: 1.1, density: 1900, specificHeat: 900 };
  const { summary } = await collect({
    time: { from: '01-01', to: '01-01', step: 600 },
    building: {
      constructions: { wall: { layers: [layer] } },
      zones: { room: { box: { size: [8, 6, 2.7], walls: sealed, roof: sealed, floor: sealed } } },
    },
    components: {
      weather: { use: 'weather/design-day', temperature: 0, humidityRatio: 0 },
      envelope: { use: 'envelope/finite-volume' },
      zones: components.zones,
    },
  });
  expect(summary.balances.heat.throughput).toBeGreaterThan(0);
  expect(summary.balances.heat.relativeDefect).toBe(0);
});
