import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chanceAt, powerFraction } from '../../../components/daylight/controls.ts';
import { box } from '../building/samples.ts';
import { BLIND, lit, office, OVERCAST, SUNNY, WINDOW } from './drive.ts';

const DIMMER = {
  type: 'continuous',
  minimumPower: 0.3,
  minimumLight: 0.2,
  switchOff: false,
} as const;
const SWITCHES = { type: 'stepped', steps: 3, probability: 1 } as const;
const withBlind = { windows: { ...WINDOW, blind: BLIND } };

test('more daylight never takes more power, and steps never leave a point short of light', () => {
  const supplied = fc.double({ min: 0, max: 2, noNaN: true });
  const property = fc.property(supplied, supplied, (a, b) => {
    for (const control of [DIMMER, { ...DIMMER, switchOff: true }, SWITCHES]) {
      expect(powerFraction(control, a + b, 0)).toBeLessThanOrEqual(powerFraction(control, a, 0));
      expect(powerFraction(control, a, 0) + a).toBeGreaterThanOrEqual(1 - 1e-12);
    }
  });
  fc.assert(property, { seed: 1 });
});

test('people leave one step too many on for the stated share of the hours', () => {
  const control = { ...SWITCHES, probability: 0.7 };
  const hours = Array.from({ length: 8760 }, (_, hour) =>
    powerFraction(control, 2, chanceAt(3600 * hour, 0)),
  );
  expect(hours.reduce((sum, it) => sum + it) / 8760).toBeCloseTo(0.3 / 3, 2);
  expect(chanceAt(3000, 0)).toBe(chanceAt(0, 0));
});

test('each point dims its share of the lights, and the saving adds up', async () => {
  const points = {
    front: { at: [4, 1], share: 0.5, setPoint: '10 fc' },
    back: { at: [4, 5], share: 0.25 },
  };
  const control = { type: 'continuous', switchOff: true };
  const room = await lit(office(), { control, zones: { room: { points, setPoint: 1000 } } });
  const [, back] = room.under(OVERCAST, 3600);
  const saved = 0.5 + 0.25 * 0.7 * (back / 800);
  expect(room.output('lightingFraction')[0]).toBeCloseTo(1 - saved, 9);
  room.under({ altitude: -10, diffuseHorizontal: 0 }, 3600);
  expect(room.output('lightingFraction')[0]).toBe(1);
  const { metrics, tables } = room.instance.endPhase();
  expect(metrics['daylight.saving'].value).toBeCloseTo(saved, 9);
  expect(tables.monthly.rows).toEqual([['Jan', expect.closeTo(2 - saved), expect.closeTo(saved)]]);
});

test('only the blind that dazzles is drawn, and it goes up when the glare has passed', async () => {
  const zones = { room: { points: { view: 180 } } };
  const building = office({ north: withBlind, south: withBlind });
  const [free, room] = [
    await lit(building, { zones }),
    await lit(building, { zones, maximumGlare: 22 }),
  ];
  const drawn = () =>
    room.port('blindRequest').labels.filter((_, i) => room.output('blindRequest')[i]);
  expect(room.under(SUNNY)[0]).toBeLessThan(free.under(SUNNY)[0]);
  expect(drawn()).toEqual(['room/south/window']);
  expect(room.output('glareIndex')[0]).toBeLessThan(free.output('glareIndex')[0]);
  room.under({ ...OVERCAST, diffuseHorizontal: 5 });
  expect(drawn()).toEqual([]);
});

test('by default each zone with lights and a window has a point in its middle', async () => {
  const building = office();
  const zones = {
    ...building.zones,
    store: { ...box({ origin: [20, 0, 0] }), lights: { power: 9 } },
  };
  const usual = await lit({ ...building, zones });
  const given = await lit(building, { zones: { room: { points: { at: [4, 3, 0.76] } } } });
  expect(usual.port('illuminance').labels).toEqual(['room']);
  expect(usual.under(OVERCAST)[0]).toBeCloseTo(given.under(OVERCAST)[0], 6);
});

test('a point too deep for the method gives a warning', async () => {
  const room = await lit(office({ size: [8, 30, 3], south: { windows: WINDOW } }));
  expect(room.instance.report.warnings.join()).toMatch(/"room" is more than 3 ceiling heights/);
});

const room = (keys) => ({ zones: { room: keys } });

test.each([
  [
    room({ points: { desk: { at: [9, 3] } } }),
    'parameters.zones.room.points.desk.at: reference point "room/desk" at [9, 3] is not inside zone "room". Move it within the room, which spans x 0 to 8, y 0 to 6, z 0 to 3 m.',
  ],
  [room({ points: { at: [4, 3, 3.5] } }), 'is not inside'],
  [room({ points: { at: [4, 3, -1] } }), 'is not inside'],
  [room({ points: { at: [4, 0.001] } }), 'is not inside'],
  [room({ points: { a: { share: 0.7 }, b: { share: 0.7 } } }), 'add up to 1.4'],
  [room({ maximumGlare: 22 }), 'room.maximumGlare: no window has a blind'],
  [{ maximumGlare: 22 }, 'parameters.maximumGlare: no window has a blind'],
  [{ zones: { rom: {} } }, 'Did you mean "room"?'],
  [{ control: { type: 'steped' } }, 'Did you mean "stepped"?'],
  [{ turbidity: 0.55 }, 'must be at most 0.3'],
])('%j is refused', async (parameters, message) => {
  await expect(lit(office(), parameters)).rejects.toThrow(message);
});

test('a building without windows is refused', async () => {
  await expect(lit(office({}))).rejects.toThrow('no zone has both lights and a window');
  await expect(lit(office({}), room({}))).rejects.toThrow('zone "room" has no window');
});
