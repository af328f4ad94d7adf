import { expect, it } from 'vitest';
import { record, steadyScenario } from './rig.ts';

const designDays = [{ name: 'winter', date: '01-21', temperature: -19 }];
const room = (gains) => ({ thermostat: { heating: 21, cooling: 24 }, gains });

/** The first room needs heat on the design day, and the second none. */
async function sizes(box, sizing) {
  const main = {
    type: 'central',
    supplyAirTemperature: 14,
    box: { use: 'box/constant', reheat: { use: 'coil/hot-water' }, ...box },
    zones: { cold: {}, core: {} },
    parts: [{ mixer: {} }, { fan: { use: 'fan/curve' } }],
  };
  const { summary } = await record(
    steadyScenario({
      time: { from: '01-01', to: '01-01', step: '1 h', warmup: { days: 1 } },
      zones: { cold: room({ conductance: 100 }), core: room({ sensible: 1000 }) },
      components: {
        weather: { use: 'weather/synthetic', climate: 'chicago', designDays },
        hvac: { use: 'hvac/air-loops', sizing, loops: { main } },
        plant: { use: 'plant/ideal' },
      },
    }),
  );
  const { rows } = summary.tables['hvac.sizes'];
  return (part) => rows.find(([name]) => name === part)[2];
}

it('gives boxes equal shares of the flow, if asked', async () => {
  const [own, equal] = [await sizes({}, {}), await sizes({ equalShare: true }, {})];
  expect(own('cold')).toBeGreaterThan(1.5 * own('core'));
  expect(equal('cold')).toBeCloseTo(equal('main') / 2, 6);
  expect(equal('core')).toBeCloseTo(equal('main') / 2, 6);
});

it('sizes no water reheat for a zone with no heating load, if asked', async () => {
  const [usual, strict] = [await sizes({}, {}), await sizes({}, { idleReheat: false })];
  expect(usual('core/reheat')).toBeGreaterThan(0);
  expect(strict('core/reheat')).toBe(0);
  expect(strict('cold/reheat')).toBe(usual('cold/reheat'));
});
