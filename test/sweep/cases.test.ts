import fc from 'fast-check';
import { expect, test } from 'vitest';
import { designOf } from '../../src/cli/options/sweep.ts';
import { listCases } from '../../src/sweep/cases.ts';
import { hypercubeFactor } from '../../src/sweep/latin-hypercube.ts';
import { sweepCsv, tabulate } from '../../src/sweep/table.ts';
import { scratchFolder } from '../scratch-folder.ts';

const FILE = 'scenarios/bestest/600.yaml';
const casesOf = (flags) => listCases(designOf([FILE], flags), flags);
const valuesOf = (cases) => cases.map(({ values }) => Object.fromEntries(values));

test('rows of a table cross with a grid, and an empty cell sets nothing', () => {
  const path = scratchFolder({ 'cases.csv': 'name;a;b\nthin;0,5;50 mm\nplain;2;\n' });
  const cases = casesOf({ cases: path('cases.csv'), vary: { c: 'true, [1, 2]' } });
  expect(cases.map(({ name }) => name)).toEqual(['thin', 'thin', 'plain', 'plain']);
  expect(valuesOf(cases)).toEqual([
    { a: 0.5, b: '50 mm', c: true },
    { a: 0.5, b: '50 mm', c: [1, 2] },
    { a: 2, c: true },
    { a: 2, c: [1, 2] },
  ]);
});

test('a Latin hypercube has one point in each slice of each range, and follows its seed', () => {
  fc.assert(
    fc.property(fc.integer({ min: 10, max: 60 }), fc.nat(), (count, seed) => {
      const draw = (own) =>
        valuesOf(hypercubeFactor({ a: '-1..1', b: '50mm..150 mm' }, count, own).choices);
      const points = draw(seed);
      const first = points.map(({ a }) => Math.floor(((a + 1) / 2) * count));
      const second = points.map(({ b }) => Math.floor(((parseFloat(b) - 50) / 100) * count));
      for (const slices of [first, second])
        expect(slices.toSorted((x, y) => x - y)).toEqual([...points.keys()]);
      expect(first).not.toEqual(second);
      expect(points[0].b).toMatch(/ mm$/);
      expect(draw(seed)).toEqual(points);
      expect(draw(seed + 1)).not.toEqual(points);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test.each([
  [{ vary: { a: '' } }, /--vary a: list the values/],
  [{ vary: { a: '1' }, set: { a: 2 } }, /a is set by --set too/],
  [{ range: { a: '1..2' } }, /both --range and --samples/],
  [{ range: { a: '2..1' }, samples: '3' }, /"2..1" is not a range/],
  [{ range: { a: '1mm..2m' }, samples: '3' }, /in one unit/],
  [{ range: { a: '1..2' }, samples: '1.5' }, /--samples 1.5: /],
  [{ vary: Object.fromEntries([...'abcdefghi'].map((key) => [key, '1,2,3,4'])) }, /262144 cases/],
  [{ weathers: ['nowhere.epw'] }, /cannot read nowhere.epw/],
])('%j is refused', (flags, message) => {
  expect(() => casesOf(flags)).toThrow(message);
});

test('in the CSV, amounts are numbers under their unit and text stays text', () => {
  const cases = casesOf({ vary: { depth: '-5 mm, 1e1mm' } }).map((one) => ({
    ...one,
    name: '=1+1',
  }));
  const figures = [{ name: '__proto__', unit: 'kWh', value: -2 }];
  const csv = sweepCsv(
    tabulate(cases, [{ status: 'ok', messages: ['@a, "b"'], figures }, undefined]),
  );
  expect(csv.split('\n')).toEqual([
    'case,name,scenario,depth (mm),status,__proto__ (kWh),messages',
    `1,'=1+1,${FILE},-5,ok,-2,"'@a, ""b"""`,
    `2,'=1+1,${FILE},10,unfinished,,`,
    '',
  ]);
});
