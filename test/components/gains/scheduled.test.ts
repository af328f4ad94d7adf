import { expect, test } from 'vitest';
import scheduled from '../../../components/gains/component.ts';
import { mount } from '../bench-top.ts';
import { box, FABRIC } from '../building/samples.ts';

const lights = {
  power: 1000,
  radiant: 0.4,
  visible: 0.2,
  returnAir: 0.25,
  latent: 0.05,
  lost: 0.02,
};
const close = (...values) => values.map((value) => expect.closeTo(value, 9));

test('a heater follows the outdoor temperature between its two points', async () => {
  const inColdWeather = { fullBelow: 0, offAbove: 10, lastShare: 0.2 };
  const room = { volume: 1, equipment: { power: 1000, radiant: 0, inColdWeather } };
  const gains = await mount(scheduled, { zones: { room } });
  const powers = [-5, 5, 10].map((outdoors) => {
    gains.input('outdoorTemperature')[0] = outdoors;
    gains.advance(600);
    return gains.output('convectiveGain')[0];
  });
  expect(powers).toEqual([1000, 600, 0]);
});

test('each fraction of the power goes its way', async () => {
  const zones = { room: { ...box(), lights, returnPlenum: 'plenum' }, plenum: { volume: 9 } };
  const gains = await mount(scheduled, { ...FABRIC, zones });
  gains.advance(600);
  expect([...gains.output('zoneHeat')]).toEqual(close(80, 250, 0, 0));
  expect([...gains.output('radiantGain'), ...gains.output('visibleGain')]).toEqual([
    400, 0, 200, 0,
  ]);
  expect(gains.output('zoneVapour')[0] * 2_501_000).toBeCloseTo(50);
  expect(gains.port('temperature')).toBeUndefined();
});

test('in a zone without surfaces, radiation warms the air', async () => {
  const gains = await mount(scheduled, { zones: { room: { volume: 9, lights } } });
  gains.advance(600);
  expect([gains.output('zoneHeat')[0], gains.output('radiantGain')[0]]).toEqual(close(930, 0));
});

test('people give more of their heat as vapour in warmer air', async () => {
  const people = { count: 4, schedule: 0.5, activity: 130 };
  const gains = await mount(scheduled, { zones: { room: { volume: 9, people } } });
  const sensible = [-20, 20, 24, 45].map((temperature) => {
    gains.input('temperature')[0] = temperature;
    gains.attempt(600);
    expect(gains.output('zoneHeat')[0] + gains.output('zoneVapour')[0] * 2_501_000).toBeCloseTo(
      260,
    );
    return Math.round(gains.output('zoneHeat')[0] / 2);
  });
  expect(sensible).toEqual([130, 89, 71, 0]);
  expect(gains.output('occupants')[0]).toBe(2);
});

test('meters total accepted steps by fuel and use', async () => {
  const equipment = {
    oven: { power: 3000, fuel: 'gas', schedule: { until: { '00:30': 1, '24:00': 0 } } },
  };
  const zones = { a: { volume: 9, lights, equipment }, b: { volume: 9, lights } };
  const gains = await mount(scheduled, { zones, exteriorLights: { power: 500 } });
  for (const sunUp of [-0.1, 0.1]) {
    gains.input('sunUp')[0] = sunUp;
    gains.attempt(3600);
    gains.advance(3600);
  }
  const names = ['electricity', 'electricity.exteriorLighting', 'gas', 'gas.equipment'];
  expect(names.map((name) => gains.metric(`energy.${name}`))).toEqual([4.5, 0.5, 1.5, 1.5]);
  expect(gains.port('meter').attributes[0]).toEqual({ fuel: 'electricity', use: 'lighting' });
});
