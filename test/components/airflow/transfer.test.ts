import { expect, test } from 'vitest';
import scheduled from '../../../components/airflow/scheduled/component.ts';
import { mount } from '../bench-top.ts';

const DENSITY = 101_325 / (287.055 * 293.15);

/** The flow into a room from a hall, kg/s. */
async function flowAt(mixing, [hall, room], outdoors = 0) {
  const zones = { hall: { volume: 30 }, room: { volume: 30, mixing: { with: 'hall', ...mixing } } };
  const airflow = await mount(scheduled, { zones });
  airflow.ports.temperature?.set([hall, room]);
  airflow.ports.outdoorTemperature?.fill(outdoors);
  airflow.advance(600);
  return { flow: airflow.output('flow')[0], paths: airflow.port('pathFlow').attributes };
}

test('air that mixes one way has no path back', async () => {
  const { flow, paths } = await flowAt({ flow: 0.1, oneWay: true }, [20, 20]);
  expect(paths).toEqual([{ from: 'hall', to: 'room' }]);
  expect(flow).toBeCloseTo(0.1 * DENSITY, 12);
});

test.each([
  [{ lowestIndoor: 24 }, { lowestIndoor: 26 }],
  [{ highestIndoor: 26 }, { highestIndoor: 24 }],
  [{ lowestSource: 14 }, { lowestSource: 16 }],
  [{ highestSource: 16 }, { highestSource: 14 }],
  [{ lowestOutdoor: 4 }, { lowestOutdoor: 6 }],
  [{ highestOutdoor: 6 }, { highestOutdoor: 4 }],
  [{ warmerBy: 2 }, { warmerBy: 12 }],
])('air at 15 °C enters a room at 25 °C under %o, and not under %o', async (open, shut) => {
  const flowUnder = async (limit) => (await flowAt({ flow: 0.01, ...limit }, [15, 25], 5)).flow;
  expect(await flowUnder(open)).toBeCloseTo(0.01 * DENSITY, 12);
  expect(await flowUnder(shut)).toBe(0);
});

test("vents pass the heat of DOE-2's free recirculation, and dampers stop it at night", async () => {
  const vents = { upper: 0.2, lower: 0.2, height: 2 };
  // In Btu/h, from inches of mercury, feet and degrees Rankine.
  const [hot, cool, area] = [303.15 * 1.8, 283.15 * 1.8, 0.2 / 0.3048 ** 2];
  const root = Math.sqrt(((2 / 0.3048) * 36) / ((hot * cool * (hot + cool)) / area ** 2));
  const published = 31_267 * 0.24 * 29.92 * root * 36 * 0.29307;
  const damped = { vents, leastDifference: 0 };
  expect(((await flowAt(damped, [30, 10])).flow * 1006 * 20) / published).toBeCloseTo(1, 2);
  expect((await flowAt(damped, [10, 30])).flow).toBe(0);
  expect((await flowAt({ vents }, [10, 30])).flow).toBeGreaterThan(0.1);
});
