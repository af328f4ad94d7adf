import { expect, it } from 'vitest';
import { Digest } from '../../src/report/run/digest.ts';

it('keeps a bounded number of points of ten years, and their mean', () => {
  const hours = 10 * 8760;
  const digest = new Digest({
    columns: [{ name: 'a.x', unit: 'W' }],
    startClock: 0,
    duration: hours * 3600,
  });
  for (let hour = 1; hour <= hours; hour++)
    digest.take({ type: 'row', time: hour * 3600, values: [hour % 24] });
  const values = digest.valuesOf(digest.plotted[0]);
  expect(values.length).toBe(7300);
  expect(values.reduce((sum, value) => sum + value) / values.length).toBeCloseTo(11.5, 9);
  expect(digest.months[0].integrals[0]).toBe(11.5 * 31 * 86_400);
});
