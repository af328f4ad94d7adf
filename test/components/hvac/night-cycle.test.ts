import { expect, it } from 'vitest';
import { collect } from '../../master/mocks.ts';

/** A room whose fan is never scheduled, and starts when the room is 2 K too cold. */
const scenario = (runTime, step, more = {}) => ({
  time: { from: '01-01', to: '01-01', warmup: false, reportStep: '10 min' },
  building: {
    materials: { block: { thickness: 0.1, conductivity: 0.5, density: 1000, specificHeat: 900 } },
    constructions: { shell: { layers: [{ resistance: 2 }, 'block'] } },
    zones: {
      room: {
        box: { size: [6, 5, 3], walls: 'shell', roof: 'shell', floor: 'shell' },
        infiltration: { airChanges: 1 },
        thermostat: { heating: 20 },
      },
    },
  },
  components: {
    weather: { use: 'weather/design-day', temperature: 0, dewPoint: -10 },
    envelope: { use: 'envelope/finite-volume' },
    airflow: { use: 'airflow/scheduled' },
    zones: { use: 'zones/well-mixed' },
    hvac: {
      use: 'hvac/air-loops',
      step,
      loops: {
        unit: {
          type: 'singleZone',
          zones: { room: { flow: 0.3 } },
          schedule: 0,
          nightCycle: { tolerance: 2, runTime, ...more },
          coolingCoil: 'none',
          heatingCoil: { use: 'coil/electric', capacity: '6 kW' },
        },
      },
    },
  },
  record: ['hvac.fanFlow'],
});

it.each([
  ['30 min', '10 min', 30],
  ['30 min', '1 min', 30],
  ['3 min', '1 min', 10],
])('runs a night cycle of %s with steps of %s for %d min', async (runTime, step, minutes) => {
  const { rows } = await collect(scenario(runTime, step));
  const pattern = rows.map(({ values }) => (values[0] > 0 ? '#' : ' ')).join('');
  const lengths = pattern.match(/#+(?= )/g).map(({ length }) => 10 * length);
  expect(lengths.length).toBeGreaterThan(1);
  expect(Math.min(...lengths)).toBe(minutes);
  expect(lengths.filter((length) => length % minutes !== 0)).toEqual([]);
});

const patternOf = async (more) => {
  const { rows } = await collect(scenario('30 min', '10 min', { tolerance: 0.2, ...more }));
  return rows.map(({ values }) => (values[0] > 0 ? '#' : ' ')).join('');
};

it('rests between cycles for as long as it must', async () => {
  expect(await patternOf({ rest: '20 min' })).toContain('###  ###  ###  ###');
});

it('adds no step to a cycle after which the room would stray at once, if it anticipates', async () => {
  expect(await patternOf({})).toContain('### ### ### ###');
  expect((await patternOf({ anticipates: true })).slice(24)).toMatch(/^#+$/);
});
